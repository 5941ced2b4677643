// A bound that is quick at any size. An aircraft ends no sooner than the release of its first flight plus its work,
// so the makespan is at least any weighted mean of those sums. Three sets of multipliers are tuned to raise that mean:
// a weight for each aircraft, one on its flight count, and one on each flight, as no two aircraft can fly it first.
import { largest, range, sum } from "../../../common/lists.ts";
import { geometric } from "../../../common/numbers.ts";
import { leastByFlight, type Model, NONE, releaseOrder } from "../model/index.ts";
import { countExcess, type Multipliers, stepCountMultiplier } from "./multipliers.ts";
import type { Task } from "./time-slicing.ts";

const FIRST_STEP = 0.2;
const LAST_STEP = 2e-4;
/** The share of the newest subgradient in the direction of a step. */
const SMOOTHING = 0.25;

export interface WorkBound extends Multipliers {
  bound: number;
  /** By aircraft: what one of its minutes is worth; the mean is 1. */
  weights: Float64Array;
}

/** The relaxation over the flights first released at `from` or later. */
class WeightedWork {
  private readonly model: Model;
  private readonly flights: Int32Array;
  private readonly from: number;
  /** A bound already proved, which stands in for the end of an aircraft without flights. */
  private readonly floor: number;
  private readonly minFlights: Int32Array;
  private readonly weights: Float64Array;
  private readonly countMultipliers: Float64Array;
  private readonly firstFlightMultipliers: Float64Array;
  // The relaxed solution at these multipliers.
  private readonly costs: Float64Array;
  private readonly cheapest: Int32Array;
  private readonly timesFirst: Int32Array;
  private readonly ends: Float64Array;
  private readonly counts: Int32Array;

  constructor(model: Model, from: number, floor: number) {
    const { aircraftCount, flightCount, firstRelease } = model;
    this.model = model;
    this.from = from;
    this.floor = floor;
    this.flights = Int32Array.from(range(flightCount).filter((flight) => firstRelease[flight] >= from));
    this.minFlights = model.minFlights.map((least) => Math.max(0, least - (flightCount - this.flights.length)));
    this.weights = new Float64Array(aircraftCount).fill(1);
    this.countMultipliers = new Float64Array(aircraftCount);
    this.firstFlightMultipliers = new Float64Array(flightCount);
    this.costs = new Float64Array(flightCount);
    this.cheapest = new Int32Array(flightCount);
    this.timesFirst = new Int32Array(flightCount);
    this.ends = new Float64Array(aircraftCount);
    this.counts = new Int32Array(aircraftCount);
  }

  /** Subgradient ascent with a shrinking step. Stops early on reaching `enough`. */
  *tune(rounds: number, enough: number): Task<WorkBound> {
    const { model, flights, weights, countMultipliers, firstFlightMultipliers, ends, counts, timesFirst } = this;
    const { aircraftCount, maxFlights } = model;
    const weightDirection = new Float64Array(aircraftCount);
    const countDirection = new Float64Array(aircraftCount);
    const share = Math.max(1, flights.length / aircraftCount);
    let best = this.snapshot(this.relax());
    const flightCost = sum(flights, (flight) => this.costs[flight]) / flights.length;
    for (let round = 0; round < rounds && best.bound <= enough - 0.999; round++) {
      const step = geometric(FIRST_STEP, LAST_STEP, round / rounds);
      const meanEnd = sum(range(aircraftCount), (aircraft) => weights[aircraft] * ends[aircraft]) / aircraftCount;
      const span = Math.max(1, meanEnd - this.from);
      let steepest = 0;
      for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
        weightDirection[aircraft] += SMOOTHING * ((ends[aircraft] - meanEnd) / span - weightDirection[aircraft]);
        const [least, most] = [this.minFlights[aircraft], maxFlights[aircraft]];
        const excess = countExcess(countMultipliers[aircraft], counts[aircraft], least, most);
        countDirection[aircraft] += SMOOTHING * (excess / share - countDirection[aircraft]);
        steepest = Math.max(steepest, Math.abs(weightDirection[aircraft]), Math.abs(countDirection[aircraft]));
      }
      const length = step / Math.max(1, steepest);
      for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
        weights[aircraft] *= Math.exp(length * weightDirection[aircraft]);
        countMultipliers[aircraft] = stepCountMultiplier(
          countMultipliers[aircraft],
          length * flightCost * countDirection[aircraft],
        );
      }
      for (const flight of flights) {
        firstFlightMultipliers[flight] = Math.max(
          0,
          firstFlightMultipliers[flight] + (step * flightCost * (timesFirst[flight] - 1)) / 4,
        );
      }
      const meanWeight = sum(weights) / aircraftCount;
      for (let aircraft = 0; aircraft < aircraftCount; aircraft++) weights[aircraft] /= meanWeight;
      const value = this.relax();
      if (value > best.bound) best = this.snapshot(value);
      yield 3 * aircraftCount * flights.length;
    }
    // A makespan is whole. The margin is far above what rounding can add to these sums.
    return { ...best, bound: Math.max(this.floor, Math.ceil(best.bound * (1 - 1e-10) - 1e-6)) };
  }

  private snapshot(bound: number): WorkBound {
    const flights = this.costs.map((cost, flight) => cost - this.firstFlightMultipliers[flight]);
    return { bound, weights: this.weights.slice(), countMultipliers: this.countMultipliers.slice(), flights };
  }

  /** Solves the relaxation. @returns its bound */
  private relax(): number {
    const { model, flights, weights, countMultipliers, firstFlightMultipliers, costs, cheapest, ends, counts } = this;
    const { aircraftCount, flightCount, minutes, maxFlights } = model;
    for (const flight of flights) costs[flight] = Infinity;
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) this.takeCheaperFlights(aircraft);
    ends.fill(0);
    counts.fill(0);
    this.timesFirst.fill(0);
    let total = 0;
    for (const flight of flights) {
      total += costs[flight] - firstFlightMultipliers[flight];
      ends[cheapest[flight]] += minutes[cheapest[flight] * flightCount + flight];
      counts[cheapest[flight]]++;
    }
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      const countMultiplier = countMultipliers[aircraft];
      total += this.open(aircraft) - countMultiplier * (countMultiplier > 0 ? maxFlights : this.minFlights)[aircraft];
    }
    return total / sum(weights);
  }

  /** Gives the aircraft each flight that costs less on it than on those before. */
  private takeCheaperFlights(aircraft: number): void {
    const { flights, costs, cheapest } = this;
    const { minutes, flightCount } = this.model;
    const weight = this.weights[aircraft];
    const countMultiplier = this.countMultipliers[aircraft];
    const row = aircraft * flightCount;
    for (let index = 0; index < flights.length; index++) {
      const flight = flights[index];
      const cost = weight * minutes[row + flight] + countMultiplier;
      if (cost >= costs[flight] || minutes[row + flight] === NONE) continue;
      costs[flight] = cost;
      cheapest[flight] = aircraft;
    }
  }

  /** Picks the aircraft's first flight. @returns the cost of waiting for it, of its multiplier and of taking it over */
  private open(aircraft: number): number {
    const { costs, cheapest, ends, counts } = this;
    const { flightCount, minutes, release, firstRelease, flightsOf } = this.model;
    const weight = this.weights[aircraft];
    const row = aircraft * flightCount;
    let least = weight * this.floor;
    let first = NONE;
    for (const flight of flightsOf[aircraft]) {
      const wait = weight * release[row + flight];
      if (wait >= least) break;
      if (firstRelease[flight] < this.from) continue;
      const cost =
        wait +
        this.firstFlightMultipliers[flight] +
        weight * minutes[row + flight] +
        this.countMultipliers[aircraft] -
        costs[flight];
      if (cost >= least) continue;
      least = cost;
      first = flight;
    }
    if (first === NONE) {
      ends[aircraft] += this.floor;
      return least;
    }
    this.timesFirst[first]++;
    ends[aircraft] += release[row + first] + minutes[row + first];
    counts[aircraft]++;
    ends[cheapest[first]] -= minutes[cheapest[first] * flightCount + first];
    counts[cheapest[first]]--;
    return least;
  }
}

/** The release time from which the remaining work, spread evenly, ends latest. */
function busiestStart(model: Model): number {
  const shortest = leastByFlight(model, (pair) => model.minutes[pair]);
  let work = 0;
  let busiest = { from: 0, end: 0 };
  for (const flight of releaseOrder(model).reverse()) {
    work += shortest[flight];
    const from = model.firstRelease[flight];
    const end = from + work / model.aircraftCount;
    if (end >= busiest.end) busiest = { from, end };
  }
  return busiest.from;
}

/**
 * A bound on the makespan, and the multipliers behind it. Tuning stops early at `enough`, the makespan of a plan in
 * hand.
 */
export function* workBound(model: Model, rounds: number, enough: number): Task<WorkBound> {
  const earliestEnds = leastByFlight(model, (pair) => model.release[pair] + model.minutes[pair]);
  const floor = largest(earliestEnds);
  const whole = yield* new WeightedWork(model, 0, floor).tune(rounds, enough);
  const from = busiestStart(model);
  // Dropping the early flights pays only if the fleet idles well after each aircraft has opened with one.
  const dropped = model.firstRelease.filter((release) => release < from).length;
  if (dropped < model.aircraftCount / 2) return whole;
  const late = yield* new WeightedWork(model, from, floor).tune(rounds, enough);
  return late.bound > whole.bound ? late : whole;
}
