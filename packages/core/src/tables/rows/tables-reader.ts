import { type Fault, quote } from "../../input/faults.ts";
import { isoDay, parseIsoDay } from "../cells/calendar.ts";
import { CellError } from "../cells/cell-error.ts";
import type { ReadOptions } from "../options.ts";
import type { ColumnMap } from "../recognise/column-map.ts";
import { type Fit, looksNumeric, sampleUnder } from "../recognise/fit.ts";
import { Naming } from "../recognise/headers.ts";
import { describePlace, type Report, refuse } from "../report.ts";
import { type Cell, type Place, placeIn } from "../sheet.ts";
import type { CellType, FoundTables, Table, Values } from "../table.ts";
import type { Entry } from "./column-reader.ts";
import type { SheetColumn } from "./layout.ts";
import { SheetReader, TURNS } from "./sheet-reader.ts";
import { Spellings } from "./spellings.ts";
import { TimeDefaults } from "./time-defaults.ts";

type Named = { name: string };

/** One reading of a user's sheets: their rows as values, and the way back from a value to its cell. */
export class TablesReader implements FoundTables {
  readonly timeDefaults = new TimeDefaults();
  private readonly readers: SheetReader[] = [];
  private readonly origins = new WeakMap<object, { reader: SheetReader; entry: Entry }>();
  private readonly itemPlaces = new WeakMap<object, (index: number) => Place>();

  constructor(
    private readonly options: ReadOptions,
    private readonly map: ColumnMap,
    private readonly report: Report,
  ) {
    if (options.timezone !== undefined) this.setZone(options.timezone, {});
    if (options.date !== undefined) this.timeDefaults.defaultDay = parseIsoDay(options.date);
  }

  /** Sets the zone of an airport, or else the default. */
  setZone(name: string, place: Place, airport?: string): void {
    try {
      const zone = this.timeDefaults.zoneNamed(name);
      if (airport === undefined) this.timeDefaults.defaultZone = zone;
      else this.timeDefaults.airportZones.set(airport, zone);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      refuse(place, error.sentence, "timezone");
    }
  }

  /** Reads sheets as the tables that they fit, and gives the rows of each. */
  read(fits: readonly Fit[]): Values[][] {
    const { options, report, timeDefaults } = this;
    const spellings = new Spellings(report);
    const datesIn = (file: string): Cell[] =>
      this.readers.filter(({ fit }) => fit.sheet.file === file).flatMap((reader) => reader.cellsOf("date", "time"));
    const readers = fits.map((fit) => new SheetReader(fit, { options, report, timeDefaults, spellings, datesIn }));
    this.readers.push(...readers);
    for (const turn of TURNS) for (const reader of readers) reader.read(turn);
    return readers.map((reader) => {
      for (const entry of reader.entries) this.origins.set(entry.values, { reader, entry });
      return reader.entries.map(({ values }) => values);
    });
  }

  rows<Row extends object>(table: Table<Row>): Row[] {
    const all = this.readersOf(table).flatMap(({ entries }) => entries.map(({ values }) => values as Row));
    const { firstDay = "0000", lastDay = "9999" } = this.options;
    if (table.day === undefined || (this.options.firstDay ?? this.options.lastDay) === undefined) return all;
    const days = all.map(
      (row) =>
        this.dayOf(row) ??
        refuse(this.placeOf(row, table.day), "It has no date for --first-day or --last-day to go by."),
    );
    const chosen = all.filter((_, index) => days[index] >= firstDay && days[index] <= lastDay);
    if (chosen.length > 0 || all.length === 0) return chosen;
    days.sort();
    return refuse(
      {},
      `No ${table.name} fall on the days chosen. They run from ${days[0]} to ${days.at(-1)}.`,
      "firstDay",
    );
  }

  has(table: Named): boolean {
    return this.readersOf(table).length > 0;
  }

  spareHeaders(table: Named, numeric = false): string[] {
    const headers = this.readersOf(table).flatMap(({ fit, spare }) =>
      spare.filter(
        (column) =>
          this.isFree(fit, column) && (!numeric || looksNumeric(sampleUnder(fit.sheet, fit.headerAt, column.index))),
      ),
    );
    return [...new Set(headers.map(({ header }) => header))];
  }

  claim(table: Named, header: string, { field, key, type }: { field: string; key: string; type: CellType }): void {
    for (const reader of this.readersOf(table)) {
      const [column, twin] = reader.spare.filter((each) => each.header === header && this.isFree(reader.fit, each));
      if (twin !== undefined)
        this.fault(
          placeIn(reader.fit.sheet, undefined, header),
          `Two columns are headed ${quote(header)}. Rename one.`,
        );
      if (column !== undefined) reader.claim({ ...column, field, key, naming: Naming.common }, { type, keyed: true });
    }
  }

  derive<Value extends object>(row: object, value: Value): Value {
    const origin = this.origins.get(row);
    if (origin !== undefined) this.origins.set(value, origin);
    return value;
  }

  placeItems<List extends unknown[]>(list: List, placeOf: (index: number) => Place): List {
    this.itemPlaces.set(list, placeOf);
    return list;
  }

  placeOf(row: object, ...path: (string | undefined)[]): Place {
    const origin = this.origins.get(row);
    return origin?.reader.placeOf(origin.entry, ...path.filter((step) => step !== undefined)) ?? {};
  }

  dayOf(row: object): string | undefined {
    const { reader, entry } = this.origins.get(row) ?? {};
    const field = reader?.fit.table.day;
    if (entry === undefined || field === undefined) return undefined;
    const moment: Entry["moments"][string] | undefined = entry.moments[field];
    if (moment === undefined) return entry.values[field] as string | undefined;
    return typeof moment.value === "string" && moment.day !== undefined ? isoDay(moment.day) : undefined;
  }

  fault(place: Place, sentence: string): void {
    this.report.fault(place, sentence);
  }

  assume(place: Place, code: string, sentence: string): void {
    this.report.assume(place, code, sentence);
  }

  /** Reports the sheets of `tables`, and the columns that nothing has read. */
  account(tables: readonly Named[]): void {
    const { understanding } = this.report;
    for (const { fit, entries, spare } of tables.flatMap((table) => this.readersOf(table))) {
      const place = placeIn(fit.sheet);
      if (entries.length > 0) understanding.tables.push({ table: fit.table.name, rows: entries.length, ...place });
      for (const { header } of spare) understanding.ignoredColumns.push({ ...place, column: header });
    }
  }

  /**
   * Reports faults in `built` at the cells that it was built from. `fallback` places those that stand in no row.
   * @throws InputError always
   */
  blame(built: object, faults: readonly Fault[], fallback: (pointer: string) => Place | undefined): never {
    const locate = (pointer: string): Place => fallback(pointer) ?? this.locate(built, pointer);
    for (const { pointer, detail } of faults) {
      const sentence = detail.replace(/(?<= at )\/\w+\/\d+(\/\w+)*/g, (other) => describePlace(locate(other)) || other);
      const place = locate(pointer);
      this.report.fault(place, place.file === undefined ? `${pointer}: ${sentence}` : sentence, undefined, pointer);
    }
    this.report.throwFaults();
    throw new Error("There was no fault to report.");
  }

  private locate(built: object, pointer: string): Place {
    const steps = pointer
      .split("/")
      .slice(1)
      .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    let place: Place = {};
    let value: unknown = built;
    for (const [depth, step] of steps.entries()) {
      place = this.itemPlaces.get(value as object)?.(Number(step)) ?? place;
      value = (value as Values)[step];
      if (typeof value !== "object" || value === null) break;
      if (this.origins.has(value)) place = this.placeOf(value, ...steps.slice(depth + 1));
    }
    return place;
  }

  private readersOf({ name }: Named): SheetReader[] {
    return this.readers.filter(({ fit }) => fit.table.name === name);
  }

  /** It has a header that names no column, and the user has not left it out. */
  private isFree({ headers, matches }: Fit, { index }: SheetColumn): boolean {
    const header = headers[index];
    return header !== undefined && matches[index] === undefined && !this.map.leavesOut(header);
  }
}
