import type { Cell } from "../sheet.ts";
import type { Column, Table } from "../table.ts";

/** How a header names a column, weakest first. */
export const Naming = { common: 1, exact: 2, mapped: 3 } as const;

/** The column that a header names. */
export interface HeaderMatch extends Qualifier {
  field: string;
  /** For a keyed column: the "A320" of "minutesByType.A320". */
  key?: string;
  /** One of `Naming`. */
  naming: number;
}

/** What the end of a header says of its values, as in "STD (UTC)" or "Block time, h". */
interface Qualifier {
  zone?: string;
  hours?: boolean;
}

/** A name without its case, spaces and punctuation. */
export function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("ё", "е")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The folded names in a list with commas. */
export function foldAll(names: string | undefined): string[] {
  return names?.split(",").map(fold) ?? [];
}

const QUALIFIERS: [words: string[], types: Column["type"][], qualifier: Qualifier][] = [
  [foldAll("UTC, GMT, Z"), ["time", "date"], { zone: "UTC" }],
  [foldAll("MSK, МСК"), ["time", "date"], { zone: "Europe/Moscow" }],
  [foldAll("local, local time, LT, местное, местное время"), ["time", "date"], {}],
  [foldAll("min, mins, minutes, мин, минут, минуты, hh:mm, h:mm, чч:мм, ч:мм"), ["time", "duration"], {}],
  [foldAll("h, hr, hrs, hours, ч, час, часы, часов"), ["duration"], { hours: true }],
  [foldAll("IATA, ICAO, code, код"), ["text", "list"], {}],
  [foldAll("yes/no, y/n, да/нет"), ["boolean"], {}],
];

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
      for (const [position, name] of [fold(field), ...foldAll(column.names)].entries()) {
        const named = { field, column, naming: position === 0 ? Naming.exact : Naming.common };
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

  constructor(readonly text: string) {
    const short = text.slice(0, 300);
    this.folded = fold(short);
    this.cuts = [...short.matchAll(SEPARATOR)].slice(0, 6).map(({ 0: separator, index }) => {
      const rest = short.slice(index + separator.length);
      return {
        name: fold(short.slice(0, index)),
        separator,
        rest: /[([]/.test(separator) ? rest.replace(/[)\]]$/, "") : rest,
      };
    });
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
      const wordy = typeof sample === "string" && /^\p{L}{3}/u.test(sample) && !/\d[:.]\d/.test(sample);
      const plain = whole.filter(({ column }) => !column.keyed);
      const { field, naming } = plain.find(({ column }) => (column.type === "text") === wordy) ?? plain[0] ?? whole[0];
      return { field, naming };
    }
    for (const { name, separator, rest } of spacesLast(this.cuts)) {
      // "Flight hours" is "flight minutes" in another unit.
      const named = [
        ...columnsNamed(table, name),
        ...columnsNamed(table, `${name}minutes`).filter(({ column }) => !column.keyed),
      ];
      for (const { field, column, naming } of named) {
        if (column.keyed && rest !== "") return { field, naming, key: rest };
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

function qualifierNamed(text: string, type: Column["type"]): Qualifier | undefined {
  if (type === "time" && /^((UTC|GMT) ?[+-][\d:]+|[A-Z][a-z]+\/[A-Z][\w/-]+)$/.test(text)) return { zone: text };
  const word = fold(text);
  return QUALIFIERS.find(([words, types]) => types.includes(type) && words.includes(word))?.[2];
}
