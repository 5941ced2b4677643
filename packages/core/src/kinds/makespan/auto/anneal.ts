// Simulated annealing. The energy is the aircraft's ends at their prices, which keeps flights on aircraft that suit
// them, plus a fine on the square of each end past the bound, which evens the ends out as it stiffens.
import type { Random } from "../../../common/random.ts";
import { type Allocation, type Model, NONE } from "../model/index.ts";
import { Routes } from "../model/routes.ts";
import { Targets } from "./targets.ts";
import type { WorkBound } from "./work-bound.ts";

// The shares of the moves: a swap with a flight of like length; a shift to another aircraft; a shift that passes one
// of that aircraft's flights on to a third. The rest are swaps with any flight of a suitable aircraft.
const TWIN = 0.35;
const SHIFT = 0.15;
const CHAIN = 0.15;
/** A minute of waiting costs this much of a minute of flying, so that work before a wait is not quite free. */
const WAITING = 0.8;
/** An aircraft that the bound finds plenty of still has to end in time. */
const MIN_WEIGHT = 0.1;
/** What a run does to the fine on an aircraft's flight count, if it finds it outside its limits, and if not. */
const FINE_RISE = 1.1;
const FINE_FALL = 0.995;

/** -ln of evenly spread chances: how far uphill a move may go, in temperatures. */
const LEEWAYS = Float64Array.from({ length: 1024 }, (_, index) => -Math.log((index + 0.5) / 1024));

export interface Climate {
  temperature: number;
  /** The fine on a squared minute past `bound`. */
  stiffness: number;
  bound: number;
  /** The makespan to beat. */
  record: number;
}

/** Wanders among allocations, which may break the flight-count limits on the way. */
export class Annealer {
  readonly routes: Routes;
  readonly targets: Targets;
  private record = 0;
  private bound = 0;
  private stiffness = 0;
  private readonly model: Model;
  private readonly random: Random;
  private readonly weights: Float64Array;
  /** By aircraft: the fine on each flight too many or too few. */
  private readonly countFines: Float64Array;
  private readonly energies: Float64Array;
  /** By aircraft: 1 if it keeps the routes from being a record, by its end or its count. */
  private readonly blocking: Uint8Array;
  private blockers = 0;

  constructor(model: Model, start: Allocation, random: Random) {
    this.model = model;
    this.random = random;
    this.routes = new Routes(model, start);
    this.targets = new Targets(model, random);
    this.weights = new Float64Array(model.aircraftCount);
    this.countFines = new Float64Array(model.aircraftCount);
    this.energies = new Float64Array(model.aircraftCount);
    this.blocking = new Uint8Array(model.aircraftCount);
  }

  /** Takes up new prices, and draws afresh where to send flights. Call it before the first run. */
  reprice(prices: WorkBound, record: number): void {
    for (const [aircraft, weight] of prices.weights.entries()) {
      this.weights[aircraft] = Math.max(MIN_WEIGHT, weight);
      this.countFines[aircraft] = Math.max(this.countFines[aircraft], Math.abs(prices.tolls[aircraft]));
    }
    this.targets.redraw(prices, record);
  }

  /** Tries up to `moves` moves. @returns true, and at once, when the routes are valid and beat the record */
  run(moves: number, { temperature, stiffness, bound, record }: Climate): boolean {
    const { random, targets, routes, countFines } = this;
    const { allocation, counts, flights } = routes;
    const { flightCount, aircraftCount } = this.model;
    this.bound = bound;
    this.record = record;
    this.stiffness = stiffness;
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      const change = this.outsideLimits(aircraft, counts[aircraft]) > 0 ? FINE_RISE : FINE_FALL;
      countFines[aircraft] = Math.max(temperature, Math.min(1e12, countFines[aircraft] * change));
      this.refresh(aircraft);
    }
    for (let move = 0; move < moves && this.blockers > 0; move++) {
      const flight = random.below(flightCount);
      const from = allocation[flight];
      const draw = random.below(1 << 30);
      const kind = (draw & 255) / 256;
      const leeway = temperature * LEEWAYS[(draw >> 8) & 1023];
      if (kind < TWIN) {
        const twin = targets.twin(flight, draw >> 18);
        if (allocation[twin] !== from) this.attempt(flight, allocation[twin], twin, from, leeway);
        continue;
      }
      const to = targets.aircraft(flight, draw >> 18);
      if (to === from) continue;
      if (kind < TWIN + SHIFT || counts[to] === 0) {
        this.attempt(flight, to, NONE, from, leeway);
        continue;
      }
      const ousted = flights[to * flightCount + random.below(counts[to])];
      const onward = kind < TWIN + SHIFT + CHAIN ? targets.aircraft(ousted, draw >> 24) : from;
      if (onward !== to) this.attempt(flight, to, ousted, onward, leeway);
    }
    return this.blockers === 0;
  }

  /** Moves `flight` to an aircraft, and `ousted` from there `onward`, unless the energy would rise by over `leeway`. */
  private attempt(flight: number, to: number, ousted: number, onward: number, leeway: number): void {
    const { routes, energies, weights } = this;
    const { minutes, flightCount } = this.model;
    const { counts } = routes;
    const from = routes.allocation[flight];
    const there = minutes[to * flightCount + flight];
    if (there === NONE) return;
    let work = weights[to] * there - weights[from] * minutes[from * flightCount + flight];
    if (ousted !== NONE) {
      const beyond = minutes[onward * flightCount + ousted];
      if (beyond === NONE) return;
      work += weights[onward] * beyond - weights[to] * minutes[to * flightCount + ousted];
    }
    const chained = onward !== from;
    const returning = chained ? NONE : ousted;
    const toCount = counts[to] + (ousted === NONE ? 1 : 0);
    const fromCount = counts[from] - (returning === NONE ? 1 : 0);
    const allowed = leeway - (1 - WAITING) * work + energies[from] + energies[to] + (chained ? energies[onward] : 0);
    const least =
      this.energy(to, routes.leastEndAfter(to, ousted, flight), toCount) +
      this.energy(from, routes.leastEndAfter(from, flight, returning), fromCount) +
      (chained ? this.energy(onward, routes.leastEndAfter(onward, NONE, ousted), counts[onward] + 1) : 0);
    if (least > allowed) return;
    const exact =
      this.energy(to, routes.endAfter(to, ousted, flight), toCount) +
      this.energy(from, routes.endAfter(from, flight, returning), fromCount) +
      (chained ? this.energy(onward, routes.endAfter(onward, NONE, ousted), counts[onward] + 1) : 0);
    if (exact > allowed) return;
    routes.change(from, flight, returning);
    routes.change(to, ousted, flight);
    this.refresh(from);
    this.refresh(to);
    if (!chained) return;
    routes.change(onward, NONE, ousted);
    this.refresh(onward);
  }

  private outsideLimits(aircraft: number, count: number): number {
    return Math.max(0, count - this.model.maxFlights[aircraft], this.model.minFlights[aircraft] - count);
  }

  private energy(aircraft: number, end: number, count: number): number {
    // Without a branch, which would be mispredicted half the time.
    const past = end - this.bound;
    const late = past & ~(past >> 31);
    return (
      this.weights[aircraft] * (WAITING * end + this.stiffness * late * late) +
      this.countFines[aircraft] * this.outsideLimits(aircraft, count)
    );
  }

  private refresh(aircraft: number): void {
    const end = this.routes.ends[aircraft];
    const count = this.routes.counts[aircraft];
    this.energies[aircraft] = this.energy(aircraft, end, count);
    const blocks = end >= this.record || this.outsideLimits(aircraft, count) > 0 ? 1 : 0;
    this.blockers += blocks - this.blocking[aircraft];
    this.blocking[aircraft] = blocks;
  }
}
