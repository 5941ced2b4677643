import { isoDay, parseIsoDay } from "../cells/calendar.ts";
import { type Assume, CellError, type FilledCell } from "../cells/cell-error.ts";
import { type DateOrder, type FindOrder, ordersShown } from "../cells/date-times.ts";
import {
  type DecimalMark,
  findDecimalMark,
  isNumber,
  type NumberStyle,
  readDuration,
  readInteger,
  readNumber,
} from "../cells/numbers.ts";
import { readBoolean, readList, readText } from "../cells/text.ts";
import { type BareNumbers, type ParsedTime, readDay, readMonth, readTime } from "../cells/times.ts";
import type { ReadOptions } from "../options.ts";
import type { Report } from "../report.ts";
import { type Cell, isSerial, type Place, type Sheet, type SheetRow } from "../sheet.ts";
import type { CellType, Column, Values } from "../table.ts";
import type { BoundColumn } from "./layout.ts";
import type { Spellings } from "./spellings.ts";
import type { TimeDefaults } from "./time-defaults.ts";

/** What the sheets of one reading share. */
export interface ReadingContext {
  options: ReadOptions;
  report: Report;
  timeDefaults: TimeDefaults;
  spellings: Spellings;
  /** The date cells of every table in a file. */
  datesIn(file: string): Cell[];
}

/** A sheet's row as it is read into a table's fields. */
export interface TableRow {
  source: SheetRow;
  values: Values;
  /** Its times, with what other times need to know of them. */
  times: Record<string, ParsedTime>;
  /** The fields that could not be read. What rests on them would only fail again. */
  failed: string[];
}

/** A column's cells, and what its sheet tells of them. */
interface ColumnSource {
  sheet: Sheet;
  cells: Cell[];
  bareNumbers(): BareNumbers;
  decimalMark(): DecimalMark | undefined;
  assume: Assume;
  /** The cell that is being read. */
  here(): Place;
}

type ReadCell = (cell: FilledCell, row: TableRow) => unknown;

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

/** The order of a column's dates: as the user says, as the column shows, or as the rest of its file does. */
function orderFinder({ sheet, cells, assume }: ColumnSource, { options, datesIn }: ReadingContext): FindOrder {
  const orders = lazily((): DateOrder[] => {
    if (cells.some(isSerial)) assume("mixedDates", MIXED_DATES);
    const own = options.dateOrder === undefined ? ordersShown(cells) : [options.dateOrder];
    if (own.length > 0) return own;
    const others = ordersShown(datesIn(sheet.file));
    if (others.length !== 1) return [];
    assume("dateOrder", `The ${others[0] === "dmy" ? "day" : "month"} comes first, as in the file's other dates.`);
    return others;
  });
  return () => {
    if (orders().length > 1) throw new CellError(MIXED_ORDERS, "dateOrder");
    return orders()[0];
  };
}

/** Text in a workbook was stored as text. In delimited text nothing tells it from a number but its look. */
function readAny(cell: FilledCell, numbers: NumberStyle, assume: Assume): unknown {
  if (typeof cell !== "string") return isSerial(cell) ? readDuration(cell, numbers, assume) : cell;
  if (numbers.delimiter === undefined) return cell;
  if (/^(true|false)$/i.test(cell)) return readBoolean(cell);
  return /^-?(?!0\d)\d[\d .,]*(e[+-]\d+)?$/i.test(cell.normalize("NFKC")) && isNumber(cell)
    ? readNumber(cell, numbers, assume)
    : cell;
}

/** How to read the filled cells of one column. */
export function columnReader(
  bound: BoundColumn,
  column: Column,
  source: ColumnSource,
  reading: ReadingContext,
): ReadCell {
  const { options, timeDefaults, spellings } = reading;
  const { assume, here } = source;
  const givenMark = options.decimal && (options.decimal === "point" ? "." : ",");
  const numbers: NumberStyle = {
    mark: lazily(() => givenMark ?? findDecimalMark(source.cells) ?? source.decimalMark()),
    delimiter: source.sheet.delimiter,
    hours: bound.hours === true,
  };
  const findOrder = orderFinder(source, reading);
  const observed = (id: string): string => {
    spellings.observe(id, here);
    return id;
  };
  const readTimeCell: ReadCell = (cell, { values, times }) => {
    const [airport, date] = [column.at, column.on].map((field) =>
      field ? (values[field] as string | undefined) : undefined,
    );
    const parsed = readTime(cell, {
      column,
      bareNumbers: source.bareNumbers(),
      numbers,
      findOrder,
      day: date === undefined ? undefined : parseIsoDay(date),
      anchor: times[column.after ?? column.near ?? ""],
      repeatedTime: options.repeatedTime,
      assume,
      ...timeDefaults.contextFor(bound.zone, airport, assume),
    });
    times[bound.field] = parsed;
    timeDefaults.observe(parsed, here);
    return parsed.value;
  };
  const readers: Record<CellType, ReadCell> = {
    text: (cell) => observed(readText(cell)),
    list: (cell) => readList(cell).map(observed),
    boolean: readBoolean,
    integer: (cell) => readInteger(cell, numbers, assume),
    number: (cell) => readNumber(cell, numbers, assume),
    duration: (cell) => readDuration(cell, numbers, assume),
    date: (cell) => isoDay(readDay(cell, findOrder, assume)),
    month: (cell) => readMonth(cell, findOrder, assume),
    time: readTimeCell,
    any: (cell) => readAny(cell, numbers, assume),
  };
  return readers[column.type];
}
