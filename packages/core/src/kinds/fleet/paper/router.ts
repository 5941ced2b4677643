import {
  assignmentCost,
  countOf,
  ferryCost,
  flyingMinutes,
  type Model,
  NEVER,
  NONE,
  type Outage,
  type RouteLeg,
} from "../model/index.ts";
import { readyFor, type Traffic } from "../model/traffic.ts";
import { type FerryPath, FerryPaths } from "./ferry-paths.ts";
import { valueAfter } from "./rank.ts";

/** Where one aircraft's route ends, and its totals. */
export interface RouteTotals {
  /** NONE while an aircraft that may start anywhere has not been placed. */
  airport: number;
  landed: number;
  flights: number;
  value: number;
  cost: number;
}

/** An aircraft's state after the first legs of its route. It never changes, so routes with the same beginning share it. */
export interface RouteState extends Readonly<RouteTotals> {
  readonly aircraft: number;
  readonly previous: RouteState | undefined;
  /** The leg from `previous`; none if it only sat out a maintenance slot. */
  readonly leg: RouteLeg | undefined;
  /** How many of its maintenance slots are behind it, and when the last ends. */
  readonly slotsMet: number;
  readonly heldUntil: number;
  readonly minutesFlown: number;
}

/** The legs after `since`, or all of them, in order. */
export function legsOf(state: RouteState, since?: RouteState): RouteLeg[] {
  const legs: RouteLeg[] = [];
  for (let at: RouteState | undefined = state; at && at !== since; at = at.previous) if (at.leg) legs.push(at.leg);
  return legs.reverse();
}

/** Releases the legs after `since`, or all of them. */
export function releaseLegs(traffic: Traffic, state: RouteState, since?: RouteState): void {
  for (let at: RouteState | undefined = state; at && at !== since; at = at.previous)
    if (at.leg) traffic.release(at.leg);
}

/**
 * Extends routes by the rules: each leg leaves as early as it can, and an aircraft that is elsewhere is ferried by
 * the shortest path. A method that gives a state has booked its new legs; one that gives none has booked nothing.
 */
export class Router {
  readonly model: Model;
  /** Each aircraft before its first leg. */
  readonly starts: RouteState[];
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
      minutesFlown: 0,
      flights: 0,
      value: 0,
      cost: 0,
    }));
  }

  /**
   * Adds a flight to `totals` as if no outage, slot or airport limit were in the way, which is quick and optimistic.
   * @returns its departure, or NEVER if it could not fly even so
   */
  estimate(totals: RouteTotals, aircraft: number, flight: number): number {
    const { model } = this;
    const { flights } = model;
    const minutes = flyingMinutes(model, aircraft, flight);
    if (minutes === 0 || totals.flights + flights.counted[flight] > model.tails[aircraft].maxFlights) return NEVER;
    if (totals.airport !== flights.from[flight] && totals.airport !== NONE) {
      const path = this.paths.between(aircraft, totals.airport, flights.from[flight]);
      if (!path) return NEVER;
      totals.landed = readyFor(model, aircraft, totals.landed, NONE) + path.minutes;
      totals.cost += path.cost;
    }
    const departure = Math.max(flights.earliest[flight], readyFor(model, aircraft, totals.landed, flight));
    if (departure > flights.latest[flight]) return NEVER;
    const delay = departure - flights.expected[flight];
    totals.airport = flights.to[flight];
    totals.landed = departure + minutes;
    totals.flights += flights.counted[flight];
    totals.value = valueAfter(model.objective, totals.value, delay, totals.landed);
    totals.cost += delay * flights.delayCost[flight] + assignmentCost(model, aircraft, flight);
    return departure;
  }

  /**
   * Adds `sequence[position]` to a route: before the next maintenance slot if the aircraft can then still reach it,
   * by ferry or by the flights that follow in `sequence`, and else after it.
   */
  append(traffic: Traffic, state: RouteState, sequence: readonly number[], position: number): RouteState | undefined {
    for (let at = state; ; ) {
      const flown = this.ferryAndFly(traffic, at, sequence[position]);
      if (flown && this.hasWayToSlot(traffic, flown, sequence, position + 1)) return flown;
      if (flown) releaseLegs(traffic, flown, at);
      const later = this.meetSlot(traffic, at);
      if (!later) {
        releaseLegs(traffic, at, state);
        return undefined;
      }
      at = later;
    }
  }

  /** Takes an aircraft to as many of its remaining maintenance slots as it can reach. */
  close(traffic: Traffic, state: RouteState): RouteState {
    const later = this.meetSlot(traffic, state);
    return later ? this.close(traffic, later) : state;
  }

  private hasWayToSlot(traffic: Traffic, state: RouteState, sequence: readonly number[], position: number): boolean {
    const slot = this.slots[state.aircraft].at(state.slotsMet);
    if (!slot) return true;
    let at: RouteState = state;
    let there = this.meetSlot(traffic, at);
    for (let next = position; !there && next < sequence.length; next++) {
      const flown = this.ferryAndFly(traffic, at, sequence[next]);
      if (!flown) break;
      at = flown;
      there = this.meetSlot(traffic, at);
    }
    releaseLegs(traffic, there ?? at, state);
    return there !== undefined;
  }

  private meetSlot(traffic: Traffic, state: RouteState): RouteState | undefined {
    const slot = this.slots[state.aircraft].at(state.slotsMet);
    const there = slot && this.ferryTo(traffic, state, slot.airport);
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

  private ferryAndFly(traffic: Traffic, state: RouteState, flight: number): RouteState | undefined {
    const { flights, tails } = this.model;
    const minutes = flyingMinutes(this.model, state.aircraft, flight);
    if (minutes === 0 || state.flights + flights.counted[flight] > tails[state.aircraft].maxFlights) return undefined;
    const there = this.ferryTo(traffic, state, flights.from[flight]);
    const flown = there && this.fly(traffic, there, flight, flights.to[flight], minutes);
    if (there && !flown) releaseLegs(traffic, there, state);
    return flown;
  }

  private ferryTo(traffic: Traffic, state: RouteState, airport: number): RouteState | undefined {
    if (state.airport === airport || state.airport === NONE) return state;
    const path = this.paths.between(state.aircraft, state.airport, airport);
    return path && this.follow(traffic, state, path);
  }

  private follow(traffic: Traffic, state: RouteState, { before, last }: FerryPath): RouteState | undefined {
    const at = before ? this.follow(traffic, state, before) : state;
    const flown = at && this.fly(traffic, at, NONE, last.to, last.minutes);
    if (at && !flown) releaseLegs(traffic, at, state);
    return flown;
  }

  /** One leg, which must land before the next maintenance slot. */
  private fly(
    traffic: Traffic,
    state: RouteState,
    flight: number,
    to: number,
    minutes: number,
  ): RouteState | undefined {
    const { model } = this;
    const { flights } = model;
    const { aircraft, slotsMet, heldUntil } = state;
    const minutesFlown = state.minutesFlown + minutes;
    if (this.slots[aircraft].some((slot, index) => index >= slotsMet && minutesFlown > slot.flyingMinutes))
      return undefined;
    const ferry = flight === NONE;
    const from = ferry ? state.airport : flights.from[flight];
    const due = ferry ? heldUntil : Math.max(heldUntil, flights.earliest[flight]);
    const ready = Math.max(due, readyFor(model, aircraft, state.landed, flight));
    const landBy = this.slots[aircraft].at(slotsMet)?.from ?? NEVER;
    const latest = Math.min(ferry ? model.until : flights.latest[flight], landBy - minutes);
    const departure = traffic.firstDeparture(model.tails[aircraft].outages, from, to, minutes, ready, latest);
    if (departure === NEVER) return undefined;
    const leg = { flight, from, to, departure, arrival: departure + minutes };
    traffic.book(leg);
    const delay = ferry ? 0 : departure - flights.expected[flight];
    const price = ferry
      ? ferryCost(model, aircraft, minutes)
      : delay * flights.delayCost[flight] + assignmentCost(model, aircraft, flight);
    return {
      aircraft,
      previous: state,
      leg,
      airport: to,
      landed: leg.arrival,
      slotsMet,
      heldUntil,
      minutesFlown,
      flights: state.flights + countOf(flights, flight),
      value: valueAfter(model.objective, state.value, delay, leg.arrival),
      cost: state.cost + price,
    };
  }
}

/** A copy to pass to `estimate`. */
export function totalsOf({ airport, landed, flights, value, cost }: Readonly<RouteTotals>): RouteTotals {
  return { airport, landed, flights, value, cost };
}
