import { type Time, toMinute } from "../../common/time.ts";
import { type Fault, quote, shortName } from "../../input/faults.ts";
import { isoDay, MINUTES_A_DAY, parseIsoDay } from "../cells/calendar.ts";
import type { ParsedTime } from "../cells/times.ts";
import type { ReadOptionName } from "../option-names.ts";
import type { ReadOptions } from "../options.ts";
import type { ColumnMap } from "../recognise/column-map.ts";
import { looksNumeric, type RecognisedSheet, sampleUnder } from "../recognise/fit.ts";
import { Naming } from "../recognise/headers.ts";
import { describePlace, type Report, refuse } from "../report.ts";
import { type Cell, type Place, placeIn, type Sheet } from "../sheet.ts";
import type { CellType, FoundTables, Table, Values } from "../table.ts";
import type { SheetColumn } from "./layout.ts";
import { Origins } from "./origins.ts";
import type { Days } from "./repeated-rows.ts";
import type { TableRow } from "./row.ts";
import { SheetReader } from "./sheet-reader.ts";
import { Spellings } from "./spellings.ts";
import { TimeDefaults } from "./time-defaults.ts";
import { compareWithMain, spanOf } from "./time-span.ts";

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
    const timesBeside = (sheet: Sheet): Cell[][] =>
      this.readers.filter(({ recognised }) => recognised.sheet !== sheet).map((reader) => reader.cellsOf("time"));
    const reading = { options, report, timeDefaults, spellings: new Spellings(report), datesIn, timesBeside };
    const readers = sheets.map((sheet) => new SheetReader(sheet, reading, this.map));
    this.readers.push(...readers);
    for (const reader of readers) reader.readPlain();
    // The table that has days goes first, since a curfew repeats over those.
    const main = readers.filter(({ recognised }) => recognised.table.day !== undefined);
    const chosen = this.chosenDays();
    for (const reader of main) reader.readRest(chosen, undefined);
    const span = spanOf(main);
    for (const reader of readers.filter((each) => !main.includes(each))) {
      reader.readRest(chosen, span);
      if (span !== undefined) compareWithMain(reader, span, report);
    }
    for (const reader of readers) for (const row of reader.rows) this.origins.rows.set(row.values, { reader, row });
    return readers.flatMap(({ rows }) => rows.map(({ values }) => values));
  }

  rows<Row extends object>(table: Table<Row>): Row[] {
    return this.rowsOf(table).filter((row) => this.isChosen(row, table)) as Row[];
  }

  leftOut<Row extends object>(table: Table<Row>): Row[] {
    return this.rowsOf(table).filter((row) => !this.isChosen(row, table)) as Row[];
  }

  againstChosenDays(day: string | undefined): number {
    const { firstDay = "0000", lastDay = "9999" } = this.options;
    return day === undefined ? 0 : Number(day > lastDay) - Number(day < firstDay);
  }

  /** @throws InputError if the table has rows, but none on the days chosen */
  checkChosenDays(table: Table): void {
    if (
      table.day === undefined ||
      !this.readersOf(table).some(({ sourceRows }) => sourceRows > 0) ||
      this.rows(table).length > 0
    )
      return;
    const days = this.leftOut(table)
      .map((row) => this.dayOf(row))
      .sort();
    if (days.length === 0 && !this.chosenDays().some(Number.isFinite)) return;
    const known = days.length > 0 ? ` They run from ${days[0]} to ${days.at(-1)}.` : "";
    refuse({}, `No ${table.name} fall on the days chosen.${known}`, "firstDay");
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

  dayOf(values: object, field?: string): string | undefined {
    const { reader, row } = this.origins.rows.get(values) ?? {};
    const name = field ?? reader?.recognised.table.day;
    if (row === undefined || name === undefined) return undefined;
    const parsed: ParsedTime | undefined = row.times[name];
    if (parsed === undefined) return row.values[name] as string | undefined;
    return typeof parsed.value === "string" && parsed.day !== undefined ? isoDay(parsed.day) : undefined;
  }

  timeNear(values: object, field: string, airport: string | undefined, time: Time | undefined): Time | undefined {
    const { reader, row } = this.origins.rows.get(values) ?? {};
    if (reader === undefined || row === undefined) return undefined;
    const { at = "", near = "" } = reader.recognised.table.columns[field];
    const probe: TableRow = { ...row, values: { [at]: airport }, times: {}, failed: [] };
    if (time !== undefined) {
      const instant = toMinute(time);
      const hasDay = typeof time === "string" || this.timeDefaults.hasUndated;
      probe.times[near] = { value: time, instant, day: hasDay ? Math.floor(instant / MINUTES_A_DAY) : undefined };
    }
    reader.readDeferred(probe, field);
    return probe.values[field] as Time | undefined;
  }

  fault(place: Place, sentence: string, option?: ReadOptionName): void {
    this.report.fault(place, sentence, option);
  }

  assume(place: Place, code: string, sentence: string): void {
    this.report.assume(place, code, sentence);
  }

  /** Tells the user which sheets were read as `tables`, and which of their columns were not read. */
  reportTables(tables: readonly Named[]): void {
    const { understanding } = this.report;
    for (const { recognised, rows, sourceRows, spare, statusColumns } of tables.flatMap((table) =>
      this.readersOf(table),
    )) {
      const { sheet, table } = recognised;
      const place = placeIn(sheet);
      const kept = rows.filter(({ values }) => this.isChosen(values, table)).length;
      if (sourceRows > 0)
        understanding.tables.push({
          table: table.name,
          rows: sourceRows,
          ...(kept !== sourceRows && { kept }),
          ...place,
        });
      for (const column of spare) {
        if (!statusColumns.includes(column))
          understanding.ignoredColumns.push({ ...place, column: shortName(column.header) });
      }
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

  /** The days for which a timetable is read: from `firstDay` to `lastDay`, or else the one `date`. */
  private chosenDays(): Days {
    const { firstDay, lastDay } = this.options;
    const { defaultDay } = this.timeDefaults;
    if ((firstDay ?? lastDay) === undefined && defaultDay !== undefined) return [defaultDay, defaultDay];
    return [firstDay ? parseIsoDay(firstDay) : -Infinity, lastDay ? parseIsoDay(lastDay) : Infinity];
  }

  private isChosen(row: object, { day }: { day?: string }): boolean {
    if (day === undefined || (this.options.firstDay ?? this.options.lastDay) === undefined) return true;
    const date =
      this.dayOf(row) ?? refuse(this.placeOf(row, day), "It has no date for `firstDay` or `lastDay` to go by.");
    return this.againstChosenDays(date) === 0;
  }

  private rowsOf(table: Named): Values[] {
    return this.readersOf(table).flatMap(({ rows }) => rows.map(({ values }) => values));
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
