// Can a deadline be met? Give each flight a multiplier as its value, and let each aircraft pack the most valuable
// flights that it can fly in time. If together they collect less than all flights are worth, no plan meets the
// deadline.
import { largest, sum } from "../../../common/lists.ts";
import { leastByFlight, type Model } from "../model/index.ts";
import type { Domains } from "./domains.ts";
import { Knapsack } from "./knapsack.ts";
import { countExcess, type Multipliers, stepCountMultiplier } from "./multipliers.ts";

/** A knapsack counts time in grains of several minutes where it would otherwise be wider than this. */
export const MAX_WIDTH = 4096;
/** The same for each flight in it: few flights have few sums to tell apart. */
const MAX_WIDTH_PER_FLIGHT = 64;
/** Multipliers are rounded to whole numbers that sum to about this, so that a proof rests on exact arithmetic. */
const MULTIPLIER_TOTAL = 2 ** 29;
/** Multipliers that are less than this share of the flights' minutes no longer steer the search. */
const NEGLIGIBLE = 0.02;
/** The share of the newest round in the direction of a step, and in `usage`. */
const DIRECTION_SMOOTHING = 0.2;
const USAGE_SMOOTHING = 0.08;

/** The Lagrangian relaxation of "each flight exactly once", raised by subgradient steps with momentum. */
export class Relaxation {
  /** By pair: how often the aircraft has lately packed the flight, from 0 to 1. It estimates a fractional plan. */
  readonly usage: Float32Array;
  /**
   * At the best multipliers, what the aircraft collect beyond the flights' worth. Negative: the deadline cannot be met.
   */
  slack = Infinity;
  private readonly best: Multipliers;
  private readonly trial: Multipliers;
  private readonly shortest: Float64Array;
  private readonly knapsack: Knapsack;
  /** The undecided flights. */
  private flights: number[] = [];
  private readonly rounded: Int32Array;
  /** Rounded multipliers to one of the real ones. */
  private scale = 1;
  /** Running means of how many aircraft pack each flight, and of how many flights each aircraft packs. */
  private readonly coverage: Float64Array;
  private readonly counts: Float64Array;

  constructor(model: Model, multipliers: Multipliers) {
    const { aircraftCount, flightCount, minutes } = model;
    this.shortest = leastByFlight(model, (pair) => minutes[pair]);
    this.usage = new Float32Array(aircraftCount * flightCount);
    this.best = structuredClone(multipliers);
    this.trial = structuredClone(multipliers);
    this.knapsack = new Knapsack(flightCount);
    this.rounded = new Int32Array(flightCount);
    this.coverage = new Float64Array(flightCount);
    this.counts = new Float64Array(aircraftCount);
  }

  /** A copy of the best multipliers. */
  multipliers(): Multipliers {
    return { flights: this.best.flights.slice(), countMultipliers: this.best.countMultipliers.slice() };
  }

  restore(multipliers: Multipliers): void {
    copy(multipliers, this.best);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const { work } = this.knapsack;
    this.knapsack.work = 0;
    return work;
  }

  /** Starts over on propagated domains, from the best multipliers so far. @returns whether any flight is undecided */
  restart({ sizes, undecided, model }: Domains): boolean {
    this.flights = [];
    for (let flight = 0; flight < sizes.length; flight++) if (sizes[flight] > 1) this.flights.push(flight);
    this.coverage.fill(0);
    this.counts.fill(0);
    for (const [aircraft, { count, flights }] of undecided.entries()) {
      for (let index = 0; index < count; index++) {
        const usage = this.usage[aircraft * model.flightCount + flights[index]];
        this.coverage[flights[index]] += usage;
        this.counts[aircraft] += usage;
      }
    }
    this.resetIfNegligible();
    copy(this.best, this.trial);
    this.slack = Infinity;
    return this.flights.length > 0;
  }

  /** Tries the multipliers in hand, then moves them by `step`, a share of the mean multiplier. */
  ascend(domains: Domains, step: number): void {
    const { trial, coverage, counts, usage } = this;
    const { packed } = this.knapsack;
    const { undecided, model } = domains;
    let slack = -this.round(trial);
    for (const flight of this.flights) coverage[flight] *= 1 - DIRECTION_SMOOTHING;
    for (let aircraft = 0; aircraft < undecided.length; aircraft++) {
      slack += this.pack(domains, aircraft, trial) + this.countTerm(domains, aircraft, trial);
      const { count, flights } = undecided[aircraft];
      const row = aircraft * model.flightCount;
      counts[aircraft] *= 1 - DIRECTION_SMOOTHING;
      for (let index = 0; index < count; index++) {
        const flight = flights[index];
        usage[row + flight] += USAGE_SMOOTHING * (packed[index] - usage[row + flight]);
        coverage[flight] += DIRECTION_SMOOTHING * packed[index];
        counts[aircraft] += DIRECTION_SMOOTHING * packed[index];
      }
    }
    if (slack / this.scale < this.slack) {
      this.slack = slack / this.scale;
      copy(trial, this.best);
    }
    this.move(domains, step);
  }

  /** Decides every pair for which the other choice would use up more than `fixingShare` times the slack. */
  fix(domains: Domains, fixingShare: number): void {
    const { knapsack, best } = this;
    let slack = -this.round(best);
    const losses = domains.undecided.map(({ count }, aircraft) => {
      slack += this.pack(domains, aircraft, best) + this.countTerm(domains, aircraft, best);
      knapsack.probe();
      return knapsack.losses.slice(0, count);
    });
    for (const [aircraft, { count, flights }] of domains.undecided.entries()) {
      for (let index = 0; index < count; index++) {
        const loss = losses[aircraft][index];
        if (loss > fixingShare * slack) domains.forbid(aircraft, flights[index]);
        else if (-loss > fixingShare * slack) domains.assign(aircraft, flights[index]);
      }
    }
  }

  /**
   * Flights far from the bottleneck are worth nothing. Once only they are left, their multipliers start afresh, by
   * length.
   */
  private resetIfNegligible(): void {
    const { flights, best, shortest } = this;
    if (sum(flights, (flight) => Math.abs(best.flights[flight]) - NEGLIGIBLE * shortest[flight]) >= 0) return;
    for (const flight of flights) best.flights[flight] = shortest[flight];
    best.countMultipliers.fill(0);
  }

  /** Raises the multipliers of flights that few take. The sum is kept, or all would sink to 0, which proves nothing. */
  private move({ undecided }: Domains, step: number): void {
    const { flights, coverage, counts } = this;
    const { flights: multipliers, countMultipliers } = this.trial;
    let meanCoverage = 0;
    let meanMultiplier = 0;
    for (const flight of flights) {
      meanCoverage += coverage[flight] / flights.length;
      meanMultiplier += Math.abs(multipliers[flight]) / flights.length;
    }
    const share = Math.max(1, flights.length / undecided.length);
    const excesses = undecided.map(({ least, most }, aircraft) =>
      countExcess(countMultipliers[aircraft], counts[aircraft], least, most),
    );
    let norm = 1e-12;
    for (const flight of flights) norm += (meanCoverage - coverage[flight]) ** 2;
    for (const excess of excesses) norm += excess ** 2 / share;
    const length = step * (meanMultiplier || 1) * Math.sqrt(flights.length / norm);
    for (const flight of flights) multipliers[flight] += length * (meanCoverage - coverage[flight]);
    for (let aircraft = 0; aircraft < countMultipliers.length; aircraft++) {
      countMultipliers[aircraft] = stepCountMultiplier(
        countMultipliers[aircraft],
        (length * excesses[aircraft]) / share,
      );
    }
  }

  /** Fills `rounded`. @returns its sum */
  private round({ flights: multipliers, countMultipliers }: Multipliers): number {
    let magnitude = this.flights.length * largest(countMultipliers, Math.abs);
    for (const flight of this.flights) magnitude += Math.abs(multipliers[flight]);
    this.scale = MULTIPLIER_TOTAL / Math.max(magnitude, 1e-9);
    let total = 0;
    for (const flight of this.flights) {
      this.rounded[flight] = Math.round(multipliers[flight] * this.scale);
      total += this.rounded[flight];
    }
    return total;
  }

  /** Solves an aircraft's knapsack, in which each flight pays the count multiplier. @returns what it collects */
  private pack({ undecided, model }: Domains, aircraft: number, { countMultipliers }: Multipliers): number {
    const { knapsack, rounded } = this;
    const { count, flights, rooms } = undecided[aircraft];
    const countMultiplier = Math.round(countMultipliers[aircraft] * this.scale);
    const row = aircraft * model.flightCount;
    // Rounding sizes down only lets more packings in, so a proof still holds.
    const scaleFactor =
      count === 0 ? 1 : Math.floor(rooms[count - 1] / Math.min(MAX_WIDTH, MAX_WIDTH_PER_FLIGHT * count)) + 1;
    for (let index = 0, total = 0; index < count; index++) {
      const size = (model.minutes[row + flights[index]] / scaleFactor) | 0;
      total += size;
      knapsack.sizes[index] = size;
      knapsack.rooms[index] = Math.min(total, (rooms[index] / scaleFactor) | 0);
      knapsack.values[index] = rounded[flights[index]] - countMultiplier;
    }
    return knapsack.solve(count);
  }

  /** The constant term of an aircraft's relaxed count limit. */
  private countTerm({ undecided }: Domains, aircraft: number, { countMultipliers }: Multipliers): number {
    const countMultiplier = Math.round(countMultipliers[aircraft] * this.scale);
    return countMultiplier * (countMultiplier > 0 ? undecided[aircraft].most : undecided[aircraft].least);
  }
}

function copy(from: Multipliers, to: Multipliers): void {
  to.flights.set(from.flights);
  to.countMultipliers.set(from.countMultipliers);
}
