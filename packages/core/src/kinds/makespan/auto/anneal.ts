// Simulated annealing. The energy is the aircraft's weighted ends, which keeps flights on aircraft that suit
// them, plus a penalty on the square of each end past the bound, which evens the ends out as it grows.
import type { Random } from "../../../common/random.ts";
import { type Allocation, type Model, NONE } from "../model/index.ts";
import { Routes } from "../model/routes.ts";
import { CandidateLists } from "./candidate-lists.ts";
import type { WorkBound } from "./work-bound.ts";

// The shares of the moves: a swap with a flight of like length; a shift to another aircraft; a shift that passes one
// of that aircraft's flights on to a third. The rest are swaps with any flight of a suitable aircraft.
const SIMILAR_SWAP = 0.35;
const SHIFT = 0.15;
const CHAIN = 0.15;
/** A minute of waiting costs this much of a minute of flying, so that work before a wait is not quite free. */
const WAITING = 0.8;
/** An aircraft that the bound finds plenty of still has to end in time. */
const MIN_WEIGHT = 0.1;
/** What a run does to the penalty on an aircraft's flight count, if it finds it outside its limits, and if not. */
const PENALTY_RISE = 1.1;
const PENALTY_FALL = 0.995;

/** -ln of evenly spread chances: how far uphill a move may go, in temperatures. */
const THRESHOLDS = Float64Array.from({ length: 1024 }, (_, index) => -Math.log((index + 0.5) / 1024));

export interface AnnealingParameters {
  temperature: number;
  /** The penalty on a squared minute past `bound`. */
  penalty: number;
  bound: number;
  /** The makespan to beat. */
  upperBound: number;
}

/** Searches among allocations, which may break the flight-count limits on the way. */
export class Annealer {
  readonly routes: Routes;
  readonly candidates: CandidateLists;
  private upperBound = 0;
  private bound = 0;
  private penalty = 0;
  private readonly model: Model;
  private readonly random: Random;
  private readonly weights: Float64Array;
  /** By aircraft: the penalty on each flight too many or too few. */
  private readonly countPenalties: Float64Array;
  private readonly energies: Float64Array;
  /** By aircraft: 1 if it keeps the routes from being a new best plan, by its end or its count. */
  private readonly violating: Uint8Array;
  private violators = 0;

  constructor(model: Model, start: Allocation, random: Random) {
    this.model = model;
    this.random = random;
    this.routes = new Routes(model, start);
    this.candidates = new CandidateLists(model, random);
    this.weights = new Float64Array(model.aircraftCount);
    this.countPenalties = new Float64Array(model.aircraftCount);
    this.energies = new Float64Array(model.aircraftCount);
    this.violating = new Uint8Array(model.aircraftCount);
  }

  /** Takes up new multipliers, and draws afresh where to send flights. Call it before the first run. */
  setMultipliers(multipliers: WorkBound, upperBound: number): void {
    for (const [aircraft, weight] of multipliers.weights.entries()) {
      this.weights[aircraft] = Math.max(MIN_WEIGHT, weight);
      this.countPenalties[aircraft] = Math.max(
        this.countPenalties[aircraft],
        Math.abs(multipliers.countMultipliers[aircraft]),
      );
    }
    this.candidates.redraw(multipliers, upperBound);
  }

  /** Tries up to `moves` moves. @returns true, and at once, when the routes are valid and beat the upper bound */
  run(moves: number, { temperature, penalty, bound, upperBound }: AnnealingParameters): boolean {
    const { random, candidates, routes, countPenalties } = this;
    const { allocation, counts, flights } = routes;
    const { flightCount, aircraftCount } = this.model;
    this.bound = bound;
    this.upperBound = upperBound;
    this.penalty = penalty;
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      const change = this.outsideLimits(aircraft, counts[aircraft]) > 0 ? PENALTY_RISE : PENALTY_FALL;
      countPenalties[aircraft] = Math.max(temperature, Math.min(1e12, countPenalties[aircraft] * change));
      this.refresh(aircraft);
    }
    for (let move = 0; move < moves && this.violators > 0; move++) {
      const flight = random.below(flightCount);
      const from = allocation[flight];
      const draw = random.below(1 << 30);
      const kind = (draw & 255) / 256;
      const threshold = temperature * THRESHOLDS[(draw >> 8) & 1023];
      if (kind < SIMILAR_SWAP) {
        const similar = candidates.similar(flight, draw >> 18);
        if (allocation[similar] !== from) this.attempt(flight, allocation[similar], similar, from, threshold);
        continue;
      }
      const to = candidates.aircraft(flight, draw >> 18);
      if (to === from) continue;
      if (kind < SIMILAR_SWAP + SHIFT || counts[to] === 0) {
        this.attempt(flight, to, NONE, from, threshold);
        continue;
      }
      const ejected = flights[to * flightCount + random.below(counts[to])];
      const onward = kind < SIMILAR_SWAP + SHIFT + CHAIN ? candidates.aircraft(ejected, draw >> 24) : from;
      if (onward !== to) this.attempt(flight, to, ejected, onward, threshold);
    }
    return this.violators === 0;
  }

  /**
   * Moves `flight` to an aircraft, and `ejected` from there `onward`, unless the energy would rise by over `threshold`.
   */
  private attempt(flight: number, to: number, ejected: number, onward: number, threshold: number): void {
    const { routes, energies, weights } = this;
    const { minutes, flightCount } = this.model;
    const { counts } = routes;
    const from = routes.allocation[flight];
    const there = minutes[to * flightCount + flight];
    if (there === NONE) return;
    let work = weights[to] * there - weights[from] * minutes[from * flightCount + flight];
    if (ejected !== NONE) {
      const beyond = minutes[onward * flightCount + ejected];
      if (beyond === NONE) return;
      work += weights[onward] * beyond - weights[to] * minutes[to * flightCount + ejected];
    }
    const chained = onward !== from;
    const returning = chained ? NONE : ejected;
    const toCount = counts[to] + (ejected === NONE ? 1 : 0);
    const fromCount = counts[from] - (returning === NONE ? 1 : 0);
    const allowed = threshold - (1 - WAITING) * work + energies[from] + energies[to] + (chained ? energies[onward] : 0);
    const least =
      this.energy(to, routes.leastEndAfter(to, ejected, flight), toCount) +
      this.energy(from, routes.leastEndAfter(from, flight, returning), fromCount) +
      (chained ? this.energy(onward, routes.leastEndAfter(onward, NONE, ejected), counts[onward] + 1) : 0);
    if (least > allowed) return;
    const exact =
      this.energy(to, routes.endAfter(to, ejected, flight), toCount) +
      this.energy(from, routes.endAfter(from, flight, returning), fromCount) +
      (chained ? this.energy(onward, routes.endAfter(onward, NONE, ejected), counts[onward] + 1) : 0);
    if (exact > allowed) return;
    routes.change(from, flight, returning);
    routes.change(to, ejected, flight);
    this.refresh(from);
    this.refresh(to);
    if (!chained) return;
    routes.change(onward, NONE, ejected);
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
      this.weights[aircraft] * (WAITING * end + this.penalty * late * late) +
      this.countPenalties[aircraft] * this.outsideLimits(aircraft, count)
    );
  }

  private refresh(aircraft: number): void {
    const end = this.routes.ends[aircraft];
    const count = this.routes.counts[aircraft];
    this.energies[aircraft] = this.energy(aircraft, end, count);
    const violates = end >= this.upperBound || this.outsideLimits(aircraft, count) > 0 ? 1 : 0;
    this.violators += violates - this.violating[aircraft];
    this.violating[aircraft] = violates;
  }
}
