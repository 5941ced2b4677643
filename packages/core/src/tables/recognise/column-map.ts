import { didYouMean, quote } from "../../input/faults.ts";
import { hasDate } from "../cells/date-times.ts";
import { mention } from "../option-names.ts";
import { splitPairs } from "../options.ts";
import { refuse } from "../report.ts";
import type { Cell } from "../sheet.ts";
import type { Table } from "../table.ts";
import { type Candidate, HEADER_NEEDED } from "./candidate.ts";
import { fold } from "./fold.ts";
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

  /** By header, the latest first. A header may be named once for each table, as "flights.types" and "aircraft.type". */
  private readonly targets = new Map<string, string[]>();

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
      if (hasDate(header))
        refuse({}, `${mention("map")} names ${quote(header)}, which is data. ${HEADER_NEEDED}`, "map");
      if (!isColumn(target)) {
        const known = tables.flatMap(({ columns }) => Object.keys(columns));
        refuse(
          {},
          `${mention("map")} names the field ${quote(target)}, which no table has.${didYouMean(target, known)}`,
          "map",
        );
      }
      const key = keyOf(new Header(header));
      this.targets.set(key, [target, ...(this.targets.get(key) ?? [])]);
    }
  }

  leavesOut(header: Header): boolean {
    return this.targets.get(keyOf(header))?.[0] === "";
  }

  /** Whether the user has named it as one of `signs`, or as a column of `table` alone. */
  pointsTo(header: Header, table: Table, signs: readonly string[]): boolean {
    const targets = this.targets.get(keyOf(header)) ?? [];
    return targets.some((target) => target.startsWith(`${table.name}.`) || signs.includes(fold(target)));
  }

  /** The column of `table` that `header` stands for, by the user's word or else by its own. */
  match(header: Header, table: Table, sample?: Cell): HeaderMatch | undefined {
    if (this.leavesOut(header)) return undefined;
    const mapped = this.targets
      .get(keyOf(header))
      ?.map((target) => matchTarget(target, table))
      .find(Boolean);
    if (mapped === undefined) return header.match(table, sample);
    return { ...header.qualifierFor(table.columns[mapped.field].type), ...mapped, naming: Naming.mapped };
  }
}
