// No list of headers is complete. So the columns that were not recognised are judged by what they hold, and one that
// would change what the rows mean is not passed over in silence.
import { quote, shortName } from "../../input/faults.ts";
import { hasDate } from "../cells/date-times.ts";
import { yesOrNo } from "../cells/text.ts";
import { mention } from "../option-names.ts";
import type { ColumnMap } from "../recognise/column-map.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import { Naming } from "../recognise/headers.ts";
import type { Report } from "../report.ts";
import { type Cell, isBlank, isSerial, placeIn, type SheetRow } from "../sheet.ts";
import type { BoundColumn, SheetColumn } from "./layout.ts";

const CANCELLED = /^(cancell?ed|cancelad[oa]|annulée?|storniert|отмен[её]н[ао]?|CNL|CXL|CANX)$/i;
const OF_CANCELLING = /^(flight|leg|is|was)?(?!.*(fee|cost|charge))(cancel|canx|cncl|annul|storn|отмен)/;
/** "12345..", "1.3.5.." and the like. */
const WEEKDAYS = /^(?=.*\d)[1._ -][2._ -][3._ -][4._ -][5._ -][6._ -][7._ -]$/;
const OF_THE_SCHEDULE = /^(?!.*(arr|land|end|ziel|ank|check|report|board)).*(sched|plan|orig|план)/;

const isTime = (cell: Cell): boolean =>
  isSerial(cell) ? cell.shows !== "date" : /\d:\d\d|^0\d{3}$/.test(String(cell));

/** Refuses a column that seems to say which rows are cancelled, on which days they hold, or what the schedule is. */
export function checkUnread(
  { sheet, table, headers, matches }: RecognisedSheet,
  { bound, unread }: { bound: readonly BoundColumn[]; unread: readonly SheetColumn[] },
  rows: readonly SheetRow[],
  { map, report, hasStatus }: { map: ColumnMap; report: Report; hasStatus: boolean },
): void {
  if (!Object.hasOwn(table.columns, "date")) return;
  const has = (field: string): boolean => bound.some((column) => column.field === field);
  const start = bound.find(({ field }) => table.columns[field].on === "date");
  const dated = has("date") || (start !== undefined && rows.some(({ cells }) => hasDate(cells[start.index])));
  const mayBeActual =
    start !== undefined && start.naming < Naming.preferred && table.columns[start.field].preferred !== undefined;

  for (const { index, header } of unread) {
    const name = headers[index];
    if (name === undefined || matches[index] !== undefined || map.leavesOut(name)) continue;
    const first = (test: (cell: Cell) => boolean): SheetRow | undefined =>
      rows.find(({ cells }) => !isBlank(cells[index]) && test(cells[index]));
    const refuse = (row: SheetRow | undefined, meaning: string, field: string): void => {
      if (row === undefined) return;
      const [use, drop] = [field, ""].map((target) => mention("map", `${shortName(header)}=${target}`));
      report.fault(
        placeIn(sheet, row.number, header),
        `This column is not known, but seems to give ${meaning}. If it does, give ${use}; if not, ${drop}.`,
        "map",
      );
    };
    if (!hasStatus && !has("cancelled")) {
      if (OF_CANCELLING.test(name.folded) && !first((cell) => yesOrNo(cell) === undefined))
        refuse(
          first((cell) => yesOrNo(cell) === true),
          "cancellations",
          "cancelled",
        );
      else
        refuse(
          first((cell) => CANCELLED.test(String(cell))),
          "cancellations",
          "status",
        );
    }
    if (
      mayBeActual &&
      OF_THE_SCHEDULE.test(name.folded) &&
      !first((cell) => !isTime(cell) && !/^\d{1,4}$/.test(String(cell)))
    )
      refuse(first(isTime), `the schedule, in place of ${quote(start.header)}`, start.field);
    if (dated || !Object.hasOwn(table.columns, "weekdays")) continue;
    if (!has("weekdays"))
      refuse(
        first((cell) => WEEKDAYS.test(String(cell)) && cell !== "1234567"),
        "days of the week",
        "weekdays",
      );
    const withDate = has("firstDate") ? undefined : first(hasDate);
    if (withDate !== undefined) {
      const sentence = `This column has dates and was not read, though the rows have no other. If it says when they hold, name it date, firstDate or lastDate with ${mention("map")}.`;
      report.assume(placeIn(sheet, withDate.number, header), "unreadDates", sentence);
    }
  }
}
