import { entryOf, range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { Model, Routes } from "../model/index.ts";
import { type Itinerary, latenessCost, type Passengers, pairOf } from "../model/people.ts";
import { ConnectionScan } from "./connection-scan.ts";
import { isOtherService } from "./leg-terms.ts";
import { Manifest, NO_GROUPS } from "./manifest.ts";
import { FORGETTING, OFFERS, PERTURBING } from "./parameters.ts";
import { LEAST_GAIN, Rebooking } from "./rebooking.ts";
import { type Departure, type Group, Timetable } from "./timetable.ts";

/** Where every passenger travels under some routes. Never changed once made. */
export interface Seating {
  readonly routes: Routes;
  /** By itinerary. */
  readonly groups: readonly (readonly Group[])[];
  readonly cost: number;
  /** The airport of each extra flight that carries passengers. */
  readonly extraFlights: number[];
}

/** Whether a group travels on the flights and in the cabins that it booked. */
function isAsBooked(model: Model, { booked, cabins }: Itinerary, group: Group): boolean {
  return (
    group.keys.length === booked.length &&
    group.keys.every(
      (key, leg) => key === booked[leg] && (group.cabins[leg] === cabins[leg] || isOtherService(model, key)),
    )
  );
}

/** By `pairOf` two airports: the itineraries that are booked through the one and later the other. */
function itinerariesByWay(itineraries: Itinerary[]): Map<number, number[]> {
  const byWay = new Map<number, number[]>();
  for (const [itinerary, { origin, stops }] of itineraries.entries()) {
    for (let leg = 0; leg < stops.length; leg++) {
      for (let last = leg; last < stops.length; last++) {
        const known = entryOf(byWay, pairOf(leg === 0 ? origin : stops[leg - 1], stops[last]), () => []);
        if (known.at(-1) !== itinerary) known.push(itinerary);
      }
    }
  }
  return byWay;
}

/**
 * Seats the passengers on given routes, by local search. It holds one seating at a time and moves between seatings by
 * their differences, so that a small change of routes is priced quickly.
 */
export class Seater {
  readonly itineraries: Itinerary[];
  readonly timetable: Timetable;
  readonly manifest: Manifest;
  readonly scan: ConnectionScan;
  readonly rebooking: Rebooking;
  private readonly model: Model;
  private readonly passengers: Passengers;
  private travelling: Map<number, number[]> | undefined;
  /** The itineraries, in the order in which `improve` last took them. */
  private readonly order: number[];
  private current: Seating | undefined;

  constructor(model: Model, passengers: Passengers) {
    this.model = model;
    this.passengers = passengers;
    this.itineraries = passengers.itineraries;
    this.order = range(this.itineraries.length);
    this.timetable = new Timetable(model, passengers.cabins.length);
    this.manifest = new Manifest(this.timetable, this.itineraries.length);
    this.scan = new ConnectionScan(model, passengers, this.timetable);
    this.rebooking = new Rebooking(this.itineraries, this.manifest, this.scan);
  }

  /** Makes `seating` the one that the timetable and the manifest show. */
  load(seating: Seating): void {
    if (seating === this.current) return;
    this.manifest.restore(seating.groups, () => this.timetable.follow(seating.routes));
    this.current = seating;
  }

  /**
   * Seats everyone anew. The groups of `wanted` keep their journeys as far as they can, and the others their bookings.
   * @param improving whether those who arrive late as booked look for something better
   */
  seat(routes: Routes, wanted: readonly Group[] = [], improving = true): Seating {
    const { itineraries, model } = this;
    this.manifest.restore(new Array(itineraries.length).fill(NO_GROUPS), () => this.timetable.follow(routes));
    const left = itineraries.map(({ passengers }) => passengers);
    const groups: Group[] = [];
    for (const group of wanted) {
      const passengers = Math.min(group.passengers, left[group.itinerary]);
      left[group.itinerary] -= passengers;
      if (passengers > 0) groups.push({ ...group, passengers });
    }
    const isOther = (service: number): boolean => isOtherService(model, service);
    for (let itinerary = 0; itinerary < itineraries.length; itinerary++) {
      if (left[itinerary] === 0) continue;
      const { booked, cabins } = itineraries[itinerary];
      const seats = booked.some(isOther) ? cabins.map((cabin, leg) => (isOther(booked[leg]) ? 0 : cabin)) : cabins;
      groups.push({
        itinerary,
        passengers: left[itinerary],
        keys: booked,
        cabins: seats,
        cost: improving ? 0 : Infinity,
      });
    }
    this.board(groups);
    return this.snapshot();
  }

  /** The seating on other routes that differs little from `basis`. */
  reseat(basis: Seating, routes: Routes): Seating {
    if (routes.every((legs, aircraft) => legs === basis.routes[aircraft])) return basis;
    const { manifest } = this;
    this.load(basis);
    const changed = this.timetable.follow(routes);
    const affected = [...new Set(changed.flatMap(({ groups }) => groups))];
    const left = affected.flatMap(({ keys }) => keys.map((key) => manifest.legOf(key)));
    const wasFull = left.filter(({ seats, taken }) => seats.some((count, cabin) => count > 0 && taken[cabin] >= count));
    for (const group of affected) manifest.remove(group);
    this.board(affected);
    for (const leg of new Set([...changed, ...wasFull])) if (leg.runs) this.offer(leg);
    return this.snapshot();
  }

  /** Tries moves on randomly chosen groups until `work` is done. The outcome is no worse than `basis`. */
  improve(basis: Seating, random: Random, work: number): Seating {
    const { scan, rebooking, manifest } = this;
    this.load(basis);
    const until = scan.work + work;
    for (const { bumpCost } of this.timetable.departures) if (random.next() < FORGETTING) bumpCost.fill(0);
    for (const itinerary of random.shuffle(this.order)) {
      if (scan.work > until) break;
      const group = random.pick(manifest.groups[itinerary]);
      if (group.cost <= LEAST_GAIN) continue;
      if (random.next() < PERTURBING) rebooking.perturb(group, random);
      rebooking.improve(group);
    }
    return this.snapshot();
  }

  /** The groups that are booked from one airport to another and might gain by a further way between them. */
  unsatisfied(from: number, to: number): Group[] {
    const found: Group[] = [];
    this.travelling ??= itinerariesByWay(this.itineraries);
    for (const itinerary of this.travelling.get(pairOf(from, to)) ?? [])
      for (const group of this.manifest.groups[itinerary]) if (group.cost > LEAST_GAIN) found.push(group);
    return found;
  }

  /** Keeps groups on their journeys where those still work and have seats, and rebooks the others, dearest first. */
  private board(groups: Group[]): void {
    const { itineraries, manifest, rebooking } = this;
    const dearness = (group: Group): number => itineraries[group.itinerary].strandedCost;
    const waiting: [itinerary: number, passengers: number][] = [];
    const worse: Group[] = [];
    for (const group of groups.sort((a, b) => dearness(b) - dearness(a))) {
      const { itinerary, passengers, keys, cabins } = group;
      const journey = { keys, cabins, cost: this.scan.costOf(itineraries[itinerary], keys, cabins) };
      const boarding = journey.cost > dearness(group) ? 0 : Math.max(0, Math.min(passengers, manifest.room(journey)));
      if (boarding < passengers) waiting.push([itinerary, passengers - boarding]);
      if (boarding === 0) continue;
      const seated = manifest.add(itinerary, boarding, journey);
      if (journey.cost > group.cost + LEAST_GAIN) worse.push(seated);
    }
    for (const [itinerary, passengers] of waiting) worse.push(...rebooking.place(itinerary, passengers));
    for (const group of worse.sort((a, b) => b.cost - a.cost)) rebooking.improve(group);
  }

  private offer(leg: Departure): void {
    const gain = ({ itinerary, cost }: Group): number => {
      const trip = this.itineraries[itinerary];
      return leg.departure < Math.min(trip.ready, trip.readyAsBooked) ? 0 : cost - latenessCost(trip, leg.arrival);
    };
    const keen = this.unsatisfied(leg.from, leg.to).filter(
      (group) => gain(group) > LEAST_GAIN && !group.keys.includes(leg.key),
    );
    for (const group of keen.sort((a, b) => gain(b) - gain(a)).slice(0, OFFERS)) {
      if (
        leg.seats.every((seats, cabin) => seats === 0 || (leg.free(cabin) <= 0 && leg.bumpCost[cabin] >= gain(group)))
      )
        return;
      this.rebooking.improve(group);
    }
  }

  private snapshot(): Seating {
    const { manifest, timetable } = this;
    manifest.commit();
    let cost = this.passengers.fixedCost;
    for (const groups of manifest.groups)
      for (let index = 0; index < groups.length; index++) cost += groups[index].passengers * groups[index].cost;
    const extraFlights = timetable.extraFlights.filter(({ groups }) => groups.length > 0).map(({ from }) => from);
    this.current = { routes: timetable.routes, groups: manifest.groups.slice(), cost, extraFlights };
    return this.current;
  }
}

/** The groups that do not travel as booked. */
export function rebookedGroups(model: Model, { groups }: Seating): Group[] {
  const itineraries = model.passengers?.itineraries ?? [];
  const rebooked: Group[] = [];
  for (const own of groups)
    for (const group of own) if (!isAsBooked(model, itineraries[group.itinerary], group)) rebooked.push(group);
  return rebooked;
}
