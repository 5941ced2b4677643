// What a kind declares about its tables, and what it is given to read them with.
import type { Time } from "../common/time.ts";
import type { ReadOptionName } from "./option-names.ts";
import type { Preview } from "./report.ts";
import type { OutputSheet, Place } from "./sheet.ts";

/**
 * `duration` is in minutes, `integer` and `number` are plain, and `list` holds several ids in one cell.
 * `none` is the word for a list that is empty on purpose.
 */
export type CellType =
  "text" | "list" | "integer" | "number" | "duration" | "boolean" | "date" | "month" | "time" | "none" | "any";

/** One field of a table's rows, and how its cells are read. */
export interface Column {
  type: CellType;
  /** Headers that it goes by beside its field's name, separated by commas. Case, spaces and punctuation do not count. */
  names?: string;
  /** Headers that outrank all others for this field, as "STD" outranks "Departure", which may be the actual one. */
  preferred?: string;
  /** Under these `names`, a column of aircraft types beside another column for this field is that `field`, if there is one. */
  orType?: { names: string; field: string };
  /** Several columns may say the same in different ways, and the first will do. */
  anyOf?: boolean;
  /** A table is recognised by these, and each row fills them, unless only the "header" is required. */
  required?: true | "header";
  /** A field that may be given in place of this required one. If this is a time and that a duration, it follows from it. */
  or?: string;
  /** The field is a record with a column for each key, as in `minutesByType.A320`. */
  keyed?: boolean;
  /** A cell holds a list of such values. */
  many?: boolean;
  /** A time: the field with the airport whose zone it is in. */
  at?: string;
  /** A time of day: the field with its date. */
  on?: string;
  /** A time of day with no date: the next such time after this field's. */
  after?: string;
  /** With `after`: longer than this many minutes after it is a slip, not the next day. */
  within?: number;
  /** A time of day with no date: the one nearest to this field's, leaning to later. */
  near?: string;
  /** A time whose zone and day come from another table, so that `FoundTables.timeNear` reads it. */
  deferred?: boolean;
  /** A date: the cell is a time, which may or may not have one. */
  inTime?: boolean;
  /** A duration: two times of the row that are this far apart, and so show how it is written. */
  between?: [string, string];
  /** A duration: a negative one counts as 0. */
  atLeastZero?: boolean;
  /** It serves other columns or the kind's `read`, and is left out of a workbook that we write. */
  helper?: boolean;
}

/** A row's values by field, with their types forgotten. */
export type Values = Record<string, unknown>;

/** One table of a kind. Each row becomes a `Row`, so a field that the schema gains needs a column to compile. */
export interface Table<Row extends object = Values> {
  name: string;
  /** Other names of its sheet or file, which only break ties. */
  names?: string;
  /**
   * For a table that others could pass for: headers that point to it. A sheet is taken for it only if it has one of
   * these or is named after it, and is then taken for it even if it has more columns of another table.
   */
  signs?: string;
  columns: Record<keyof Row, Column> & Record<string, Column>;
  /** The field by which `firstDay` and `lastDay` choose rows. */
  day?: string;
  /** A row with times of day and no date holds on every day of the main table, as a curfew does. */
  daily?: boolean;
  /**
   * A field that it needs, for which columns of numbers under unknown headers may stand,
   * and how many unknown columns of anything else may come with them.
   */
  matrix?: { field: string; otherColumns: number };
}

/** A kind's view of the tables that were found. Values have their columns' types; the schema checks the rest. */
export interface FoundTables {
  /** The rows of every sheet of this table, in order. */
  rows<Row extends object>(table: Table<Row>): Row[];
  /** The rows that the days chosen have left out of `rows`. */
  leftOut<Row extends object>(table: Table<Row>): Row[];
  /** Whether a day, as YYYY-MM-DD, is before the days chosen (-1), among them (0) or after them (1). */
  againstChosenDays(day: string | undefined): number;
  /** Whether a sheet of this table was given, even an empty one. */
  has(table: { name: string }): boolean;
  /** The headers of this table that no column goes by; with `numeric`, those with numbers under them. */
  spareHeaders(table: { name: string }, numeric?: boolean): string[];
  /** Reads a spare column into each row's record `field`, under `key`. */
  claim(table: { name: string }, header: string, as: { field: string; key: string; type: CellType }): void;
  /** Has faults in `value` reported at the cells of `row`. */
  derive<Value extends object>(row: object, value: Value): Value;
  /** Has faults in the items of a list or a record reported at these places. A list's keys are its indexes. */
  placeItems<Items extends object>(items: Items, placeOf: (key: string) => Place): Items;
  /** Where a row stands, or one of its cells. */
  placeOf(row: object, field?: string, key?: string): Place;
  /** The day of a row's field, by default its table's `day`, as it was written, whatever the zone: YYYY-MM-DD. */
  dayOf(row: object, field?: string): string | undefined;
  /** Reads a `deferred` time in the zone of `airport` and, if it has no date, on the day nearest to `time`. */
  timeNear(row: object, field: string, airport: string | undefined, time: Time | undefined): Time | undefined;
  /** `option` is the one that would settle it. Such a fault is given once a column. */
  fault(place: Place, sentence: string, option?: ReadOptionName): void;
  assume(place: Place, code: string, sentence: string): void;
}

/** How a kind's scenarios look as tables. */
export interface ScenarioTables<Scenario = object> {
  tables: Table[];
  /** A scenario needs one of these. */
  mainTables: Table[];
  /** Single values, by their path in the scenario, as in `costs.swap`. */
  settings: Record<string, Column>;
  /** A small scenario that shows every table. */
  template: Scenario;
  /** The scenario's lists, to which its settings are added. */
  read(tables: FoundTables): object;
  /** The inverse of `read`. */
  write(scenario: Scenario): OutputSheet[];
  /** The first `count` rows of the main table as they were understood, for a person to check. */
  preview?(scenario: Scenario, count: number): Preview;
}

/** How a kind's plans look as tables. */
interface PlanTables<Scenario, Plan, Details> {
  /** The one table that can hold a whole plan. */
  table: Table;
  /** Parts of a plan that a workbook has on sheets of their own, by these names. In CSV they are further rows of `table`. */
  parts?: Table[];
  read(tables: FoundTables, scenario: Scenario): Plan;
  /** The plan as `table`, then its parts and views of it. Their names depend on the scenario alone. `last` is the plan that it went on from. */
  write(scenario: Scenario, result: Partial<Plan & Details>, last?: { scenario: Scenario; plan: Plan }): OutputSheet[];
}

/** All that a kind says of its tables. */
export interface KindTables<Scenario, Plan, Details> {
  scenario: ScenarioTables<Scenario>;
  plan: PlanTables<Scenario, Plan, Details>;
}
