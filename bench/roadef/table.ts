import { readFileSync } from "node:fs";

export const DAY = 1440;

/** One line of a file of the challenge: fields between spaces. A field that is amiss throws, with the file and line. */
export class Row {
  readonly fields: string[];
  private readonly place: string;

  constructor(place: string, fields: string[]) {
    this.place = place;
    this.fields = fields;
  }

  refuse(detail: string): never {
    throw new Error(`${this.place}: ${detail}`);
  }

  text(index: number): string {
    return this.fields[index] ?? this.refuse(`The line ends too soon, after "${this.fields.at(-1)}".`);
  }

  number(index: number): number {
    const value = Number(this.text(index));
    return Number.isFinite(value) ? value : this.refuse(`"${this.text(index)}" is not a number.`);
  }

  /** Minutes from midnight, written "23:50" or, on a later day, "00:20+1". */
  clock(index: number): number {
    const match = /^(\d\d):([0-5]\d)(?:\+(\d+))?$/.exec(this.text(index));
    if (!match) return this.refuse(`"${this.text(index)}" is not a time such as 08:30.`);
    return Number(match[1]) * 60 + Number(match[2]) + Number(match[3] ?? 0) * DAY;
  }

  /** A day's midnight, in minutes since 1970. */
  date(index: number): number {
    const [, day, month, year] = /^(\d\d)\/(\d\d)\/(\d\d)$/.exec(this.text(index)) ?? [];
    const midnight = Date.parse(`20${year}-${month}-${day}T00:00Z`);
    return Number.isNaN(midnight)
      ? this.refuse(`"${this.text(index)}" is not a date such as 31/01/06.`)
      : midnight / 60_000;
  }

  /** A date and the time after it. */
  moment(index: number): number {
    return this.date(index) + this.clock(index + 1);
  }

  /** The fields from `first` on, `size` at a time. */
  chunks(first: number, size: number): Row[] {
    const count = Math.ceil((this.fields.length - first) / size);
    return Array.from(
      { length: count },
      (_, chunk) => new Row(this.place, this.fields.slice(first + chunk * size, first + (chunk + 1) * size)),
    );
  }

  /** A field with its own separator, as a row. */
  split(index: number, separator: string): Row {
    return new Row(this.place, this.text(index).split(separator));
  }

  /** The entry of `known` under `key`, which this line names. */
  find<Value>(known: Map<string, Value>, key: string, what: string): Value {
    return known.get(key) ?? this.refuse(`There is no ${what} ${key}.`);
  }
}

/** The rows of a file. "%" begins a comment line, and "#" ends the file or a line. */
export function readRows(file: string): Row[] {
  return readFileSync(file, "utf8")
    .split(/\r\n?|\n/)
    .flatMap((line, index) => {
      const fields = line.trim().split(/\s+/);
      if (/^([#%]|$)/.test(fields[0])) return [];
      return new Row(`${file}, line ${index + 1}`, fields.at(-1) === "#" ? fields.slice(0, -1) : fields);
    });
}
