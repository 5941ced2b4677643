import { quote } from "../../input/faults.ts";
import { type Assume, CellError, type FilledCell, show } from "../cells/cell-error.ts";
import { findDecimalMark } from "../cells/numbers.ts";
import { readText } from "../cells/text.ts";
import { findBareNumbers } from "../cells/times.ts";
import type { Fit } from "../recognise/fit.ts";
import { fold } from "../recognise/headers.ts";
import { type Cell, isSerial, type Place, placeIn } from "../sheet.ts";
import type { Column, Values } from "../table.ts";
import { columnReader, type Entry, lazily, type Surroundings } from "./column-reader.ts";
import { type BoundColumn, bindColumns, dataRows, type SheetColumn } from "./layout.ts";

const NOTHING = /^([-–—]|n\/a|null|н\/д)$/i;

/** Times rest on their row's airports and dates, some on another time, and keys on the ids of any table. */
export const TURNS = [0, 1, 2];

function readingTurn({ type, keyed, after, near }: Column): number {
  return type !== "time" && !keyed ? 0 : (after ?? near) === undefined ? 1 : 2;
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
    this.entries = rows.map((source) => ({ source, values: {}, moments: {}, failed: [] }));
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

  /** Reads the columns whose turn it is. */
  read(turn: number): void {
    for (const bound of this.bound) {
      const column = this.fit.table.columns[bound.field];
      if (readingTurn(column) !== turn) continue;
      if (bound.key !== undefined && column.type !== "any") bound.key = this.around.spellings.meantBy(bound.key);
      this.readColumn(bound, column);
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
    const { fit, bareNumbers, decimalMark } = this;
    const source = { sheet: fit.sheet, cells: this.cellsAt(bound.index), bareNumbers, decimalMark, assume, here };
    const read = columnReader(bound, column, source, this.around);
    const restsOn = [column.at, column.on, column.after, column.near];
    for (entry of this.entries) {
      if (entry.failed.some((field) => restsOn.includes(field))) {
        entry.failed.push(bound.field);
        continue;
      }
      const cell = entry.source.cells[bound.index];
      try {
        if (typeof cell === "object" && !isSerial(cell)) throw new CellError(cell.problem);
        if (cell !== undefined && !(typeof cell === "string" && NOTHING.test(cell)))
          store(entry.values, bound, column, cell, (each) => read(each, entry));
        else if (column.required === true) throw new CellError("The cell is empty. Fill it in, or remove the row.");
        else if (cell !== undefined) assume("emptyCells", `${quote(cell)} was read as an empty cell.`);
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        entry.failed.push(bound.field);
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
