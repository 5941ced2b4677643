import { quote } from "../input/faults.ts";
import { isoDay, parseIsoDay } from "./cells/calendar.ts";
import { type Assume, CellError, type FilledCell, show } from "./cells/cell-error.ts";
import { findDecimalMark, type NumberStyle, readDuration, readInteger, readNumber } from "./cells/numbers.ts";
import { type DateOrder, ordersShown } from "./cells/stamps.ts";
import { readBoolean, readList, readText } from "./cells/text.ts";
import { findBareNumbers, type Moment, readDay, readMonth, readTime } from "./cells/times.ts";
import type { Fit } from "./fit.ts";
import { fold } from "./headers.ts";
import { type BoundColumn, bindColumns, dataRows, type SheetColumn } from "./layout.ts";
import type { ReadOptions } from "./options.ts";
import type { Report } from "./report.ts";
import { type Cell, isSerial, type Place, placeIn, type SheetRow } from "./sheet.ts";
import type { Column, Values } from "./table.ts";
import type { Timekeeper } from "./timekeeper.ts";

/** What the sheets of one reading share. */
export interface Surroundings {
  options: ReadOptions;
  report: Report;
  timekeeper: Timekeeper;
  /** The date cells of every table in a file. */
  datesIn(file: string): Cell[];
}

/** A row as it is read. */
export interface Entry {
  source: SheetRow;
  values: Values;
  moments: Record<string, Moment>;
  /** A cell could not be read, so what rests on it would only fail again. */
  faulty: boolean;
}

const NOTHING = /^([-–—]|n\/a|null|н\/д)$/i;

function lazily<Value>(compute: () => Value): () => Value {
  let box: [Value] | undefined;
  return () => {
    box ??= [compute()];
    return box[0];
  };
}

/** Times rest on their row's airports and dates, and some on another time. */
function readingTurn({ type, after, near }: Column): number {
  return type !== "time" ? 0 : (after ?? near) === undefined ? 1 : 2;
}

/** Reads the rows of one sheet as one table. */
export class SheetReader {
  readonly entries: Entry[];
  readonly spare: SheetColumn[];
  private readonly bound: BoundColumn[];
  private readonly bareNumbers = lazily(() => findBareNumbers(this.cellsOf("time")));
  private readonly decimalMark = lazily(() => findDecimalMark(this.cellsOf("integer", "number", "duration", "any")));

  constructor(
    readonly fit: Fit,
    private readonly around: Surroundings,
  ) {
    const rows = dataRows(fit, around.report);
    ({ bound: this.bound, spare: this.spare } = bindColumns(fit, rows, around.report));
    this.entries = rows.map((source) => ({ source, values: {}, moments: {}, faulty: false }));
  }

  /** The cells of the columns with these types. */
  cellsOf(...types: Column["type"][]): Cell[] {
    const columns = this.bound.filter(({ field }) => types.includes(this.fit.table.columns[field].type));
    return columns.flatMap(({ index }) => this.cellsAt(index));
  }

  /** `path` is a field, with its key if it has one. */
  placeOf(entry: Entry, ...path: string[]): Place {
    const named = (name: string): BoundColumn | undefined =>
      this.bound.find(({ field, key = "" }) => fold(field + key) === fold(name));
    return placeIn(this.fit.sheet, entry.source.number, (named(path.join("")) ?? named(path[0] ?? ""))?.header);
  }

  readAll(): void {
    const { columns } = this.fit.table;
    for (const turn of [0, 1, 2]) {
      for (const bound of this.bound)
        if (readingTurn(columns[bound.field]) === turn) this.readColumn(bound, columns[bound.field]);
    }
  }

  /** Reads a spare column after all. */
  claim(bound: BoundColumn, column: Column): void {
    this.spare.splice(
      this.spare.findIndex(({ index }) => index === bound.index),
      1,
    );
    this.bound.push(bound);
    this.readColumn(bound, column);
  }

  private cellsAt(index: number): Cell[] {
    return this.entries.map(({ source }) => source.cells[index]);
  }

  private readColumn(bound: BoundColumn, column: Column): void {
    const { report } = this.around;
    let entry: Entry;
    const here = (): Place => placeIn(this.fit.sheet, entry.source.number, bound.header);
    const assume: Assume = (code, sentence, subject) => report.assume(here(), code, sentence, subject);
    const read = this.cellReader(bound, column, assume, here);
    for (entry of this.entries) {
      if (entry.faulty && column.type === "time") continue;
      const cell = entry.source.cells[bound.index];
      try {
        if (typeof cell === "object" && !isSerial(cell)) throw new CellError(cell.problem);
        if (cell !== undefined && !(typeof cell === "string" && NOTHING.test(cell)))
          store(entry.values, bound, column, cell, (each) => read(each, entry));
        else if (column.required === true) throw new CellError("The cell is empty. Fill it in, or remove the row.");
        else if (cell !== undefined) assume("emptyCells", `${quote(cell)} was read as an empty cell.`);
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        entry.faulty = true;
        report.fault(here(), error.sentence, error.option);
      }
    }
  }

  /** The order of a column's dates: as the user says, as the column shows, or as the rest of its file does. */
  private findOrder(index: number, assume: Assume): DateOrder | CellError | undefined {
    const { options, datesIn } = this.around;
    if (options.dateOrder !== undefined) return options.dateOrder;
    const cells = this.cellsAt(index);
    const own = ordersShown(cells);
    if (own.length > 1)
      return new CellError(
        "Some dates here have the day first and others the month. Write them all in one order.",
        "dateOrder",
      );
    if (cells.some(isSerial)) {
      assume(
        "mixedDates",
        "Some dates here are text and others are not. Check that the spreadsheet has not swapped day and month in those.",
      );
    }
    if (own.length === 1) return own[0];
    const others = ordersShown(datesIn(this.fit.sheet.file));
    if (others.length !== 1) return undefined;
    assume("dateOrder", `The ${others[0] === "dmy" ? "day" : "month"} comes first, as in the file's other dates.`);
    return others[0];
  }

  private cellReader(
    bound: BoundColumn,
    column: Column,
    assume: Assume,
    here: () => Place,
  ): (cell: FilledCell, entry: Entry) => unknown {
    const { options, timekeeper } = this.around;
    const givenMark = options.decimal && (options.decimal === "point" ? "." : ",");
    const numbers: NumberStyle = {
      mark: lazily(() => givenMark ?? findDecimalMark(this.cellsAt(bound.index)) ?? this.decimalMark()),
      delimiter: this.fit.sheet.delimiter,
      hours: bound.hours === true,
    };
    const order = lazily(() => this.findOrder(bound.index, assume));
    const findOrder = (): DateOrder | undefined => {
      const found = order();
      if (found instanceof CellError) throw found;
      return found;
    };
    const readMoment = (cell: FilledCell, { values, moments }: Entry): unknown => {
      const [airport, date] = [column.at, column.on].map((field) =>
        field ? (values[field] as string | undefined) : undefined,
      );
      const moment = readTime(cell, {
        column,
        bareNumbers: this.bareNumbers(),
        numbers,
        findOrder,
        day: date === undefined ? undefined : parseIsoDay(date),
        anchor: moments[column.after ?? column.near ?? ""],
        repeatedTime: options.repeatedTime,
        assume,
        ...timekeeper.contextFor(bound.zone, airport, assume),
      });
      moments[bound.field] = moment;
      timekeeper.observe(moment, here);
      return moment.value;
    };
    const readers: Record<Column["type"], (cell: FilledCell, entry: Entry) => unknown> = {
      text: readText,
      list: readList,
      boolean: readBoolean,
      integer: (cell) => readInteger(cell, numbers, assume),
      number: (cell) => readNumber(cell, numbers, assume),
      duration: (cell) => readDuration(cell, numbers, assume),
      date: (cell) => isoDay(readDay(cell, findOrder, assume)),
      month: (cell) => readMonth(cell, findOrder, assume),
      time: readMoment,
      // Text in a workbook was stored as text; in delimited text nothing tells it from a number but its look.
      any: (cell) => {
        if (typeof cell !== "string") return isSerial(cell) ? readDuration(cell, numbers, assume) : cell;
        return numbers.delimiter !== undefined && /^-?(?!0\d)\d[\d\s.,]*$/.test(cell)
          ? readNumber(cell, numbers, assume)
          : cell;
      },
    };
    return readers[column.type];
  }
}

/** The entries of a record that is written in one cell, as in "A320=55; A321=50" or in JSON. */
function splitRecord(cell: FilledCell): [string, string][] {
  return readText(cell)
    .replace(/^\{|\}$/g, "")
    .split(/[;,|\n]/)
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [, key, value] = /^"?([^=:"]+)"? ?[=:] ?"?([^"]+)"?$/.exec(part.trim()) ?? [];
      if (key === undefined)
        throw new CellError(`${show(cell)} should be names with values, as in "A320=55; A321=50".`);
      return [key.trim(), value.trim()];
    });
}

function store(
  values: Values,
  { field, key }: BoundColumn,
  column: Column,
  cell: FilledCell,
  read: (cell: FilledCell) => unknown,
): void {
  if (!column.keyed) {
    const [before, value] = [values[field], read(cell)];
    // Only counts that the user has mapped to one field come here twice.
    values[field] = before === undefined ? value : Number(before) + Number(value);
    return;
  }
  // Keys are users' text, which may be "__proto__".
  values[field] ??= Object.create(null);
  const record = values[field] as Values;
  if (key !== undefined) record[key] = read(cell);
  else for (const [name, text] of splitRecord(cell)) record[name] = read(text);
}
