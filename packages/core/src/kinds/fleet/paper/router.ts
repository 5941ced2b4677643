import { assignmentCost, flyingMinutes, type Model, NEVER, NONE, type Outage, type RouteLeg } from "../model/index.ts";
import { readyFor, type Traffic } from "../model/traffic.ts";
import { type FerryPath, FerryPaths } from "./ferry-paths.ts";
import { burdenAfter } from "./rank.ts";

/** What one aircraft's route comes to. */
export interface Tally {
  /** NONE while an aircraft that may start anywhere has not been placed. */
  airport: number;
  landed: number;
  flights: number;
  burden: number;
  cost: number;
}

/** An aircraft on the ground after some legs. It never changes, so routes with the same beginning share it. */
export interface Stand extends Readonly<Tally> {
  readonly aircraft: number;
  readonly previous: Stand | undefined;
  /** The leg from `previous`; none if it only sat out a maintenance slot. */
  readonly leg: RouteLeg | undefined;
  /** How many of its maintenance slots are behind it, and when the last ends. */
  readonly slotsMet: number;
  readonly heldUntil: number;
}

/** The legs after `since`, or all of them, in order. */
export function legsOf(stand: Stand, since?: Stand): RouteLeg[] {
  const legs: RouteLeg[] = [];
  for (let at: Stand | undefined = stand; at && at !== since; at = at.previous) if (at.leg) legs.push(at.leg);
  return legs.reverse();
}

/** Releases the legs after `since`, or all of them. */
export function unbook(traffic: Traffic, stand: Stand, since?: Stand): void {
  for (let at: Stand | undefined = stand; at && at !== since; at = at.previous) if (at.leg) traffic.release(at.leg);
}

/**
 * Extends routes by the rules: each leg leaves as early as it can, and an aircraft that is elsewhere is ferried by
 * the shortest path. A method that gives a stand has booked its new legs; one that gives none has booked nothing.
 */
export class Router {
  readonly model: Model;
  /** Each aircraft before its first leg. */
  readonly starts: Stand[];
  /** By aircraft: its maintenance slots, in order. */
  readonly slots: Outage[][];
  private readonly paths: FerryPaths;

  constructor(model: Model) {
    this.model = model;
    this.paths = new FerryPaths(model);
    this.slots = model.tails.map(({ outages }) => outages.filter(({ airport }) => airport !== NONE));
    this.starts = model.tails.map(({ airport, landed }, aircraft) => ({
      aircraft,
      previous: undefined,
      leg: undefined,
      airport,
      landed,
      slotsMet: 0,
      heldUntil: 0,
      flights: 0,
      burden: 0,
      cost: 0,
    }));
  }

  /**
   * Adds a flight to `tally` as if no outage, slot or airport limit were in the way, which is quick and optimistic.
   * @returns its departure, or NEVER if it could not fly even so
   */
  estimate(tally: Tally, aircraft: number, flight: number): number {
    const { model } = this;
    const { flights } = model;
    const minutes = flyingMinutes(model, aircraft, flight);
    if (minutes === 0 || tally.flights >= model.tails[aircraft].maxFlights) return NEVER;
    if (tally.airport !== flights.from[flight] && tally.airport !== NONE) {
      const path = this.paths.between(aircraft, tally.airport, flights.from[flight]);
      if (!path) return NEVER;
      tally.landed = readyFor(model, aircraft, tally.landed, NONE) + path.minutes;
      tally.cost += path.cost;
    }
    const departure = Math.max(flights.earliest[flight], readyFor(model, aircraft, tally.landed, flight));
    if (departure > flights.latest[flight]) return NEVER;
    const delay = departure - flights.expected[flight];
    tally.airport = flights.to[flight];
    tally.landed = departure + minutes;
    tally.flights++;
    tally.burden = burdenAfter(model.objective, tally.burden, delay, tally.landed);
    tally.cost += delay * flights.delayCost[flight] + assignmentCost(model, aircraft, flight);
    return departure;
  }

  /**
   * Adds `sequence[position]` to a route: before the next maintenance slot if the aircraft can then still reach it,
   * by ferry or by the flights that follow in `sequence`, and else after it.
   */
  append(traffic: Traffic, stand: Stand, sequence: readonly number[], position: number): Stand | undefined {
    for (let at = stand; ; ) {
      const flown = this.ferryAndFly(traffic, at, sequence[position]);
      if (flown && this.hasWayToSlot(traffic, flown, sequence, position + 1)) return flown;
      if (flown) unbook(traffic, flown, at);
      const later = this.meetSlot(traffic, at);
      if (!later) {
        unbook(traffic, at, stand);
        return undefined;
      }
      at = later;
    }
  }

  /** Takes an aircraft to as many of its remaining maintenance slots as it can reach. */
  close(traffic: Traffic, stand: Stand): Stand {
    const later = this.meetSlot(traffic, stand);
    return later ? this.close(traffic, later) : stand;
  }

  private hasWayToSlot(traffic: Traffic, stand: Stand, sequence: readonly number[], position: number): boolean {
    const slot = this.slots[stand.aircraft].at(stand.slotsMet);
    if (!slot) return true;
    let at: Stand = stand;
    let there = this.meetSlot(traffic, at);
    for (let next = position; !there && next < sequence.length; next++) {
      const flown = this.ferryAndFly(traffic, at, sequence[next]);
      if (!flown) break;
      at = flown;
      there = this.meetSlot(traffic, at);
    }
    unbook(traffic, there ?? at, stand);
    return there !== undefined;
  }

  private meetSlot(traffic: Traffic, stand: Stand): Stand | undefined {
    const slot = this.slots[stand.aircraft].at(stand.slotsMet);
    const there = slot && this.ferryTo(traffic, stand, slot.airport);
    if (!there) return undefined;
    const heldUntil = Math.max(there.heldUntil, slot.to);
    return {
      ...there,
      previous: there,
      leg: undefined,
      airport: slot.airport,
      slotsMet: there.slotsMet + 1,
      heldUntil,
    };
  }

  private ferryAndFly(traffic: Traffic, stand: Stand, flight: number): Stand | undefined {
    const { flights, tails } = this.model;
    const minutes = flyingMinutes(this.model, stand.aircraft, flight);
    if (minutes === 0 || stand.flights >= tails[stand.aircraft].maxFlights) return undefined;
    const there = this.ferryTo(traffic, stand, flights.from[flight]);
    const flown = there && this.fly(traffic, there, flight, flights.to[flight], minutes);
    if (there && !flown) unbook(traffic, there, stand);
    return flown;
  }

  private ferryTo(traffic: Traffic, stand: Stand, airport: number): Stand | undefined {
    if (stand.airport === airport || stand.airport === NONE) return stand;
    const path = this.paths.between(stand.aircraft, stand.airport, airport);
    return path && this.follow(traffic, stand, path);
  }

  private follow(traffic: Traffic, stand: Stand, { before, last }: FerryPath): Stand | undefined {
    const at = before ? this.follow(traffic, stand, before) : stand;
    const flown = at && this.fly(traffic, at, NONE, last.to, last.minutes);
    if (at && !flown) unbook(traffic, at, stand);
    return flown;
  }

  /** One leg, which must land before the next maintenance slot. */
  private fly(traffic: Traffic, stand: Stand, flight: number, to: number, minutes: number): Stand | undefined {
    const { model } = this;
    const { flights, costs } = model;
    const { aircraft, slotsMet, heldUntil } = stand;
    const ferry = flight === NONE;
    const from = ferry ? stand.airport : flights.from[flight];
    const due = ferry ? heldUntil : Math.max(heldUntil, flights.earliest[flight]);
    const ready = Math.max(due, readyFor(model, aircraft, stand.landed, flight));
    const landBy = this.slots[aircraft].at(slotsMet)?.from ?? NEVER;
    const latest = Math.min(ferry ? model.until : flights.latest[flight], landBy - minutes);
    const departure = traffic.firstDeparture(model.tails[aircraft].outages, from, to, minutes, ready, latest);
    if (departure === NEVER) return undefined;
    const leg = { flight, from, to, departure, arrival: departure + minutes };
    traffic.book(leg);
    const delay = ferry ? 0 : departure - flights.expected[flight];
    const price = ferry
      ? costs.ferry + costs.ferryMinute * minutes
      : delay * flights.delayCost[flight] + assignmentCost(model, aircraft, flight);
    return {
      aircraft,
      previous: stand,
      leg,
      airport: to,
      landed: leg.arrival,
      slotsMet,
      heldUntil,
      flights: stand.flights + (ferry ? 0 : 1),
      burden: burdenAfter(model.objective, stand.burden, delay, leg.arrival),
      cost: stand.cost + price,
    };
  }
}

/** A copy to pass to `estimate`. */
export function tallyOf({ airport, landed, flights, burden, cost }: Readonly<Tally>): Tally {
  return { airport, landed, flights, burden, cost };
}
