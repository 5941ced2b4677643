// How a column's values are written, where one cell does not tell: is 115 minutes or 1:15, and 03/04 in March or April?
// The header, the column's other cells, the other columns and the options decide. What they leave open is refused.
import { sum } from "../../common/lists.ts";
import { type Assume, CellError } from "../cells/cell-error.ts";
import { type DateOrder, type FindOrder, ordersShown } from "../cells/date-times.ts";
import { type DurationUnit, digitsOf, fromHhmm, unitShown } from "../cells/durations.ts";
import { type BareNumbers, findBareNumbers } from "../cells/times.ts";
import { mention } from "../option-names.ts";
import type { ReadOptions } from "../options.ts";
import { Naming } from "../recognise/headers.ts";
import { type Cell, isSerial } from "../sheet.ts";
import type { Column } from "../table.ts";
import type { BoundColumn } from "./layout.ts";
import type { TableRow } from "./row.ts";

/** Computes a value when it is first asked for. */
export function lazily<Value>(compute: () => Value): () => Value {
  let box: [Value] | undefined;
  return () => {
    box ??= [compute()];
    return box[0];
  };
}

const MIXED_ORDERS = "Some dates here have the day first and others the month. Write them all in one order.";
const MIXED_DATES =
  "Only some dates here are text. Check that the spreadsheet has not swapped day and month in the others.";

/** The cells that may show the order of a column's dates. */
export interface DateCells {
  column: Cell[];
  sheet(): Cell[];
  file(): Cell[];
}

/** The order that a column or its sheet proves; else its header's or the user's; else the one that its file proves. */
export function orderFinder(
  cells: DateCells,
  inHeader: DateOrder | undefined,
  options: ReadOptions,
  assume: Assume,
): FindOrder {
  const first = (order: DateOrder): string => `The ${order === "dmy" ? "day" : "month"} comes first`;
  const orders = lazily((): DateOrder[] => {
    if (cells.column.some(isSerial)) assume("mixedDates", MIXED_DATES);
    const given = inHeader ?? options.dateOrder;
    if (given === "ymd") return [given];
    const own = ordersShown(cells.column);
    if (own.length > 1) return given ? [given] : own;
    if (own.length === 0 && inHeader) return [inHeader];
    const proved = own.length > 0 ? own : ordersShown(given ? cells.sheet() : cells.file());
    if (proved.length !== 1) return given ? [given] : [];
    if (given && given !== proved[0])
      assume(
        "dateOrder",
        `${first(proved[0])}, as the dates here prove, and not as ${inHeader ? "the header" : mention("dateOrder", given)} has it.`,
      );
    else if (!given && own.length === 0) assume("dateOrder", `${first(proved[0])}, as in the file's other dates.`);
    return proved;
  });
  return () => {
    if (orders().length > 1) throw new CellError(MIXED_ORDERS, "dateOrder");
    return orders()[0];
  };
}

/** The unit in which most of a column's durations agree with the times that they lie between. */
function unitByTimes({ index }: BoundColumn, { between }: Column, rows: readonly TableRow[]): DurationUnit | undefined {
  if (between === undefined) return undefined;
  const votes = sum(rows, ({ source, times }) => {
    const value = digitsOf(source.cells[index]);
    const length = times[between[1]]?.instant - times[between[0]]?.instant;
    return value === undefined ? 0 : Number(length === fromHhmm(value)) - Number(length === value);
  });
  return votes === 0 ? undefined : votes > 0 ? "hhmm" : "minutes";
}

/** A field's own name, and a matrix's column, stand for minutes as they do in JSON. */
function saysMinutes({ header, naming, key }: BoundColumn): boolean {
  return /minute|mins?$|минут/i.test(header) || key !== undefined || (naming === Naming.exact && /^[a-z]/.test(header));
}

/** The unit that a column of durations has beyond doubt, if any. */
export function certainUnit(bound: BoundColumn, column: Column, rows: readonly TableRow[]): DurationUnit | undefined {
  const shown = unitShown(rows.map(({ source }) => source.cells[bound.index]));
  if (bound.unit !== undefined) return bound.unit === "hours" && shown === "hhmm" ? shown : bound.unit;
  if (shown === "minutes") return shown;
  return unitByTimes(bound, column, rows) ?? (shown === "hhmm" && !saysMinutes(bound) ? shown : undefined);
}

/** The unit of a column of durations that has no certain one. `besideHhmm`: another column of its sheet is in hhmm. */
export function likelyUnit(
  bound: BoundColumn,
  cells: readonly Cell[],
  besideHhmm: boolean,
  options: ReadOptions,
): DurationUnit {
  const shown = unitShown(cells);
  if (saysMinutes(bound) && shown !== "hhmm") return "minutes";
  return options.durations ?? (shown === "either" && !besideHhmm ? "minutes" : "unsure");
}

/**
 * What the bare numbers among a sheet's times stand for.
 * `others` are the times of each other sheet. `airlineHeader`: they stand under such a header as STD, not a field's own name.
 */
export function bareNumbersIn(
  cells: Cell[],
  others: () => Cell[][],
  airlineHeader: boolean,
  { times }: ReadOptions,
): BareNumbers {
  const own = findBareNumbers(cells);
  if (own !== "minutesOrClocks") return own;
  if (times !== undefined) return times === "hhmm" ? "clocks" : "minutes";
  const sheets = others();
  if (sheets.some((sheet) => sheet.some((cell) => typeof cell === "string" && /^0\d{3}$/.test(cell)))) return "clocks";
  const forms = sheets.map(findBareNumbers);
  if (forms.includes("clocks") || forms.includes("serials")) return "unsure";
  const inMinutes = sheets.some(
    (sheet, index) => forms[index] === "minutes" && sheet.some((cell) => Number(cell) >= 60),
  );
  if (inMinutes) return "minutes";
  return airlineHeader ? "unsure" : own;
}
