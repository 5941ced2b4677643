// A flight or pairing number is no id: it comes back every day, and on each leg of a through flight.
import { groupBy } from "../../common/lists.ts";
import { quote } from "../../input/faults.ts";
import type { FoundTables } from "../table.ts";

/** Something that tells apart entries with one id. */
export type Aspect<Entry> = (entry: Entry) => string | undefined;

/** The entries that share their id with one that differs in `aspect`. */
export function repeating<Entry extends { id: string }>(entries: readonly Entry[], aspect: Aspect<Entry>): Entry[] {
  return [...groupBy(entries, ({ id }) => id).values()]
    .filter((group) => group.length > 1 && new Set(group.map(aspect)).size > 1)
    .flat();
}

/** Adds `aspect` to the id of each entry, and says so. `what` is the aspect in a word. */
export function extendIds<Entry extends { id: string }>(
  tables: FoundTables,
  entries: readonly Entry[],
  aspect: Aspect<Entry>,
  { code, what }: { code: string; what: string },
): void {
  if (entries.length === 0) return;
  for (const entry of entries) entry.id = `${entry.id}/${aspect(entry)}`;
  tables.assume(
    tables.placeOf(entries[0], "id"),
    code,
    `Numbers repeat, so ids have the ${what} added, as in ${quote(entries[0].id)}.`,
  );
}

/** Where a number comes back on another day, every id gains its date. */
export function addDatesToIds<Entry extends { id: string }>(
  tables: FoundTables,
  entries: readonly Entry[],
  dayOf: Aspect<Entry> = (entry) => tables.dayOf(entry),
): void {
  if (repeating(entries, dayOf).length > 0)
    extendIds(tables, entries.filter(dayOf), dayOf, { code: "datedIds", what: "date" });
}
