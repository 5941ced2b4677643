// Can a deadline be met? Put a price on each flight and let each aircraft pack the most valuable flights that it can
// fly in time. If together they collect less than all flights are worth, no plan meets the deadline.
import { largest, sum } from "../../../common/lists.ts";
import { leastByFlight, type Model } from "../model/index.ts";
import type { Choices } from "./choices.ts";
import { Knapsack } from "./knapsack.ts";
import { countExcess, type Prices, shiftToll } from "./prices.ts";

/** A knapsack counts time in grains of several minutes where it would otherwise be wider than this. */
export const MAX_WIDTH = 4096;
/** The same for each flight in it: few flights have few sums to tell apart. */
const MAX_WIDTH_PER_FLIGHT = 64;
/** Prices are rounded to whole numbers that sum to about this, so that a proof rests on exact arithmetic. */
const PRICE_TOTAL = 2 ** 29;
/** Prices that are less than this share of the flights' minutes no longer steer the search. */
const FADED = 0.02;
/** The share of the newest round in the direction of a step, and in `usage`. */
const DIRECTION_FRESHNESS = 0.2;
const USAGE_FRESHNESS = 0.08;

/** The Lagrangian relaxation of "each flight exactly once", raised by subgradient steps with momentum. */
export class Relaxation {
  /** By pair: how often the aircraft has lately packed the flight, from 0 to 1. It estimates a fractional plan. */
  readonly usage: Float32Array;
  /** At the best prices, what the aircraft collect beyond the flights' worth. Negative: the deadline cannot be met. */
  surplus = Infinity;
  private readonly best: Prices;
  private readonly trial: Prices;
  private readonly shortest: Float64Array;
  private readonly knapsack: Knapsack;
  /** The undecided flights. */
  private flights: number[] = [];
  private readonly rounded: Int32Array;
  /** Rounded prices to one of the real ones. */
  private scale = 1;
  /** Running means of how many aircraft pack each flight, and of how many flights each aircraft packs. */
  private readonly takers: Float64Array;
  private readonly counts: Float64Array;

  constructor(model: Model, prices: Prices) {
    const { aircraftCount, flightCount, minutes } = model;
    this.shortest = leastByFlight(model, (pair) => minutes[pair]);
    this.usage = new Float32Array(aircraftCount * flightCount);
    this.best = structuredClone(prices);
    this.trial = structuredClone(prices);
    this.knapsack = new Knapsack(flightCount);
    this.rounded = new Int32Array(flightCount);
    this.takers = new Float64Array(flightCount);
    this.counts = new Float64Array(aircraftCount);
  }

  /** A copy of the best prices. */
  prices(): Prices {
    return { flights: this.best.flights.slice(), tolls: this.best.tolls.slice() };
  }

  restore(prices: Prices): void {
    copy(prices, this.best);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const { work } = this.knapsack;
    this.knapsack.work = 0;
    return work;
  }

  /** Starts over on settled choices, from the best prices so far. @returns whether any flight is undecided */
  focus({ options, undecided, model }: Choices): boolean {
    this.flights = [];
    for (let flight = 0; flight < options.length; flight++) if (options[flight] > 1) this.flights.push(flight);
    this.takers.fill(0);
    this.counts.fill(0);
    for (const [aircraft, { count, flights }] of undecided.entries()) {
      for (let index = 0; index < count; index++) {
        const usage = this.usage[aircraft * model.flightCount + flights[index]];
        this.takers[flights[index]] += usage;
        this.counts[aircraft] += usage;
      }
    }
    this.revive();
    copy(this.best, this.trial);
    this.surplus = Infinity;
    return this.flights.length > 0;
  }

  /** Tries the prices in hand, then moves them by `step`, a share of the mean price. */
  ascend(choices: Choices, step: number): void {
    const { trial, takers, counts, usage } = this;
    const { packed } = this.knapsack;
    const { undecided, model } = choices;
    let surplus = -this.round(trial);
    for (const flight of this.flights) takers[flight] *= 1 - DIRECTION_FRESHNESS;
    for (let aircraft = 0; aircraft < undecided.length; aircraft++) {
      surplus += this.pack(choices, aircraft, trial) + this.refund(choices, aircraft, trial);
      const { count, flights } = undecided[aircraft];
      const row = aircraft * model.flightCount;
      counts[aircraft] *= 1 - DIRECTION_FRESHNESS;
      for (let index = 0; index < count; index++) {
        const flight = flights[index];
        usage[row + flight] += USAGE_FRESHNESS * (packed[index] - usage[row + flight]);
        takers[flight] += DIRECTION_FRESHNESS * packed[index];
        counts[aircraft] += DIRECTION_FRESHNESS * packed[index];
      }
    }
    if (surplus / this.scale < this.surplus) {
      this.surplus = surplus / this.scale;
      copy(trial, this.best);
    }
    this.move(choices, step);
  }

  /** Decides every pair for which the other choice would use up more than `caution` times the surplus. */
  fix(choices: Choices, caution: number): void {
    const { knapsack, best } = this;
    let surplus = -this.round(best);
    const losses = choices.undecided.map(({ count }, aircraft) => {
      surplus += this.pack(choices, aircraft, best) + this.refund(choices, aircraft, best);
      knapsack.probe();
      return knapsack.losses.slice(0, count);
    });
    for (const [aircraft, { count, flights }] of choices.undecided.entries()) {
      for (let index = 0; index < count; index++) {
        const loss = losses[aircraft][index];
        if (loss > caution * surplus) choices.forbid(aircraft, flights[index]);
        else if (-loss > caution * surplus) choices.assign(aircraft, flights[index]);
      }
    }
  }

  /** Flights far from the bottleneck are worth nothing. Once only they are left, they are priced afresh, by length. */
  private revive(): void {
    const { flights, best, shortest } = this;
    if (sum(flights, (flight) => Math.abs(best.flights[flight]) - FADED * shortest[flight]) >= 0) return;
    for (const flight of flights) best.flights[flight] = shortest[flight];
    best.tolls.fill(0);
  }

  /** Raises the prices of flights that few take. The sum is kept, or all would sink to 0, which proves nothing. */
  private move({ undecided }: Choices, step: number): void {
    const { flights, takers, counts } = this;
    const { flights: prices, tolls } = this.trial;
    let meanTakers = 0;
    let meanPrice = 0;
    for (const flight of flights) {
      meanTakers += takers[flight] / flights.length;
      meanPrice += Math.abs(prices[flight]) / flights.length;
    }
    const share = Math.max(1, flights.length / undecided.length);
    const excesses = undecided.map(({ least, most }, aircraft) =>
      countExcess(tolls[aircraft], counts[aircraft], least, most),
    );
    let norm = 1e-12;
    for (const flight of flights) norm += (meanTakers - takers[flight]) ** 2;
    for (const excess of excesses) norm += excess ** 2 / share;
    const length = step * (meanPrice || 1) * Math.sqrt(flights.length / norm);
    for (const flight of flights) prices[flight] += length * (meanTakers - takers[flight]);
    for (let aircraft = 0; aircraft < tolls.length; aircraft++) {
      tolls[aircraft] = shiftToll(tolls[aircraft], (length * excesses[aircraft]) / share);
    }
  }

  /** Fills `rounded`. @returns its sum */
  private round({ flights: prices, tolls }: Prices): number {
    let magnitude = this.flights.length * largest(tolls, Math.abs);
    for (const flight of this.flights) magnitude += Math.abs(prices[flight]);
    this.scale = PRICE_TOTAL / Math.max(magnitude, 1e-9);
    let total = 0;
    for (const flight of this.flights) {
      this.rounded[flight] = Math.round(prices[flight] * this.scale);
      total += this.rounded[flight];
    }
    return total;
  }

  /** Solves an aircraft's knapsack, in which each flight pays the toll. @returns what it collects */
  private pack({ undecided, model }: Choices, aircraft: number, { tolls }: Prices): number {
    const { knapsack, rounded } = this;
    const { count, flights, rooms } = undecided[aircraft];
    const toll = Math.round(tolls[aircraft] * this.scale);
    const row = aircraft * model.flightCount;
    // Rounding sizes down only lets more packings in, so a proof still holds.
    const grain =
      count === 0 ? 1 : Math.floor(rooms[count - 1] / Math.min(MAX_WIDTH, MAX_WIDTH_PER_FLIGHT * count)) + 1;
    for (let index = 0, total = 0; index < count; index++) {
      const size = (model.minutes[row + flights[index]] / grain) | 0;
      total += size;
      knapsack.sizes[index] = size;
      knapsack.rooms[index] = Math.min(total, (rooms[index] / grain) | 0);
      knapsack.values[index] = rounded[flights[index]] - toll;
    }
    return knapsack.solve(count);
  }

  /** The most toll that an aircraft within its limits can have paid. */
  private refund({ undecided }: Choices, aircraft: number, { tolls }: Prices): number {
    const toll = Math.round(tolls[aircraft] * this.scale);
    return toll * (toll > 0 ? undecided[aircraft].most : undecided[aircraft].least);
  }
}

function copy(from: Prices, to: Prices): void {
  to.flights.set(from.flights);
  to.tolls.set(from.tolls);
}
