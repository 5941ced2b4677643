import { indexById, range } from "../../../common/lists.ts";
import { type AnyScenario, flatten, isMatrix, NONE } from "../packed.ts";
import type { MakespanPlan } from "../schema.ts";
import { aircraftIds, flightIds } from "../terms.ts";

/** In `Model.minutes`: the aircraft may not fly the flight. In an `Allocation`: the flight has no aircraft yet. */
export { NONE };
/** In `Model.firstRelease`: no aircraft may fly the flight. */
export const NEVER = 2 ** 31 - 1;

/** A scenario by index. The arrays of pairs are indexed `aircraft * flightCount + flight`; threads may share them. */
export interface Model {
  aircraftCount: number;
  flightCount: number;
  aircraftIds: string[];
  flightIds: string[];
  minutes: Int32Array;
  release: Int32Array;
  minFlights: Int32Array;
  maxFlights: Int32Array;
  /** For each aircraft, the flights that it may fly, by release time. Aircraft may share a list. */
  flightsOf: Int32Array[];
  /** For each flight, its first release on an aircraft that may fly it. */
  firstRelease: Int32Array;
}

/**
 * Each flight's aircraft. That is a whole plan: an aircraft ends soonest when it flies its flights in release order
 * (Mezentsev, Korotkova and Estraykh, 2020, section 3).
 */
export type Allocation = Int32Array;

/** The places of `times` from the earliest, equal ones in order. A radix sort, since there may be thousands of rows. */
function orderOf(times: Int32Array): Int32Array {
  let order = new Int32Array(times.length);
  let spare = new Int32Array(times.length);
  let latest = 0;
  for (let place = 0; place < times.length; place++) {
    order[place] = place;
    latest = Math.max(latest, times[place]);
  }
  const next = new Int32Array(257);
  for (let shift = 0; shift < 32 && latest >> shift > 0; shift += 8) {
    next.fill(0);
    for (let place = 0; place < times.length; place++) next[((times[place] >> shift) & 255) + 1]++;
    for (let digit = 1; digit < 256; digit++) next[digit] += next[digit - 1];
    for (let rank = 0; rank < times.length; rank++) spare[next[(times[order[rank]] >> shift) & 255]++] = order[rank];
    [order, spare] = [spare, order];
  }
  return order;
}

/** Turns a checked scenario into the form that the algorithms read. */
export function compile(scenario: AnyScenario): Model {
  const aircraftCount = scenario.minutes.length;
  const flightCount = scenario.minutes[0].length;
  const given = scenario.release ?? [];
  const minutes = flatten(scenario.minutes, NONE);
  const release = isMatrix(given) ? flatten(given, 0) : new Int32Array(minutes.length);
  if (!isMatrix(given)) {
    const row = Int32Array.from(given);
    for (let first = 0; first < release.length; first += flightCount) release.set(row, first);
  }
  const sharedOrder = isMatrix(given) ? undefined : orderOf(release.subarray(0, flightCount));
  const firstRelease = new Int32Array(flightCount).fill(NEVER);
  const allowed = new Int32Array(flightCount);
  const flightsOf = range(aircraftCount).map((aircraft) => {
    const first = aircraft * flightCount;
    const order = sharedOrder ?? orderOf(release.subarray(first, first + flightCount));
    let count = 0;
    for (let rank = 0; rank < flightCount; rank++) {
      const flight = order[rank];
      if (minutes[first + flight] === NONE) continue;
      allowed[count++] = flight;
      if (release[first + flight] < firstRelease[flight]) firstRelease[flight] = release[first + flight];
    }
    return count === flightCount ? order : allowed.slice(0, count);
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
