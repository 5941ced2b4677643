// Finds the flights that a booking or a duty names. A flight number alone may mean several: one a day, and one for each leg.
import { fromMinute, type Time, toMinute } from "../../../common/time.ts";
import { quote } from "../../../input/faults.ts";
import { listSome } from "../../../tables/report.ts";
import type { Place } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { FlightRow } from "./columns.ts";
import type { RowOfFlights } from "./people-columns.ts";

/** A flight or another service, as others refer to it. */
export interface KnownLeg {
  row: FlightRow;
  /** Its id as the user wrote it, before any date or origin was added. */
  number: string;
  day: string | undefined;
  departure: number;
  arrival: number;
  /** It is on the days chosen, and so in the scenario. */
  kept: boolean;
}

/** One flight of a booking or a duty, with the row that names it. */
export interface NamedLeg<Row> {
  row: Row;
  id: string;
  /** Absent if there is no such flight. The scenario's check says so, unless its day is not among those chosen. */
  leg?: KnownLeg;
  kept: boolean;
}

/** Call it before ids are made unique. */
export function knownLeg(row: FlightRow, kept: boolean, tables: FoundTables): KnownLeg {
  const departure = toMinute(row.departure);
  const arrival = row.arrival === undefined ? departure + (row.minutes ?? 0) : toMinute(row.arrival);
  return { row, number: row.id, day: tables.dayOf(row, "departure"), departure, arrival, kept };
}

/** When a leg is to land, in the style of its departure. */
export function landing(leg: KnownLeg | undefined): Time | undefined {
  return leg && fromMinute(leg.arrival, typeof leg.row.departure === "string");
}

/** Two systems print one flight as "ZZ 0042" and "zz42". */
const loosely = (name: string): string =>
  name
    .toUpperCase()
    .replace(/\s/g, "")
    .replace(/(?<!\d)0+(?=\d)/, "");

const NEXT_FLIGHT_WITHIN = 24 * 60;

export class FlightIndex {
  private readonly exact = new Map<string, KnownLeg[]>();
  private readonly loose = new Map<string, KnownLeg[]>();

  /** Call it once ids are unique. */
  constructor(
    legs: readonly KnownLeg[],
    private readonly tables: FoundTables,
  ) {
    const add = (index: Map<string, KnownLeg[]>, names: string[], leg: KnownLeg): void => {
      for (const name of new Set(names)) if (!index.get(name)?.push(leg)) index.set(name, [leg]);
    };
    for (const leg of legs.toSorted((a, b) => a.departure - b.departure)) {
      const { number, day, row } = leg;
      const withCarrier = `${row.carrier ?? ""}${number}`;
      const names = [number, withCarrier].flatMap((name) => [
        name,
        `${name}/${day}`,
        `${name}/${row.from}`,
        `${name}/${day}/${row.from}`,
      ]);
      add(this.exact, [row.id, ...names], leg);
      add(this.loose, [number, withCarrier].map(loosely), leg);
    }
  }

  /** The flights of a row's list, one after another. `previous` is the leg before it, in a table with a row for each. */
  legsOf<Row extends RowOfFlights>(row: Row, previous?: KnownLeg): NamedLeg<Row>[] {
    const names = (row.flights ?? []).flatMap((item) => this.split(item));
    const day = row.date ?? row.departure;
    const legs: NamedLeg<Row>[] = [];
    for (const [index, name] of names.entries()) {
      // The row's date and origin are those of its first flight.
      const leg = this.find(
        name,
        row,
        index === 0 ? { day, from: row.from } : {},
        index === 0 ? previous : legs.at(-1)?.leg,
      );
      const onward = leg && names.length === 1 ? this.throughTo(leg, row) : [];
      if (leg === undefined) legs.push({ row, id: name, kept: this.tables.againstChosenDays(day) === 0 });
      else legs.push(...[leg, ...onward].map((each) => ({ row, id: each.row.id, leg: each, kept: each.kept })));
    }
    return legs;
  }

  /** "F1 F2", "F1>F2" and "F1-F2" are lists, unless they are one flight's name. */
  private split(item: string): string[] {
    const isKnown = (name: string): boolean => this.exact.has(name) || this.loose.has(loosely(name));
    if (isKnown(item)) return [item];
    const splits = [/\s*(?:->|[→>+]| [-/] )\s*/, /\s+/, /\s*-\s*/, /\s*\/\s*/].map((mark) => item.split(mark));
    return (
      splits.find((parts) => parts.every(isKnown)) ?? splits.slice(0, 2).find((parts) => parts.some(isKnown)) ?? [item]
    );
  }

  private named(name: string, { carrier }: RowOfFlights, place: () => Place): KnownLeg[] {
    const spellings = carrier === undefined ? [name] : [carrier + name, name];
    // Another airline's flight of the same number is not ours.
    const ofCarrier = (legs: KnownLeg[] = []): KnownLeg[] =>
      legs.filter(({ row }) => (row.carrier ?? carrier) === (carrier ?? row.carrier));
    const exact = spellings.map((each) => ofCarrier(this.exact.get(each))).find(({ length }) => length > 0);
    if (exact !== undefined) return exact;
    const loose = spellings.flatMap((each) => ofCarrier(this.loose.get(loosely(each))));
    if (loose.length > 0)
      this.tables.assume(
        place(),
        "restoredIds",
        `${quote(name)} was read as ${quote(loose[0].number)}, and so were ids like it.`,
      );
    return loose;
  }

  private find(
    name: string,
    row: RowOfFlights,
    { day, from }: { day?: string; from?: string },
    previous: KnownLeg | undefined,
  ): KnownLeg | undefined {
    const { tables } = this;
    const place = (): Place => tables.placeOf(row, "flights");
    const all = this.named(name, row, place);
    const fitting = all.filter((leg) => (from ?? leg.row.from) === leg.row.from);
    const onDay = fitting.filter((leg) => (day ?? leg.day) === (leg.day ?? day));
    if (onDay.length === 1) return onDay[0];
    const next = (onDay.length > 0 ? onDay : fitting).find(
      (leg) =>
        leg.row.from === previous?.row.to &&
        leg.departure > previous.departure &&
        leg.departure - previous.arrival < NEXT_FLIGHT_WITHIN,
    );
    const kept = onDay.filter((leg) => leg.kept);
    if (next !== undefined || kept.length === 1) return next ?? kept[0];
    if (kept.length === 0 && onDay.length > 0) return onDay[0];
    if (kept.length > 1)
      tables.fault(
        place(),
        `${quote(name)} may be ${listSome(
          kept.map((leg) => leg.row.id),
          3,
        )}. Write one of these, or add the columns date and from.`,
      );
    else if (all.length > 0 && tables.againstChosenDays(day) === 0)
      tables.fault(
        place(),
        `${quote(name)} does not leave${from === undefined ? "" : ` ${quote(from)}`}${day === undefined ? "" : ` on ${day}`}. Check the row against the flights.`,
      );
    return undefined;
  }

  /** The further legs of a through flight that a row takes to its own destination. */
  private throughTo(first: KnownLeg, row: RowOfFlights): KnownLeg[] {
    const legs = [first];
    const sameNumber = this.exact.get(first.number) ?? [];
    for (let last = first; row.to !== undefined && last.row.to !== row.to; last = legs[legs.length - 1]) {
      const next = sameNumber.find(
        (leg) =>
          leg.row.from === last.row.to &&
          leg.departure > last.departure &&
          leg.departure - last.arrival < NEXT_FLIGHT_WITHIN,
      );
      if (next === undefined) {
        this.tables.fault(
          this.tables.placeOf(row, "to"),
          `${quote(first.number)} goes to ${quote(first.row.to)}, and not to ${quote(row.to)}. Check the row against the flights.`,
        );
        return [];
      }
      legs.push(next);
    }
    return legs.slice(1);
  }
}
