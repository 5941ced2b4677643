import { didYouMean, quote } from "../../input/faults.ts";
import { mention } from "../option-names.ts";
import { splitPairs } from "../options.ts";
import { refuse } from "../report.ts";
import type { Cell } from "../sheet.ts";
import type { Table } from "../table.ts";
import type { Candidate } from "./candidate.ts";
import { Header, type HeaderMatch, Naming } from "./headers.ts";

const keyOf = ({ folded, text }: Header): string => folded || text;

/** The column that "departure", "STD" or "flights.departure" names in `table`. */
function matchTarget(target: string, table: Table): HeaderMatch | undefined {
  const unqualified = target.startsWith(`${table.name}.`) ? target.slice(table.name.length + 1) : undefined;
  return (unqualified && new Header(unqualified).match(table)) || new Header(target).match(table);
}

/** The `map` option: the columns that a user has named. */
export class ColumnMap {
  /** For a plan's file: the option speaks of the scenario's. */
  static readonly NONE = new ColumnMap([], [], []);

  private readonly targets = new Map<string, string>();

  /** @throws InputError if an entry names no header of `candidates`, or no column of `tables` */
  constructor(entries: readonly string[] | undefined, candidates: readonly Candidate[], tables: readonly Table[]) {
    const headers = candidates.flatMap(({ headerRows }) => headerRows.flat()).filter((header) => header !== undefined);
    const present = new Set(headers.map(keyOf));
    const isHeader = (text: string): boolean => present.has(keyOf(new Header(text)));
    const isColumn = (text: string): boolean => text === "" || tables.some((table) => matchTarget(text, table));
    for (const [left, right] of splitPairs(entries)) {
      // People write it both ways round.
      const reversed = !(isHeader(left) && isColumn(right)) && isHeader(right) && isColumn(left);
      const [header, target] = reversed ? [right, left] : [left, right];
      if (!isHeader(header)) {
        const known = headers.map(({ text }) => text);
        refuse(
          {},
          `${mention("map")} names the header ${quote(header)}, which no file has.${didYouMean(header, known)}`,
          "map",
        );
      }
      if (!isColumn(target)) {
        const known = tables.flatMap(({ columns }) => Object.keys(columns));
        refuse(
          {},
          `${mention("map")} names the field ${quote(target)}, which no table has.${didYouMean(target, known)}`,
          "map",
        );
      }
      this.targets.set(keyOf(new Header(header)), target);
    }
  }

  leavesOut(header: Header): boolean {
    return this.targets.get(keyOf(header)) === "";
  }

  /** The column of `table` that `header` stands for, by the user's word or else by its own. */
  match(header: Header, table: Table, sample?: Cell): HeaderMatch | undefined {
    const target = this.targets.get(keyOf(header));
    if (target === "") return undefined;
    const mapped = target === undefined ? undefined : matchTarget(target, table);
    if (mapped === undefined) return header.match(table, sample);
    return { ...header.qualifierFor(table.columns[mapped.field].type), ...mapped, naming: Naming.mapped };
  }
}
