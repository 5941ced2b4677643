import { hasDate } from "../cells/date-times.ts";
import { type Cell, isSerial } from "../sheet.ts";
import type { CellType, Column, Table } from "../table.ts";
import { fold, foldAll } from "./fold.ts";
import { conventionOf, type Qualifier, qualifierNamed, WORDS_WITHOUT_BREAK } from "./qualifiers.ts";

/** How a header names a column, weakest first. */
export const Naming = { common: 1, exact: 2, preferred: 3, mapped: 4 } as const;

/** The column that a header names. */
export interface HeaderMatch extends Qualifier {
  field: string;
  /** For a keyed column: the "A320" of "minutesByType.A320". */
  key?: string;
  /** One of `Naming`. */
  naming: number;
}

interface Named {
  field: string;
  column: Column;
  naming: number;
}

const indexes = new WeakMap<Table, Map<string, Named[]>>();

/** The columns that go by a name, the best named first. */
function columnsNamed(table: Table, folded: string): Named[] {
  let index = indexes.get(table);
  if (index === undefined) {
    index = new Map();
    for (const [field, column] of Object.entries(table.columns)) {
      const namings = new Map<string, number>(foldAll(column.names).map((name) => [name, Naming.common]));
      namings.set(fold(field), Naming.exact);
      for (const name of foldAll(column.preferred)) namings.set(name, Naming.preferred);
      for (const [name, naming] of namings) {
        const named = { field, column, naming };
        index.set(
          name,
          [...(index.get(name) ?? []), named].sort((a, b) => b.naming - a.naming),
        );
      }
    }
    indexes.set(table, index);
  }
  return index.get(folded) ?? [];
}

/** A dot with no space after it stands alone, so that the key of "minutes._spare" is whole. */
const SEPARATOR = /\.(?=\S)|[\s.,:_([]+/g;

/** A header, cut up once for all the tables that it is tried on. */
export class Header {
  readonly folded: string;
  /** Each way to read it as a column's name, then a key or a qualifier. */
  private readonly cuts: { name: string; separator: string; rest: string }[];

  /** `name` is what it counts as, if that is not its `text`. */
  constructor(
    readonly text: string,
    name = text,
  ) {
    const short = name.slice(0, 300);
    this.folded = fold(short);
    this.cuts = [...short.matchAll(SEPARATOR)].slice(0, 6).map(({ 0: separator, index }) => {
      const rest = short.slice(index + separator.length);
      return {
        name: fold(short.slice(0, index)),
        separator,
        rest: /[([]/.test(separator) ? rest.replace(/[)\]]$/, "") : rest,
      };
    });
    // "Local dep time" and "BlockHHMM" have no break before their qualifier.
    for (const word of WORDS_WITHOUT_BREAK) {
      if (this.folded.startsWith(word))
        this.cuts.push({ name: this.folded.slice(word.length), separator: "", rest: word });
      if (this.folded.endsWith(word))
        this.cuts.push({ name: this.folded.slice(0, -word.length), separator: "", rest: word });
    }
  }

  /** What its end says, whichever column it names. */
  qualifierFor(type: Column["type"]): Qualifier | undefined {
    return this.cuts.map(({ rest }) => qualifierNamed(rest, type)).find(Boolean);
  }

  /**
   * The column of `table` that it names. "Departure" may head times or airports, so `sample`, a cell from under it,
   * decides between columns of one name.
   */
  match(table: Table, sample?: Cell): HeaderMatch | undefined {
    const whole = columnsNamed(table, this.folded);
    if (whole.length > 0) {
      const { field, naming } =
        suitedTo(
          sample,
          whole.filter(({ column }) => !column.keyed),
        ) ?? whole[0];
      return { field, naming, ...conventionOf(this.folded) };
    }
    for (const { name, separator, rest } of spacesLast(this.cuts)) {
      // "Flight hours" is "flight minutes" in another unit.
      const named = [
        ...columnsNamed(table, name),
        ...columnsNamed(table, `${name}minutes`).filter(({ column }) => !column.keyed),
      ];
      for (const { field, column, naming } of named) {
        if (column.keyed && rest !== "" && separator !== "") return { field, naming, key: rest };
        const qualifier = separator === "." ? undefined : qualifierNamed(rest, column.type);
        if (qualifier) return { field, naming, ...qualifier };
      }
    }
    return undefined;
  }
}

/** Cuts at a space come last, since a name may hold spaces but seldom a dot or a bracket. */
function spacesLast<Cut extends { separator: string }>(cuts: Cut[]): Cut[] {
  return cuts.toSorted((a, b) => Number(a.separator.trim() === "") - Number(b.separator.trim() === ""));
}

/** Of columns that go by one name, the first whose type suits this cell. */
function suitedTo(sample: Cell, named: readonly Named[]): Named | undefined {
  const wordy = typeof sample === "string" && /^\p{L}{3}/u.test(sample) && !/\d[:.]\d/.test(sample);
  if (named.length < 2) return named[0];
  const ofType = (type: CellType): Named | undefined => named.find(({ column }) => column.type === type);
  if (!hasDate(sample))
    return named.find(({ column: { type } }) => type !== "date" && (type === "text") === wordy) ?? named[0];
  const hasClock = isSerial(sample)
    ? sample.days % 1 !== 0
    : /\d:\d\d/.test(String(sample).replace(/\b(0?0:00(:00)?|12:00(:00)? AM)$/i, ""));
  return (hasClock ? ofType("time") : undefined) ?? ofType("date") ?? ofType("time") ?? named[0];
}
