// Layouts that spread one value over several columns, or put two in one. Each is rewritten as the columns that tables have.
import { fullYear, isoDay, monthNamed, toDay } from "../cells/calendar.ts";
import { hasDate } from "../cells/date-times.ts";
import { yesOrNo } from "../cells/text.ts";
import { type Cell, isBlank, type SheetRow } from "../sheet.ts";
import type { Table } from "../table.ts";
import type { Candidate } from "./candidate.ts";
import type { ColumnMap } from "./column-map.ts";
import { Header } from "./headers.ts";

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const RUSSIAN_WEEKDAYS = ["пн", "вт", "ср", "чт", "пт", "сб", "вс"];

/** The columns that are rewritten. Any table may have them. */
export const reshapedColumns: Table = {
  name: "dates",
  columns: {
    year: { type: "integer", names: "yr, yyyy, dep year, departure year, flight year, год" },
    month: { type: "text", names: "mth, mm, dep month, departure month, flight month, месяц" },
    day: { type: "integer", names: "day of month, dep day, departure day, flight day, dom, dd, date, день, число" },
    period: { type: "text", names: "period of operation, validity, effective period, период" },
    ...Object.fromEntries(
      WEEKDAYS.map((day, index) => {
        const names = [day.slice(0, 3), `op ${day.slice(0, 3)}`, RUSSIAN_WEEKDAYS[index], day.slice(0, 2)];
        return [day, { type: "boolean", names: names.join() }];
      }),
    ),
  },
};

/** A row that may be the header, and the rows under it. */
interface Grid {
  headers: (Header | undefined)[];
  headerRow: SheetRow;
  rows: SheetRow[];
  /** The columns that go by a field of `reshapedColumns`. */
  find(field: string): number[];
}

/** Puts one column, under `name`, in place of the `parts`. */
function join({ headers, headerRow, rows }: Grid, parts: number[], name: string, value: (cells: Cell[]) => Cell): void {
  const [target, ...others] = parts;
  headers[target] = new Header(parts.map((index) => headers[index]?.text).join(", "), name);
  for (const index of others) headers[index] = undefined;
  for (const { cells } of rows) {
    if (cells[target] === headerRow.cells[target]) continue;
    const given = parts.map((index) => cells[index]);
    for (const index of parts) if (index < cells.length) cells[index] = undefined;
    if (!given.every(isBlank)) cells[target] = value(given);
  }
}

function toDate([year, month, date]: Cell[]): Cell {
  const day = toDay(fullYear(String(year)), Number(month) || monthNamed(String(month)), Number(date));
  return day === undefined ? { problem: "The year, month and day are not a date in the calendar." } : isoDay(day);
}

function joinDate(grid: Grid): void {
  const { headers, rows, find } = grid;
  const day = find("day").find((index) => /^\d\d?$/.test(String(rows[0].cells[index])));
  if (day === undefined || headers.some((header, index) => header?.folded === "date" && index !== day)) return;
  const [[year], [month]] = [find("year"), find("month")];
  if (year !== undefined && month !== undefined) join(grid, [year, month, day], "date", toDate);
  else if (headers[day]?.folded === "dayofmonth" && !rows[0].cells.some(hasDate)) {
    const problem = "This is a day of the month. Add columns for the year and the month, or write whole dates.";
    if (rows.some(({ cells }) => cells[day] !== rows[0].cells[day])) join(grid, [day], "date", () => ({ problem }));
  }
}

/** A column for each day of the week, with a tick or the day's own number. */
function joinWeekdays(grid: Grid): void {
  const parts = WEEKDAYS.map((day) => grid.find(day)[0]);
  if (parts.some((index) => index === undefined)) return;
  const ticked = (cell: Cell, index: number): boolean | undefined =>
    isBlank(cell) || cell === "." ? false : String(cell) === String(index + 1) || yesOrNo(cell);
  if (parts.some((column, index) => ticked(grid.rows[0].cells[column], index) === undefined)) return;
  join(grid, parts, "weekdays", (cells) => {
    const ticks = cells.map(ticked);
    if (ticks.includes(undefined)) return { problem: "Each day of the week should be yes or no." };
    return ticks.map((tick) => (tick ? "Y" : "N")).join("");
  });
}

/** The two dates of "01MAR27-28MAR27" or "2027-03-01 to 2027-03-28". */
function periodOf(cell: Cell): [string, string] | undefined {
  const text = typeof cell === "string" && cell.length < 80 ? cell : "";
  return [...text.matchAll(/ ?(?:[-–—/]|\.\.|to) ?| /g)]
    .map(({ 0: mark, index }): [string, string] => [text.slice(0, index), text.slice(index + mark.length)])
    .find((ends) => ends.every(hasDate));
}

function splitPeriod({ headers, headerRow, rows, find }: Grid): void {
  const index = find("period").find((each) => periodOf(rows[0].cells[each]));
  if (index === undefined) return;
  const { text } = headers[index] as Header;
  headers.splice(index, 1, new Header(text, "firstDate"), new Header(text, "lastDate"));
  for (const { cells } of [headerRow, ...rows]) {
    if (index < cells.length) cells.splice(index, 1, ...(periodOf(cells[index]) ?? [cells[index], cells[index]]));
  }
}

/** Rewrites a sheet in place: a year, a month and a day become a date, seven ticks a list of days, and a period two dates. */
export function reshape({ sheet, headerRows }: Candidate, map: ColumnMap): void {
  for (const [at, headers] of headerRows.entries()) {
    const find = (field: string): number[] =>
      headers.flatMap((header, index) => (header && map.match(header, reshapedColumns)?.field === field ? index : []));
    if (at + 1 === sheet.rows.length || ["day", "sunday", "period"].every((field) => find(field).length === 0))
      continue;
    const grid = { headers, headerRow: sheet.rows[at], rows: sheet.rows.slice(at + 1), find };
    joinDate(grid);
    joinWeekdays(grid);
    splitPeriod(grid);
  }
}
