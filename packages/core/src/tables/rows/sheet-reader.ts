import { counted } from "../../common/format.ts";
import { fromMinute } from "../../common/time.ts";
import { quote } from "../../input/faults.ts";
import { MAX_MINUTES } from "../../input/fields.ts";
import { MINUTES_A_DAY } from "../cells/calendar.ts";
import { type Assume, CellError } from "../cells/cell-error.ts";
import type { DurationUnit } from "../cells/durations.ts";
import { findDecimalMark } from "../cells/numbers.ts";
import type { ColumnMap } from "../recognise/column-map.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import { fold } from "../recognise/fold.ts";
import { Naming } from "../recognise/headers.ts";
import { type Cell, isBlank, isMissing, isSerial, type Place, placeIn, type SheetRow } from "../sheet.ts";
import type { CellType, Column } from "../table.ts";
import { columnReader, type ReadingContext } from "./column-reader.ts";
import { type BoundColumn, bindColumns, dataRows, type SheetColumn } from "./layout.ts";
import { type Days, finishRepeats, type Repetition, repeatRows, type TimeSpan } from "./repeated-rows.ts";
import type { TableRow } from "./row.ts";
import { findCancelled } from "./statuses.ts";
import { storeValue } from "./store-value.ts";
import { checkUnread } from "./unread-columns.ts";
import { bareNumbersIn, certainUnit, lazily, likelyUnit } from "./value-forms.ts";

/**
 * Columns are read in passes. Times rest on their row's airports and dates, the unit of a duration on the times,
 * and keys on the ids of any table.
 */
type Pass = "plain" | "times" | "timesAfterOthers" | "durationsAndKeys";

function passOf({ type, keyed, after, near, deferred }: Column): Pass | undefined {
  if (deferred) return undefined;
  if (type === "duration" || keyed) return "durationsAndKeys";
  if (type !== "time") return "plain";
  return (after ?? near) === undefined ? "times" : "timesAfterOthers";
}

/** Fields that say when a row holds. Once its times are read they have served. */
const CALENDAR_FIELDS = ["firstDate", "lastDate", "weekdays"];

/** Reads the rows of one sheet as one table. */
export class SheetReader {
  rows: TableRow[];
  /** How many rows of data the sheet has, whatever becomes of them. */
  readonly sourceRows: number;
  /** The columns that are no field of the table. */
  spare: SheetColumn[];
  /** Those of them that were read for their status. */
  readonly statusColumns: SheetColumn[];
  private readonly bound: BoundColumn[];
  private readonly markedCancelled: ReadonlyMap<SheetRow, Place>;
  private readonly cellReaders = new Map<BoundColumn, (row: TableRow) => void>();
  private readonly decimalMark = lazily(() => findDecimalMark(this.cellsOf("integer", "number", "duration", "any")));
  private readonly bareNumbers = lazily(() => {
    const { sheet, table } = this.recognised;
    const airlineHeader = this.bound.some(({ field, naming }) => field === table.day && naming !== Naming.exact);
    return bareNumbersIn(
      this.cellsOf("time"),
      () => this.reading.timesBeside(sheet),
      airlineHeader,
      this.reading.options,
    );
  });
  private readonly hasHhmm = lazily(() =>
    this.bound.some(
      (bound) =>
        this.columnOf(bound)?.type === "duration" && certainUnit(bound, this.columnOf(bound), this.rows) === "hhmm",
    ),
  );

  constructor(
    readonly recognised: RecognisedSheet,
    private readonly reading: ReadingContext,
    map: ColumnMap,
  ) {
    const { report } = reading;
    const sources = dataRows(recognised, report);
    ({ bound: this.bound, spare: this.spare } = bindColumns(recognised, sources, report));
    const { cancelled, columns } = findCancelled(recognised, this.spare, sources, map, report);
    this.statusColumns = columns;
    const unread = this.spare.filter((column) => !columns.includes(column));
    checkUnread(recognised, { bound: this.bound, unread }, sources, { map, report, hasStatus: columns.length > 0 });
    this.sourceRows = sources.length;
    // A table with a field for it keeps its cancelled rows.
    const kept = Object.hasOwn(recognised.table.columns, "cancelled")
      ? sources
      : sources.filter((row) => !cancelled.has(row));
    const [first] = cancelled.values();
    if (kept.length < sources.length)
      report.assume(first, "cancelledRows", `Left out as cancelled: ${counted(cancelled.size, "row")}.`);
    this.rows = kept.map((source) => ({ source, values: {}, times: {}, failed: [] }));
    this.markedCancelled = cancelled;
  }

  /** Reads the columns that rest on no others. Every sheet does so before any reads the rest. */
  readPlain(): void {
    this.read("plain");
    for (const { source, values } of this.rows) if (this.markedCancelled.has(source)) values.cancelled = true;
  }

  /** The cells of the columns with these types. */
  cellsOf(...types: CellType[]): Cell[] {
    return this.bound
      .filter((bound) => types.includes(this.columnOf(bound)?.type))
      .flatMap(({ index }) => this.cellsAt(index));
  }

  /** `path` is a field, with its key if it has one. */
  placeOf(row: TableRow, path: readonly string[]): Place {
    const named = (name: string): BoundColumn | undefined =>
      this.bound.find(({ field, key = "" }) => fold(field + key) === fold(name));
    const [field = ""] = path;
    const column = named(path.join("")) ?? named(field) ?? named(this.recognised.table.columns[field]?.or ?? "");
    return placeIn(this.recognised.sheet, row.source.number, column?.header);
  }

  /** Reads the other columns. `span` is the main table's, for the others. */
  readRest(chosen: Days, span: TimeSpan | undefined): void {
    const repetition: Repetition = {
      table: this.recognised.table,
      report: this.reading.report,
      chosen,
      span,
      has: (field) => this.boundTo(field) !== undefined,
      cellOf: (row, field) => row.source.cells[this.boundTo(field)?.index ?? -1],
      placeOf: (row, field) => this.placeOf(row, [field]),
      hasClocks: () => this.bareNumbers() === "clocks" || (span?.dated === true && this.bareNumbers() !== "minutes"),
    };
    this.rows = repeatRows(this.rows, repetition);
    for (const pass of ["times", "timesAfterOthers", "durationsAndKeys"] as const) this.read(pass);
    this.addDurations();
    this.rows = finishRepeats(this.rows, this.sourceRows, repetition);
    if (!this.bound.some(({ field }) => CALENDAR_FIELDS.includes(field))) return;
    for (const { values } of this.rows) for (const field of CALENDAR_FIELDS) delete values[field];
  }

  /** Reads one cell of a `deferred` column. */
  readDeferred(row: TableRow, field: string): void {
    const bound = this.boundTo(field);
    if (bound !== undefined) this.cellReader(bound, this.columnOf(bound))(row);
  }

  /** Reads a spare column after all. */
  claim(bound: BoundColumn, column: Column): void {
    this.spare = this.spare.filter(({ index }) => index !== bound.index);
    this.bound.push(bound);
    this.rows.forEach(this.cellReader(bound, column));
  }

  private read(pass: Pass): void {
    for (const bound of this.bound) {
      const column = this.columnOf(bound);
      if (passOf(column) !== pass) continue;
      if (bound.key !== undefined && column.type !== "any") bound.key = this.reading.spellings.meantBy(bound.key);
      this.rows.forEach(this.cellReader(bound, column));
    }
  }

  /** Gives a row with a start and a duration its end. */
  private addDurations(): void {
    for (const [field, { after = "", or = "" }] of Object.entries(this.recognised.table.columns)) {
      if (after === "" || this.boundTo(or) === undefined) continue;
      for (const { values, times } of this.rows) {
        const [start, minutes] = [times[after], values[or] as number | undefined];
        delete values[or];
        if (start === undefined || minutes === undefined || values[field] !== undefined) continue;
        const instant = start.instant + Math.min(minutes, MAX_MINUTES);
        const day = start.day === undefined ? undefined : start.day + Math.ceil(minutes / MINUTES_A_DAY);
        times[field] = { value: fromMinute(instant, typeof start.value === "string"), instant, day };
        values[field] = times[field].value;
      }
    }
  }

  private columnOf({ field }: BoundColumn): Column {
    return this.recognised.table.columns[field];
  }

  private boundTo(field: string): BoundColumn | undefined {
    return this.bound.find((bound) => bound.field === field);
  }

  private cellsAt(index: number): Cell[] {
    return this.rows.map(({ source }) => source.cells[index]);
  }

  private durationUnit(bound: BoundColumn, column: Column): DurationUnit {
    return (
      certainUnit(bound, column, this.rows) ??
      likelyUnit(bound, this.cellsAt(bound.index), this.hasHhmm(), this.reading.options)
    );
  }

  /** Reads one column's cell into a row's values, or reports why it cannot. */
  private cellReader(bound: BoundColumn, column: Column): (row: TableRow) => void {
    const known = this.cellReaders.get(bound);
    if (known !== undefined) return known;
    const { report, datesIn } = this.reading;
    const { sheet } = this.recognised;
    let current: TableRow;
    const here = (): Place => placeIn(sheet, current.source.number, bound.header);
    const assume: Assume = (code, sentence, subject) => report.assume(here(), code, sentence, subject);
    const source = {
      sheet,
      cells: {
        column: this.cellsAt(bound.index),
        sheet: () => this.cellsOf("date", "time"),
        file: () => datesIn(sheet.file),
      },
      bareNumbers: this.bareNumbers,
      durationUnit: lazily(() => this.durationUnit(bound, column)),
      decimalMark: this.decimalMark,
      assume,
      here,
    };
    const read = columnReader(bound, column, source, this.reading);
    const restsOn = [column.at, column.on, column.after, column.near];
    const isEmpty = ["text", "list", "any"].includes(column.type) ? isBlank : isMissing;
    const mustBeFilled = column.required === true && this.boundTo(column.or ?? "") === undefined;
    const readCell = (row: TableRow): void => {
      current = row;
      if (row.failed.some((field) => restsOn.includes(field))) return void row.failed.push(bound.field);
      const cell = row.source.cells[bound.index];
      try {
        if (typeof cell === "object" && !isSerial(cell)) throw new CellError(cell.problem);
        if (cell !== undefined && !isEmpty(cell))
          storeValue(row.values, bound, column, cell, (each) => read(each, row), assume);
        else if (mustBeFilled) throw new CellError("The cell is empty. Fill it in, or remove the row.");
        else if (cell !== undefined) assume("emptyCells", `${quote(cell)} was read as an empty cell.`);
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        row.failed.push(bound.field);
        report.fault(here(), error.sentence, error.option);
      }
    };
    this.cellReaders.set(bound, readCell);
    return readCell;
  }
}
