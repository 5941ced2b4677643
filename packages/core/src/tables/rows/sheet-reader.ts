import { quote } from "../../input/faults.ts";
import { type Assume, CellError, type FilledCell, show } from "../cells/cell-error.ts";
import { findDecimalMark } from "../cells/numbers.ts";
import { readText } from "../cells/text.ts";
import { findBareNumbers } from "../cells/times.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import { fold } from "../recognise/headers.ts";
import { type Cell, isBlank, isSerial, type Place, placeIn } from "../sheet.ts";
import type { CellType, Column, Values } from "../table.ts";
import { columnReader, lazily, type ReadingContext, type TableRow } from "./column-reader.ts";
import { type BoundColumn, bindColumns, dataRows, type SheetColumn } from "./layout.ts";

/** Columns are read in passes: times rest on their row's airports and dates, and keys on the ids of any table. */
export const PASSES = ["plain", "timesAndKeys", "timesAfterOthers"] as const;
type Pass = (typeof PASSES)[number];

function passOf({ type, keyed, after, near }: Column): Pass {
  if (type !== "time" && !keyed) return "plain";
  return (after ?? near) === undefined ? "timesAndKeys" : "timesAfterOthers";
}

/** Reads the rows of one sheet as one table. */
export class SheetReader {
  readonly rows: TableRow[];
  /** The columns that nothing has read. */
  spare: SheetColumn[];
  private readonly bound: BoundColumn[];
  private readonly bareNumbers = lazily(() => findBareNumbers(this.cellsOf("time")));
  private readonly decimalMark = lazily(() => findDecimalMark(this.cellsOf("integer", "number", "duration", "any")));

  constructor(
    readonly recognised: RecognisedSheet,
    private readonly reading: ReadingContext,
  ) {
    const sources = dataRows(recognised, reading.report);
    ({ bound: this.bound, spare: this.spare } = bindColumns(recognised, sources, reading.report));
    this.rows = sources.map((source) => ({ source, values: {}, times: {}, failed: [] }));
  }

  /** The cells of the columns with these types. */
  cellsOf(...types: CellType[]): Cell[] {
    const columns = this.bound.filter(({ field }) => types.includes(this.recognised.table.columns[field].type));
    return columns.flatMap(({ index }) => this.cellsAt(index));
  }

  /** `path` is a field, with its key if it has one. */
  placeOf(row: TableRow, path: readonly string[]): Place {
    const named = (name: string): BoundColumn | undefined =>
      this.bound.find(({ field, key = "" }) => fold(field + key) === fold(name));
    return placeIn(this.recognised.sheet, row.source.number, (named(path.join("")) ?? named(path[0] ?? ""))?.header);
  }

  /** Reads the columns of one pass. */
  read(pass: Pass): void {
    for (const bound of this.bound) {
      const column = this.recognised.table.columns[bound.field];
      if (passOf(column) !== pass) continue;
      if (bound.key !== undefined && column.type !== "any") bound.key = this.reading.spellings.meantBy(bound.key);
      this.readColumn(bound, column);
    }
  }

  /** Reads a spare column after all. */
  claim(bound: BoundColumn, column: Column): void {
    this.spare = this.spare.filter(({ index }) => index !== bound.index);
    this.bound.push(bound);
    this.readColumn(bound, column);
  }

  private cellsAt(index: number): Cell[] {
    return this.rows.map(({ source }) => source.cells[index]);
  }

  private readColumn(bound: BoundColumn, column: Column): void {
    const { report } = this.reading;
    let row: TableRow;
    const here = (): Place => placeIn(this.recognised.sheet, row.source.number, bound.header);
    const assume: Assume = (code, sentence, subject) => report.assume(here(), code, sentence, subject);
    const { recognised, bareNumbers, decimalMark } = this;
    const source = {
      sheet: recognised.sheet,
      cells: this.cellsAt(bound.index),
      bareNumbers,
      decimalMark,
      assume,
      here,
    };
    const read = columnReader(bound, column, source, this.reading);
    const restsOn = [column.at, column.on, column.after, column.near];
    for (row of this.rows) {
      if (row.failed.some((field) => restsOn.includes(field))) {
        row.failed.push(bound.field);
        continue;
      }
      const cell = row.source.cells[bound.index];
      try {
        if (typeof cell === "object" && !isSerial(cell)) throw new CellError(cell.problem);
        if (cell !== undefined && !isBlank(cell))
          store(row.values, bound, column, cell, (each) => read(each, row), assume);
        else if (column.required === true) throw new CellError("The cell is empty. Fill it in, or remove the row.");
        else if (cell !== undefined) assume("emptyCells", `${quote(cell)} was read as an empty cell.`);
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        row.failed.push(bound.field);
        report.fault(here(), error.sentence, error.option);
      }
    }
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
  assume: Assume,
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
  const entries: [string, FilledCell][] = key === undefined ? splitRecord(cell) : [[key, cell]];
  for (const [name, written] of entries) {
    const value = read(written);
    if (name in record && record[name] !== value)
      assume("repeatedKey", `The row has another value for ${quote(name)} too. ${show(written)} counts.`);
    record[name] = value;
  }
}
