import { indexById, range } from "../../../common/lists.ts";
import type { MakespanPlan, MakespanScenario } from "../schema.ts";
import { aircraftIds, flightIds, releaseOf } from "../terms.ts";

/** In `Model.minutes`: the aircraft may not fly the flight. In an `Allocation`: the flight has no aircraft yet. */
export const NONE = -1;

/** A scenario by index. The arrays of pairs are indexed `aircraft * flightCount + flight`. */
export interface Model {
  aircraftCount: number;
  flightCount: number;
  aircraftIds: string[];
  flightIds: string[];
  minutes: Int32Array;
  release: Int32Array;
  minFlights: Int32Array;
  maxFlights: Int32Array;
  /** For each aircraft, the flights that it may fly, by release time. */
  flightsOf: Int32Array[];
  /** For each flight, its first release on an aircraft that may fly it. */
  firstRelease: Int32Array;
}

/**
 * Each flight's aircraft. That is a whole plan: an aircraft ends soonest when it flies its flights in release order
 * (Mezentsev, Korotkova and Estraykh, 2020, section 3).
 */
export type Allocation = Int32Array;

/** Turns a checked scenario into the form that the algorithms read. */
export function compile(scenario: MakespanScenario): Model {
  const aircraftCount = scenario.minutes.length;
  const flightCount = scenario.minutes[0].length;
  const minutes = new Int32Array(aircraftCount * flightCount);
  const release = new Int32Array(minutes.length);
  const firstRelease = new Int32Array(flightCount).fill(2 ** 31 - 1);
  const flightsOf = scenario.minutes.map((row, aircraft) => {
    // Release and flight in one number, since a typed array sorts several times faster without a comparator.
    const keys = new Float64Array(flightCount);
    let allowed = 0;
    for (let flight = 0, pair = aircraft * flightCount; flight < flightCount; flight++, pair++) {
      minutes[pair] = row[flight] ?? NONE;
      if (minutes[pair] === NONE) continue;
      release[pair] = releaseOf(scenario, aircraft, flight);
      firstRelease[flight] = Math.min(firstRelease[flight], release[pair]);
      keys[allowed++] = release[pair] * flightCount + flight;
    }
    const sorted = keys.subarray(0, allowed).sort();
    return new Int32Array(allowed).map((_, rank) => sorted[rank] % flightCount);
  });
  return {
    aircraftCount,
    flightCount,
    aircraftIds: aircraftIds(scenario),
    flightIds: flightIds(scenario),
    minutes,
    release,
    minFlights: Int32Array.from(scenario.minutes, (_, aircraft) => scenario.minFlights?.[aircraft] ?? 0),
    maxFlights: Int32Array.from(scenario.minutes, (_, aircraft) => scenario.maxFlights?.[aircraft] ?? flightCount),
    flightsOf,
    firstRelease,
  };
}

/** For each flight, the least of `measure` over the pairs that are allowed. */
export function leastByFlight(model: Model, measure: (pair: number) => number): Float64Array {
  const least = new Float64Array(model.flightCount).fill(Infinity);
  for (let row = 0; row < model.minutes.length; row += model.flightCount) {
    for (let flight = 0; flight < model.flightCount; flight++) {
      if (model.minutes[row + flight] !== NONE) least[flight] = Math.min(least[flight], measure(row + flight));
    }
  }
  return least;
}

/** All flights, by their first release. */
export function releaseOrder({ flightCount, firstRelease }: Model): number[] {
  return range(flightCount).sort((a, b) => firstRelease[a] - firstRelease[b]);
}

/** Each aircraft's flights, in the order flown. */
export function routesOf({ aircraftCount, flightCount, release }: Model, allocation: Allocation): number[][] {
  const routes: number[][] = range(aircraftCount).map(() => []);
  for (let flight = 0; flight < flightCount; flight++) {
    if (allocation[flight] !== NONE) routes[allocation[flight]].push(flight);
  }
  return routes.map((route, aircraft) => {
    const row = aircraft * flightCount;
    return route.sort((a, b) => release[row + a] - release[row + b]);
  });
}

/** When an aircraft ends a route that is in release order. */
export function endOf({ flightCount, minutes, release }: Model, aircraft: number, route: readonly number[]): number {
  const row = aircraft * flightCount;
  return route.reduce((end, flight) => Math.max(end, release[row + flight]) + minutes[row + flight], 0);
}

/** When the last aircraft ends. */
export function makespanOf(model: Model, allocation: Allocation): number {
  return Math.max(...routesOf(model, allocation).map((route, aircraft) => endOf(model, aircraft, route)));
}

/** The timed plan in which every flight starts as early as it can. */
export function toPlan(model: Model, allocation: Allocation): MakespanPlan {
  const assignments = routesOf(model, allocation).flatMap((route, aircraft) => {
    let end = 0;
    return route.map((flight) => {
      const pair = aircraft * model.flightCount + flight;
      const start = Math.max(end, model.release[pair]);
      end = start + model.minutes[pair];
      return { flight: model.flightIds[flight], aircraft: model.aircraftIds[aircraft], start, end };
    });
  });
  return { assignments };
}

/** What still holds of a plan that may be for an older scenario; the other flights get `NONE`. */
export function fromPlan(model: Model, plan: MakespanPlan | undefined): Allocation {
  const aircraftAt = indexById(model.aircraftIds);
  const planned = new Map(plan?.assignments.map(({ flight, aircraft }) => [flight, aircraftAt.get(aircraft)]));
  return Int32Array.from(model.flightIds, (id, flight) => {
    const aircraft = planned.get(id);
    return aircraft === undefined || model.minutes[aircraft * model.flightCount + flight] === NONE ? NONE : aircraft;
  });
}
