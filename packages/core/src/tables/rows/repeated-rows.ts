// Rows that hold on many days: a timetable's, with a period and days of the week, and a curfew with no date.
// Each becomes a copy for each day, before its times are read.
import { counted, formatNumber } from "../../common/format.ts";
import { range } from "../../common/lists.ts";
import { isoDay, MINUTES_A_DAY, parseIsoDay, weekdayOf } from "../cells/calendar.ts";
import { CellError } from "../cells/cell-error.ts";
import { hasDate } from "../cells/date-times.ts";
import { readWeekdays } from "../cells/weekdays.ts";
import { type Report, refuse } from "../report.ts";
import { type Cell, isBlank, type Place } from "../sheet.ts";
import type { Table } from "../table.ts";
import type { TableRow } from "./row.ts";

const MAX_COPIES = 100_000;

/** From the first time of the main table to its last, in minutes. */
export interface TimeSpan {
  first: number;
  last: number;
  dated: boolean;
}

/** Days since 1970, both included. An open end is infinite. */
export type Days = [first: number, last: number];

/** What the sheet and the reading tell of the rows to repeat. */
export interface Repetition {
  table: Table;
  report: Report;
  /** The days that the user has chosen. */
  chosen: Days;
  /** Of the main table, for the other tables. */
  span: TimeSpan | undefined;
  has(field: string): boolean;
  cellOf(row: TableRow, field: string): Cell;
  placeOf(row: TableRow, field: string): Place;
  /** Whether the sheet's times are times of day rather than whole minutes. */
  hasClocks(): boolean;
}

const CHOOSE = "Choose days with `firstDay` and `lastDay`.";
const ONCE_OR_DAILY =
  'It may hold without a break from the first date to the last, or between these times on each day. Write each date beside its time, or add a column "days" that says "daily".';

/** The time at which a row starts, and the field with the date on which it ends. */
function fieldsOf({ columns }: Table): { start: string; endDate?: string } {
  const start = Object.keys(columns).find((field) => columns[field].on === "date") ?? "date";
  return { start, endDate: Object.values(columns).find(({ after }) => after === start)?.on };
}

const dayIn = (value: unknown, otherwise: number): number =>
  value === undefined ? otherwise : parseIsoDay(String(value));

/** The period in which a row repeats, or undefined if it holds once. @throws CellError if that is unclear */
function periodOf(
  row: TableRow,
  { start, endDate = "" }: ReturnType<typeof fieldsOf>,
  how: Repetition,
): Days | undefined {
  const { table, span } = how;
  const { date, firstDate, lastDate, [endDate]: end } = row.values;
  const startCell = how.cellOf(row, start);
  if (start !== "date" && (hasDate(startCell) || isBlank(startCell))) return undefined;
  const hasWeekdays = !isBlank(how.cellOf(row, "weekdays"));
  if (date !== undefined) {
    const [first, last] = [dayIn(date, 0), dayIn(end ?? date, 0)];
    // A flight may land two days after it leaves, and a night's closure ends on the next day.
    if (last - first <= (table.day === undefined ? 1 : 2)) return undefined;
    if (hasWeekdays || table.day !== undefined) return [first, last];
    if (table.daily) throw new CellError(ONCE_OR_DAILY);
    return undefined;
  }
  if ((firstDate ?? lastDate) !== undefined || hasWeekdays) {
    const once = !hasWeekdays && !how.has("lastDate");
    return [dayIn(firstDate, -Infinity), dayIn(once ? firstDate : lastDate, Infinity)];
  }
  return table.daily && span !== undefined && how.hasClocks() ? [-Infinity, Infinity] : undefined;
}

/** A local day may lie one either side of the day in UTC, and a night begins on the day before. */
function daysAround({ first, last }: TimeSpan): Days {
  return [Math.floor(first / MINUTES_A_DAY) - 2, Math.floor(last / MINUTES_A_DAY) + 2];
}

/** @throws CellError if the days cannot be told */
function daysOf(row: TableRow, period: Days, how: Repetition): number[] {
  const { span, chosen } = how;
  if (period[1] < period[0]) throw new CellError("The period ends before it starts.");
  const cell = how.cellOf(row, "weekdays");
  const weekdays =
    isBlank(cell) || (typeof cell === "object" && "problem" in cell) ? undefined : readWeekdays(cell as string);
  if (span?.dated === false && ((weekdays?.length ?? 7) < 7 || period.some(Number.isFinite)))
    throw new CellError("It holds on some days only, and the other times have no date. Give `date`.", "date");
  const wanted = span === undefined ? chosen : daysAround(span);
  const [first, last] = [Math.max(period[0], wanted[0]), Math.min(period[1], wanted[1])];
  if (last - first > MAX_COPIES) throw new CellError(`It repeats with no end in sight. ${CHOOSE}`, "lastDay");
  return range(Math.max(0, last - first + 1))
    .map((index) => first + index)
    .filter((day) => weekdays?.includes(weekdayOf(day)) ?? true);
}

/** With no dates at all, a timetable whose rows all fly on the same days is read as one of those days. */
function isOneDay(rows: readonly TableRow[], how: Repetition): boolean {
  const days = (row: TableRow): Cell => how.cellOf(row, "weekdays");
  const undated = how.span === undefined && !how.has("firstDate") && !how.has("lastDate") && !how.has("date");
  return undated && !how.chosen.some(Number.isFinite) && rows.every((row) => days(row) === days(rows[0]));
}

/** The rows, with a copy for each day in place of each that repeats. */
export function repeatRows(rows: TableRow[], how: Repetition): TableRow[] {
  const { table, report, span } = how;
  if (!Object.hasOwn(table.columns, "weekdays") || isOneDay(rows, how)) return rows;
  const fields = fieldsOf(table);
  let copies = 0;
  return rows.flatMap((row) => {
    try {
      const period = row.failed.length > 0 ? undefined : periodOf(row, fields, how);
      if (period === undefined) return row;
      const days = daysOf(row, period, how);
      copies += days.length;
      if (copies > MAX_COPIES)
        refuse(
          how.placeOf(row, ""),
          `The rows repeat more than ${formatNumber(MAX_COPIES)} times. ${CHOOSE}`,
          "lastDay",
        );
      return days.map((day): TableRow => {
        const { [fields.endDate ?? ""]: _, ...values } = row.values;
        const copy = { ...row, values, times: {}, failed: [], copy: true };
        return span?.dated === false
          ? { ...copy, undatedDay: day }
          : { ...copy, values: { ...values, date: isoDay(day) } };
      });
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      report.fault(how.placeOf(row, how.has("weekdays") ? "weekdays" : fields.start), error.sentence, error.option);
      return [];
    }
  });
}

/** An empty leg may leave before the first flight, and a delay may carry the last into the next day. */
const MARGIN = { before: 12 * 60, after: MINUTES_A_DAY };

/** Once their times are read: drops the copies that no flight comes near, and tells the user of the rest. */
export function finishRepeats(rows: TableRow[], sourceRows: number, how: Repetition): TableRow[] {
  const { table, report, span } = how;
  const isNear = ({ times }: TableRow): boolean => {
    const instants = Object.values(times).map(({ instant }) => instant);
    return (
      span === undefined ||
      (Math.max(...instants) > span.first - MARGIN.before && Math.min(...instants) < span.last + MARGIN.after)
    );
  };
  const kept = rows.filter((row) => !row.copy || isNear(row));
  const first = kept.find(({ copy }) => copy);
  if (first === undefined) return kept;
  const place = how.placeOf(first, fieldsOf(table).start);
  const outcome = `${counted(sourceRows, "row")} became ${formatNumber(kept.length)}`;
  if (["weekdays", "firstDate", "lastDate", "date"].some((field) => !isBlank(how.cellOf(first, field))))
    report.assume(place, "timetable", `A row holds on each of its days of the week in its period: ${outcome}.`);
  else if (kept.length > sourceRows)
    report.assume(
      place,
      "daily",
      `A row with no date holds every day: ${outcome}. If it holds once, give it its date.`,
    );
  return kept;
}
