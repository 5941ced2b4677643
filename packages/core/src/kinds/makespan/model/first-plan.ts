// A valid plan, or the proof that there is none. Time never makes a scenario infeasible; only forbidden pairs and
// flight-count limits do, and those form a bipartite matching.

import { counted, listed } from "../../../common/format.ts";
import { range, sum } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import { type Allocation, endOf, type Model, NEVER, NONE, releaseOrder, routesOf } from "./index.ts";

function flightsWithoutAircraft(model: Model): Note[] {
  const ids = model.flightIds.filter((_, flight) => model.firstRelease[flight] === NEVER);
  if (ids.length === 0) return [];
  const detail = `No aircraft may fly ${ids.length === 1 ? "flight" : "flights"} ${listed(ids)}: the minutes are null on every aircraft.`;
  return [{ code: "noAircraftAllowed", detail, ids }];
}

/** Gives each flight without an aircraft to one on which it is short and ends early, and which has room if any has. */
function fillGreedily(model: Model, allocation: Allocation): void {
  const { aircraftCount, flightCount, minutes, release, maxFlights } = model;
  const routes = routesOf(model, allocation);
  const ends = routes.map((route, aircraft) => endOf(model, aircraft, route));
  // A needlessly long flight takes time from all that follow, so its length counts for more than its own end.
  const lengthWeight = Math.sqrt(flightCount / aircraftCount);
  for (const flight of releaseOrder(model)) {
    if (allocation[flight] !== NONE) continue;
    let least = Infinity;
    for (let aircraft = 0, pair = flight; aircraft < aircraftCount; aircraft++, pair += flightCount) {
      if (minutes[pair] === NONE) continue;
      const full = routes[aircraft].length >= maxFlights[aircraft] ? 1e12 : 0;
      const length = full + (1 + lengthWeight) * minutes[pair];
      // Each look into a column misses the cache, so the release is read only if it can matter.
      if (length + ends[aircraft] >= least) continue;
      const cost = length + Math.max(ends[aircraft], release[pair]);
      if (cost >= least) continue;
      least = cost;
      allocation[flight] = aircraft;
    }
    const chosen = allocation[flight];
    const pair = chosen * flightCount + flight;
    ends[chosen] = Math.max(ends[chosen], release[pair]) + minutes[pair];
    routes[chosen].push(flight);
  }
}

/** Moves flights along chains of aircraft until all counts are within their limits. */
class CountRepair {
  private readonly model: Model;
  private readonly allocation: Allocation;
  private readonly routes: number[][];

  constructor(model: Model, allocation: Allocation) {
    this.model = model;
    this.allocation = allocation;
    this.routes = routesOf(model, allocation);
  }

  /** @returns why the limits cannot be met, or nothing if they now are */
  run(): Note[] {
    const { minFlights, maxFlights } = this.model;
    for (const [aircraft, route] of this.routes.entries()) {
      while (route.length > maxFlights[aircraft]) {
        const stuck = this.shift(aircraft, true);
        if (stuck) return [this.tooLittleRoom(stuck)];
      }
    }
    for (const [aircraft, route] of this.routes.entries()) {
      while (route.length < minFlights[aircraft]) {
        const stuck = this.shift(aircraft, false);
        if (stuck) return [this.tooFewFlights(stuck)];
      }
    }
    return [];
  }

  /**
   * Passes one flight out of `origin` to an aircraft with room, or into it from one with a flight to spare.
   * @returns if no chain does that, the aircraft that were reached: together they break Hall's condition
   */
  private shift(origin: number, outward: boolean): number[] | undefined {
    const { minFlights, maxFlights } = this.model;
    const spare = (aircraft: number): number => {
      const flown = this.routes[aircraft].length;
      return outward ? maxFlights[aircraft] - flown : flown - minFlights[aircraft];
    };
    const others = range(this.routes.length).sort((a, b) => spare(b) - spare(a));
    const cameFrom = new Map([[origin, { aircraft: NONE, flight: NONE }]]);
    for (const aircraft of cameFrom.keys()) {
      for (const other of others) {
        if (cameFrom.has(other)) continue;
        const flight = outward ? this.cheapestToPass(aircraft, other) : this.cheapestToPass(other, aircraft);
        if (flight === NONE) continue;
        cameFrom.set(other, { aircraft, flight });
        if (spare(other) <= 0) continue;
        for (let at = other, link = cameFrom.get(at); link && at !== origin; link = cameFrom.get(at)) {
          this.move(link.flight, outward ? at : link.aircraft);
          at = link.aircraft;
        }
        return undefined;
      }
    }
    return [...cameFrom.keys()].sort((a, b) => a - b);
  }

  private cheapestToPass(from: number, to: number): number {
    const { flightCount, minutes } = this.model;
    let cheapest = NONE;
    let least = Infinity;
    for (const flight of this.routes[from]) {
      const there = minutes[to * flightCount + flight];
      const added = there - minutes[from * flightCount + flight];
      if (there === NONE || added >= least) continue;
      least = added;
      cheapest = flight;
    }
    return cheapest;
  }

  private move(flight: number, to: number): void {
    const route = this.routes[this.allocation[flight]];
    route.splice(route.indexOf(flight), 1);
    this.routes[to].push(flight);
    this.allocation[flight] = to;
  }

  private tooLittleRoom(group: number[]): Note {
    const ids = group.map((aircraft) => this.model.aircraftIds[aircraft]);
    const flights = this.flightIdsOn(group);
    const room = sum(group, (aircraft) => this.model.maxFlights[aircraft]);
    const detail = `${counted(flights.length, "flight")} (${listed(flights)}) may be flown only by aircraft ${listed(ids)}, whose maxFlights leave room for ${room}. Raise those limits or allow other aircraft.`;
    return { code: "maxFlightsTooLow", detail, ids };
  }

  private tooFewFlights(group: number[]): Note {
    const ids = group.map((aircraft) => this.model.aircraftIds[aircraft]);
    const flights = this.flightIdsOn(group);
    const wanted = sum(group, (aircraft) => this.model.minFlights[aircraft]);
    const allowed =
      flights.length === 0
        ? "none is"
        : `only ${flights.length} (${listed(flights)}) ${flights.length === 1 ? "is" : "are"}`;
    const detail = `The minFlights of aircraft ${listed(ids)} ask for ${counted(wanted, "flight")}, but ${allowed} allowed on them. Lower those limits or allow more flights.`;
    return { code: "minFlightsTooHigh", detail, ids };
  }

  private flightIdsOn(group: number[]): string[] {
    const flights = group.flatMap((aircraft) => this.routes[aircraft]).sort((a, b) => a - b);
    return flights.map((flight) => this.model.flightIds[flight]);
  }
}

/**
 * Makes `allocation` valid in place, keeping what it can of it.
 * @returns the reasons if no valid allocation exists, else an empty list
 */
export function makeValid(model: Model, allocation: Allocation): Note[] {
  const reasons = flightsWithoutAircraft(model);
  if (reasons.length > 0) return reasons;
  fillGreedily(model, allocation);
  return new CountRepair(model, allocation).run();
}
