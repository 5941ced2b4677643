// What itineraries and duties share: each is a sequence of flights, given in one row or in a row for each flight.
import { counted } from "../../../common/format.ts";
import { groupBy } from "../../../common/lists.ts";
import { quote } from "../../../input/faults.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { FlightIndex, KnownLeg, NamedLeg } from "./flight-index.ts";
import type { RowOfFlights } from "./people-columns.ts";

/** The flights of one itinerary or duty. */
export interface Sequence<Row> {
  id: string;
  legs: NamedLeg<Row>[];
}

/** Whether `next` starts a new sequence after those `before` it. */
export type IsBreak = (before: readonly KnownLeg[], next: KnownLeg) => boolean;

/** Legs under one id, in order of departure and cut at each break. */
export function inSequences<Row>(id: string, named: NamedLeg<Row>[], isBreak: IsBreak): Sequence<Row>[] {
  if (named.some(({ leg, kept }) => leg === undefined && kept)) return [{ id, legs: named }];
  const sequences: Sequence<Row>[] = [];
  let before: KnownLeg[] = [];
  for (const each of named.toSorted((a, b) => (a.leg?.departure ?? 0) - (b.leg?.departure ?? 0))) {
    const { leg } = each;
    if (leg === undefined) continue;
    const repeats = leg === before.at(-1);
    if (!repeats && (before.length === 0 || isBreak(before, leg))) {
      sequences.push({ id, legs: [] });
      before = [];
    }
    sequences[sequences.length - 1].legs.push(each);
    if (!repeats) before.push(leg);
  }
  return sequences;
}

/** Rows that share an id and have one flight each are one sequence, or several with breaks between. Any other row is one. */
export function sequencesOf<Row extends RowOfFlights>(
  rows: readonly Row[],
  index: FlightIndex,
  isBreak: IsBreak,
): Sequence<Row>[] {
  return [...groupBy(rows, ({ id }) => id)].flatMap(([id, own]) => {
    if (own.length === 1 || own.some(({ flights }) => flights?.length !== 1))
      return own.map((row) => ({ id, legs: index.legsOf(row) }));
    const legs: NamedLeg<Row>[] = [];
    for (const row of own) legs.push(...index.legsOf(row, legs.at(-1)?.leg));
    return inSequences(id, legs, isBreak);
  });
}

/** Gives sequences that share an id the date, or else the name, of their first flight. Those that start alike stay duplicates. */
export function tellSequencesApart<Row extends object>(
  sequences: readonly Sequence<Row>[],
  why: string,
  tables: FoundTables,
): void {
  for (const [id, group] of groupBy(sequences, (sequence) => sequence.id)) {
    const suffixes = [group.map(({ legs }) => legs[0].leg?.day), group.map(({ legs }) => legs[0].id)].find(
      (names) => group.length > 1 && !names.includes(undefined) && new Set(names).size === group.length,
    );
    if (suffixes === undefined) continue;
    for (const [place, sequence] of group.entries()) sequence.id = `${id}/${suffixes[place]}`;
    tables.assume(
      tables.placeOf(group[1].legs[0].row),
      "splitIds",
      `${quote(id)} ${why}, so it became ${quote(group[0].id)}, ${quote(group[1].id)} and so on.`,
    );
  }
}

/** Those with a flight on the days chosen. The user is told how many were left out or cut short. */
export function onChosenDays<Row extends object>(
  sequences: Sequence<Row>[],
  noun: [string, string],
  tables: FoundTables,
): Sequence<Row>[] {
  const kept = sequences.filter(({ legs }) => legs.some((leg) => leg.kept));
  const cut = kept.filter(({ legs }) => legs.some((leg) => !leg.kept));
  if (kept.length < sequences.length)
    tables.assume(
      tables.placeOf(sequences.find(({ legs }) => !legs.some((leg) => leg.kept))?.legs[0].row ?? {}),
      "otherDays",
      `Left out as on other days: ${counted(sequences.length - kept.length, ...noun)}.`,
    );
  if (cut.length > 0)
    tables.assume(
      tables.placeOf(cut[0].legs[0].row),
      "cutToDays",
      `Cut to the flights of the days chosen: ${counted(cut.length, ...noun)}.`,
    );
  return kept;
}

/** The ids of these legs, as a list whose faults are reported at each leg's own cell. */
export function flightIds<Row extends object>(
  legs: readonly NamedLeg<Row>[],
  field: string,
  tables: FoundTables,
): string[] {
  return tables.placeItems(
    legs.map(({ id }) => id),
    (index) => tables.placeOf((legs[Number(index)] ?? legs[0]).row, field),
  );
}

/** The one value that the rows of a sequence give for `field`. Two that differ are a fault. */
export function agreedValue<Row extends object, Value>(
  rows: readonly Row[],
  field: string,
  read: (row: Row) => Value | undefined,
  tables: FoundTables,
): Value | undefined {
  let agreed: Value | undefined;
  for (const row of new Set(rows)) {
    const value = read(row);
    if (value !== undefined && agreed !== undefined && value !== agreed)
      tables.fault(
        tables.placeOf(row, field),
        `${quote(value)} differs from ${quote(agreed)} in another row with this id. Make them agree, or give each an id of its own.`,
      );
    agreed ??= value;
  }
  return agreed;
}

/** An entry without the fields that it does not have. */
export function defined<Entry extends object>(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as Entry;
}
