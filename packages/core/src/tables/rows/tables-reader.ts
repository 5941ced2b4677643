import { type Fault, quote } from "../../input/faults.ts";
import { isoDay } from "../cells/calendar.ts";
import type { ParsedTime } from "../cells/times.ts";
import type { ReadOptions } from "../options.ts";
import type { ColumnMap } from "../recognise/column-map.ts";
import { looksNumeric, type RecognisedSheet, sampleUnder } from "../recognise/fit.ts";
import { Naming } from "../recognise/headers.ts";
import { describePlace, type Report, refuse } from "../report.ts";
import { type Cell, type Place, placeIn } from "../sheet.ts";
import type { CellType, FoundTables, Table, Values } from "../table.ts";
import type { SheetColumn } from "./layout.ts";
import { Origins } from "./origins.ts";
import { PASSES, SheetReader } from "./sheet-reader.ts";
import { Spellings } from "./spellings.ts";
import { TimeDefaults } from "./time-defaults.ts";

type Named = { name: string };

/** Reads all of a user's sheets, each with a `SheetReader`, and offers their rows to a kind. */
export class TablesReader implements FoundTables {
  readonly timeDefaults: TimeDefaults;
  private readonly readers: SheetReader[] = [];
  private readonly origins = new Origins();

  constructor(
    private readonly options: ReadOptions,
    private readonly map: ColumnMap,
    private readonly report: Report,
  ) {
    this.timeDefaults = new TimeDefaults(options);
  }

  /** Reads sheets as their tables, and gives all their rows. Ids are compared only within one call. */
  read(sheets: readonly RecognisedSheet[]): Values[] {
    const { options, report, timeDefaults } = this;
    const datesIn = (file: string): Cell[] =>
      this.readers
        .filter(({ recognised }) => recognised.sheet.file === file)
        .flatMap((reader) => reader.cellsOf("date", "time"));
    const reading = { options, report, timeDefaults, spellings: new Spellings(report), datesIn };
    const readers = sheets.map((sheet) => new SheetReader(sheet, reading));
    this.readers.push(...readers);
    for (const pass of PASSES) for (const reader of readers) reader.read(pass);
    for (const reader of readers) for (const row of reader.rows) this.origins.rows.set(row.values, { reader, row });
    return readers.flatMap(({ rows }) => rows.map(({ values }) => values));
  }

  rows<Row extends object>(table: Table<Row>): Row[] {
    const all = this.readersOf(table).flatMap(({ rows }) => rows.map(({ values }) => values as Row));
    const choosing = table.day !== undefined && (this.options.firstDay ?? this.options.lastDay) !== undefined;
    return choosing && all.length > 0 ? this.onChosenDays(all, table) : all;
  }

  has(table: Named): boolean {
    return this.readersOf(table).length > 0;
  }

  spareHeaders(table: Named, numeric = false): string[] {
    const columns = this.readersOf(table).flatMap(({ recognised, spare }) =>
      spare
        .filter((column) => this.isFree(recognised, column))
        .filter(({ index }) => !numeric || looksNumeric(sampleUnder(recognised.sheet, recognised.headerAt, index))),
    );
    return [...new Set(columns.map(({ header }) => header))];
  }

  claim(table: Named, header: string, { field, key, type }: { field: string; key: string; type: CellType }): void {
    for (const reader of this.readersOf(table)) {
      const [column, twin] = reader.spare.filter(
        (each) => each.header === header && this.isFree(reader.recognised, each),
      );
      if (twin !== undefined) {
        const place = placeIn(reader.recognised.sheet, undefined, header);
        this.fault(place, `Two columns are headed ${quote(header)}. Rename one.`);
      }
      if (column !== undefined) reader.claim({ ...column, field, key, naming: Naming.common }, { type, keyed: true });
    }
  }

  derive<Value extends object>(row: object, value: Value): Value {
    const origin = this.origins.rows.get(row);
    if (origin !== undefined) this.origins.rows.set(value, origin);
    return value;
  }

  placeItems<Items extends object>(items: Items, placeOf: (key: string) => Place): Items {
    this.origins.items.set(items, placeOf);
    return items;
  }

  placeOf(row: object, field?: string, key?: string): Place {
    const path = [field, key].filter((step) => step !== undefined);
    return this.origins.placeOf(row, path);
  }

  dayOf(values: object): string | undefined {
    const { reader, row } = this.origins.rows.get(values) ?? {};
    const field = reader?.recognised.table.day;
    if (row === undefined || field === undefined) return undefined;
    const parsed: ParsedTime | undefined = row.times[field];
    if (parsed === undefined) return row.values[field] as string | undefined;
    return typeof parsed.value === "string" && parsed.day !== undefined ? isoDay(parsed.day) : undefined;
  }

  fault(place: Place, sentence: string): void {
    this.report.fault(place, sentence);
  }

  assume(place: Place, code: string, sentence: string): void {
    this.report.assume(place, code, sentence);
  }

  /** Tells the user which sheets were read as `tables`, and which of their columns were not read. */
  reportTables(tables: readonly Named[]): void {
    const { understanding } = this.report;
    for (const { recognised, rows, spare } of tables.flatMap((table) => this.readersOf(table))) {
      const place = placeIn(recognised.sheet);
      if (rows.length > 0) understanding.tables.push({ table: recognised.table.name, rows: rows.length, ...place });
      for (const { header } of spare) understanding.ignoredColumns.push({ ...place, column: header });
    }
  }

  /**
   * Reports faults in `built` at the cells that it was built from. `known` has places by pointer, for what is in no row.
   * @throws InputError always
   */
  throwAtCells(built: object, faults: readonly Fault[], known?: ReadonlyMap<string, Place>): never {
    const locate = (pointer: string): Place => known?.get(pointer) ?? this.origins.locate(built, pointer);
    for (const { pointer, detail } of faults) {
      // A fault may name a second place, as in "is already used at /flights/3/id".
      const sentence = detail.replace(/(?<= at )\/\w+\/\d+(\/\w+)*/g, (other) => describePlace(locate(other)) || other);
      const place = locate(pointer);
      this.report.fault(place, place.file === undefined ? `${pointer}: ${sentence}` : sentence, undefined, pointer);
    }
    this.report.throwFaults();
    throw new Error("There was no fault to report.");
  }

  private onChosenDays<Row extends object>(rows: Row[], { name, day }: Table<Row>): Row[] {
    const { firstDay = "0000", lastDay = "9999" } = this.options;
    const days = rows.map(
      (row) =>
        this.dayOf(row) ?? refuse(this.placeOf(row, day), "It has no date for `firstDay` or `lastDay` to go by."),
    );
    const chosen = rows.filter((_, index) => days[index] >= firstDay && days[index] <= lastDay);
    if (chosen.length > 0) return chosen;
    days.sort();
    return refuse({}, `No ${name} fall on the days chosen. They run from ${days[0]} to ${days.at(-1)}.`, "firstDay");
  }

  private readersOf({ name }: Named): SheetReader[] {
    return this.readers.filter(({ recognised }) => recognised.table.name === name);
  }

  /** Its header names no field, and the user has not left it out. */
  private isFree({ headers, matches }: RecognisedSheet, { index }: SheetColumn): boolean {
    const header = headers[index];
    return header !== undefined && matches[index] === undefined && !this.map.leavesOut(header);
  }
}
