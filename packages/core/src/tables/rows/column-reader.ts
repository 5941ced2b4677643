import { isoDay, parseIsoDay } from "../cells/calendar.ts";
import { type Assume, type FilledCell, show } from "../cells/cell-error.ts";
import { hasDate } from "../cells/date-times.ts";
import { type DurationUnit, digitsOf, readDuration } from "../cells/durations.ts";
import {
  type DecimalMark,
  findDecimalMark,
  isNumber,
  type NumberStyle,
  readInteger,
  readNumber,
} from "../cells/numbers.ts";
import { readBoolean, readList, readNone, readText } from "../cells/text.ts";
import { type BareNumbers, readDay, readMonth, readTime } from "../cells/times.ts";
import type { ReadOptions } from "../options.ts";
import type { Report } from "../report.ts";
import { type Cell, isSerial, type Place, type Sheet } from "../sheet.ts";
import type { CellType, Column } from "../table.ts";
import type { BoundColumn } from "./layout.ts";
import type { TableRow } from "./row.ts";
import type { Spellings } from "./spellings.ts";
import type { TimeDefaults } from "./time-defaults.ts";
import { type DateCells, lazily, orderFinder } from "./value-forms.ts";

/** What the sheets of one reading share. */
export interface ReadingContext {
  options: ReadOptions;
  report: Report;
  timeDefaults: TimeDefaults;
  spellings: Spellings;
  /** The date cells of every table in a file. */
  datesIn(file: string): Cell[];
  /** The time cells of each sheet but this one. */
  timesBeside(sheet: Sheet): Cell[][];
}

/** A column's cells, and what its sheet tells of them. */
interface ColumnSource {
  sheet: Sheet;
  cells: DateCells;
  bareNumbers(): BareNumbers;
  durationUnit(): DurationUnit;
  decimalMark(): DecimalMark | undefined;
  assume: Assume;
  /** The cell that is being read. */
  here(): Place;
}

type ReadCell = (cell: FilledCell, row: TableRow) => unknown;

/** Text in a workbook was stored as text. In delimited text nothing tells it from a number but its look. */
function readAny(cell: FilledCell, numbers: NumberStyle, assume: Assume): unknown {
  if (typeof cell !== "string") return isSerial(cell) ? readDuration(cell, "minutes", numbers, assume) : cell;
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
    mark: lazily(() => givenMark ?? findDecimalMark(source.cells.column) ?? source.decimalMark()),
    delimiter: source.sheet.delimiter,
  };
  const findOrder = orderFinder(source.cells, bound.dateOrder, options, assume);
  const observed = (id: string): string => {
    spellings.observe(id, here);
    return id;
  };
  const readDurationCell: ReadCell = (cell) => {
    const unit = source.durationUnit();
    const minutes = readDuration(cell, unit, numbers, assume);
    if (unit === "hhmm" && bound.unit !== unit && minutes !== (digitsOf(cell) ?? minutes))
      assume(
        "hhmmDurations",
        `${show(cell)} was read as hours and minutes, which is ${minutes} minutes. If that is wrong, end the header in "(min)".`,
      );
    if (minutes >= 0 || !column.atLeastZero) return minutes;
    assume("negative", `${show(cell)} was read as 0, and so were other values below 0.`);
    return 0;
  };
  const readTimeCell: ReadCell = (cell, { values, times, undatedDay }) => {
    const [airport, date] = [column.at, column.on].map((field) =>
      field ? (values[field] as string | undefined) : undefined,
    );
    const parsed = readTime(cell, {
      column,
      bareNumbers: bound.unit === "hhmm" ? "clocks" : bound.unit === "minutes" ? "minutes" : source.bareNumbers(),
      saysClock: bound.unit === "hhmm",
      numbers,
      findOrder,
      day: date === undefined ? undefined : parseIsoDay(date),
      defaultDay: timeDefaults.defaultDay,
      undatedDay,
      anchor: times[column.after ?? column.near ?? ""],
      repeatedTime: options.repeatedTime,
      assume,
      ...timeDefaults.contextFor(bound, airport, assume),
    });
    times[bound.field] = parsed;
    timeDefaults.observe(parsed, here);
    return parsed.value;
  };
  const readDateCell: ReadCell = (cell) => {
    if (!column.inTime) return isoDay(readDay(cell, findOrder, assume));
    return hasDate(cell) ? isoDay(readDay(cell, findOrder, () => {})) : undefined;
  };
  const readers: Record<CellType, ReadCell> = {
    text: (cell) => observed(readText(cell)),
    list: (cell) => readList(cell).map(observed),
    boolean: readBoolean,
    integer: (cell) => readInteger(cell, numbers, assume),
    number: (cell) => readNumber(cell, numbers, assume),
    duration: readDurationCell,
    date: readDateCell,
    month: (cell) => readMonth(cell, findOrder, assume),
    time: readTimeCell,
    none: readNone,
    any: (cell) => readAny(cell, numbers, assume),
  };
  const read = readers[column.type];
  if (!column.many) return read;
  return (cell, row) => (typeof cell === "string" ? readList(cell) : [cell]).map((item) => read(item, row));
}
