import { type Model, NONE, type RouteLeg, type Routes } from "../model/index.ts";
import { pairOf } from "../model/people.ts";

/** Passengers of one itinerary who travel together. Never changed once made. */
export interface Group {
  readonly itinerary: number;
  readonly passengers: number;
  /** The `key` of each departure that they take, and their cabin on it. With none, they are stranded. */
  readonly keys: readonly number[];
  readonly cabins: readonly number[];
  /** For each passenger. */
  readonly cost: number;
}

/** A flight, another service or an extra flight, at its time in a plan and with its seats. */
export class Departure {
  /** Its service, or for an extra flight a number that stands for its aircraft and time. */
  readonly key: number;
  service: number;
  from = 0;
  to = 0;
  departure = 0;
  arrival = 0;
  /** False for a flight that the plan cancels. */
  runs = false;
  /** By cabin. Another service has one cabin. */
  seats: readonly number[] = [];
  readonly taken: number[];
  /** By cabin: an estimate of what it costs to move one passenger out of it. */
  readonly bumpCost: number[];
  readonly groups: Group[] = [];

  constructor(key: number, service: number, cabins: number) {
    this.key = key;
    this.service = service;
    this.taken = new Array(cabins).fill(0);
    this.bumpCost = new Array(cabins).fill(0);
  }

  free(cabin: number): number {
    return this.seats[cabin] - this.taken[cabin];
  }
}

/** The service of a leg, or NONE for a ferry that takes no passengers. One that needs no crew for them always may. */
export function serviceOf({ services, crews }: Model, { flight, extra, from, to }: RouteLeg): number {
  return flight !== NONE ? flight : extra || !crews ? (services.extraOf.get(pairOf(from, to)) ?? NONE) : NONE;
}

/** The `key` of a leg's departure, or NONE. */
export function keyOf(model: Model, aircraft: number, leg: RouteLeg): number {
  const service = serviceOf(model, leg);
  const { firstExtra } = model.services;
  return service < firstExtra ? service : firstExtra + leg.departure * model.tails.length + aircraft;
}

/** With more changes than this, sorting anew is quicker than moving each departure. */
const MANY_CHANGES = 100;

/** Everything that passengers can board under some routes. It follows the routes as they change. */
export class Timetable {
  /** Those that run, in order of time. */
  departures: Departure[] = [];
  /** The `from` of each of those. A scan passes most departures by, and reads these far sooner. */
  origins: number[] = [];
  routes: Routes;
  private readonly model: Model;
  private readonly cabins: number;
  private readonly listed: Departure[] = [];
  private readonly extras = new Map<number, Departure>();

  constructor(model: Model, cabins: number) {
    const { firstOther, firstExtra, from, to, earliest, minutes, seats } = model.services;
    this.model = model;
    this.cabins = cabins;
    this.routes = model.tails.map(() => []);
    for (let service = 0; service < firstExtra; service++) {
      const entry = new Departure(service, service, cabins);
      this.listed.push(entry);
      entry.from = from[service];
      entry.to = to[service];
      if (service < firstOther) continue;
      entry.departure = earliest[service];
      entry.arrival = earliest[service] + minutes[service];
      entry.seats = [Math.min(seats[service], 2 ** 30 - 1)];
      entry.runs = true;
    }
    this.sort();
  }

  /** Nothing, for an extra flight that is not in the routes and has nobody aboard. */
  at(key: number): Departure | undefined {
    return key < this.listed.length ? this.listed[key] : this.extras.get(key);
  }

  get extraFlights(): Departure[] {
    return [...this.extras.values()].filter(({ runs }) => runs);
  }

  /** The place in `departures` of the first that leaves at `time` or later. */
  firstFrom(time: number): number {
    let low = 0;
    for (let high = this.departures.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.departures[middle].departure < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** @returns the departures that are new or gone, or have other times or seats. Their groups are still aboard. */
  follow(routes: Routes): Departure[] {
    const { model } = this;
    for (const [key, extra] of this.extras) if (!extra.runs && extra.groups.length === 0) this.extras.delete(key);
    const changes = new Map<number, { leg: RouteLeg; seats: readonly number[] } | undefined>();
    for (let aircraft = 0; aircraft < routes.length; aircraft++) {
      if (routes[aircraft] === this.routes[aircraft]) continue;
      for (const leg of this.routes[aircraft]) {
        const key = keyOf(model, aircraft, leg);
        if (!changes.has(key)) changes.set(key, undefined);
      }
      for (const leg of routes[aircraft])
        changes.set(keyOf(model, aircraft, leg), { leg, seats: model.tails[aircraft].cabins });
    }
    changes.delete(NONE);
    this.routes = routes;
    const many = changes.size > MANY_CHANGES;
    const changed: Departure[] = [];
    for (const [key, now] of changes) {
      const entry = this.at(key) ?? new Departure(key, NONE, this.cabins);
      if (now && entry.runs && entry.seats === now.seats && sameTimes(entry, now.leg)) continue;
      changed.push(entry);
      if (entry.runs && !many) this.remove(entry);
      entry.runs = now !== undefined;
      if (!now) continue;
      const { from, to, departure, arrival } = now.leg;
      Object.assign(entry, { service: serviceOf(model, now.leg), from, to, departure, arrival, seats: now.seats });
      entry.bumpCost.fill(0);
      if (key >= this.listed.length) this.extras.set(key, entry);
      if (!many) this.insert(entry);
    }
    if (many) this.sort();
    return changed;
  }

  private remove(entry: Departure): void {
    const place = this.departures.indexOf(entry, this.firstFrom(entry.departure));
    this.departures.splice(place, 1);
    this.origins.splice(place, 1);
  }

  private insert(entry: Departure): void {
    const place = this.firstFrom(entry.departure);
    this.departures.splice(place, 0, entry);
    this.origins.splice(place, 0, entry.from);
  }

  private sort(): void {
    const all = [...this.listed, ...this.extras.values()];
    this.departures = all.filter(({ runs }) => runs).sort((a, b) => a.departure - b.departure);
    this.origins = this.departures.map(({ from }) => from);
  }
}

function sameTimes(entry: Departure, leg: RouteLeg): boolean {
  return (
    entry.departure === leg.departure && entry.arrival === leg.arrival && entry.from === leg.from && entry.to === leg.to
  );
}
