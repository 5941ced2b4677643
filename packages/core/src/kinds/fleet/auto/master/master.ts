import { groupBy, sum } from "../../../../common/lists.ts";
import type { Random } from "../../../../common/random.ts";
import type { Problem } from "../problem.ts";
import { type Column, fits, idleColumn, reducedCost } from "./column.ts";
import type { Multipliers } from "./multipliers.ts";

/** A column is dropped after this many passes without weight. */
const MAX_IDLE = 30;
const PAST_ALL_ROWS = 0x3fffffff;

/** A column with the part of its aircraft that flies it. */
export interface Share {
  readonly column: Column;
  weight: number;
}

interface LiveShare extends Share {
  idle: number;
  reducedCost: number;
}

/** Where a relaxation stands: enough to take it up again, in another thread or for a like problem. */
export interface Snapshot {
  shares: Share[];
  duals: Float64Array;
  /** How far the shares are from keeping the rows; see `Multipliers.imbalance`. */
  distance: number;
}

/** The linear program over known routes. Each aircraft in turn shifts weight to its cheapest route in the multipliers. */
export class Master {
  readonly multipliers: Multipliers;
  /** The aircraft that are not yet fixed. */
  aircraft: number[] = [];
  /** By aircraft. Weights add up to 1. */
  readonly shares: LiveShare[][] = [];
  /** By aircraft: how many searches in a row have found it nothing new. */
  readonly failedSearches: Int32Array;
  private readonly problem: Problem;
  private changedRows = new Int32Array(256);
  private changes = new Float64Array(256);

  /** Covers the aircraft that have a share, with some weight, in `start`. */
  constructor(problem: Problem, multipliers: Multipliers, start: Share[]) {
    this.problem = problem;
    this.multipliers = multipliers;
    this.failedSearches = new Int32Array(problem.network.model.tails.length);
    for (const [aircraft, shares] of groupBy(start, ({ column }) => column.aircraft)) {
      const total = sum(shares, ({ weight }) => weight);
      this.aircraft.push(aircraft);
      this.shares[aircraft] = [];
      for (const { column, weight } of shares) this.shift(this.add(column), weight / total);
    }
  }

  private shift(share: Share, weight: number): void {
    share.weight += weight;
    for (const row of share.column.rows) this.multipliers.use(row, weight);
  }

  /** Adds a column with no weight. It must use no row with an infinite dual. */
  add(column: Column): Share {
    const share = { column, weight: 0, idle: 0, reducedCost: 0 };
    this.shares[column.aircraft].push(share);
    for (const row of column.rows) this.multipliers.activate(row);
    if (2 * column.rows.length > this.changes.length) {
      this.changedRows = new Int32Array(4 * column.rows.length);
      this.changes = new Float64Array(4 * column.rows.length);
    }
    return share;
  }

  /** The least value among an aircraft's columns at `duals`. */
  cheapest(aircraft: number, duals: Float64Array): number {
    let least = Infinity;
    for (const { column } of this.shares[aircraft]) least = Math.min(least, reducedCost(column, duals));
    return least;
  }

  /** Shifts an aircraft's weight towards its cheapest column. */
  balance(aircraft: number): void {
    const shares = this.shares[aircraft];
    if (shares.length === 1) return;
    let best = shares[0];
    for (const share of shares) {
      share.reducedCost = reducedCost(share.column, this.multipliers.duals);
      if (share.reducedCost < best.reducedCost) best = share;
    }
    let kept = 0;
    for (const share of shares) {
      if (share.weight > 0 && share.reducedCost > best.reducedCost) this.exchange(share, best);
      share.idle = share.weight > 0 || share === best ? 0 : share.idle + 1;
      if (share.idle <= MAX_IDLE) shares[kept++] = share;
    }
    if (kept < shares.length) shares.length = kept;
  }

  /** Lists the rows in which two columns differ, and returns how many there are. */
  private difference(from: Int32Array, to: Int32Array): number {
    const { changedRows, changes } = this;
    let count = 0;
    for (let a = 0, b = 0; a < from.length || b < to.length; ) {
      const leaving = a < from.length ? from[a] : PAST_ALL_ROWS;
      const entering = b < to.length ? to[b] : PAST_ALL_ROWS;
      if (leaving <= entering) a++;
      if (entering <= leaving) b++;
      if (leaving === entering) continue;
      const row = Math.min(leaving, entering);
      if (count === 0 || changedRows[count - 1] !== row) {
        changedRows[count] = row;
        changes[count++] = 0;
      }
      changes[count - 1] += leaving < entering ? -1 : 1;
    }
    return count;
  }

  /** Moves the best amount of weight between two columns: a few guarded Newton steps on a piecewise linear slope. */
  private exchange(from: Share, to: Share): void {
    const { multipliers, changedRows, changes } = this;
    const count = this.difference(from.column.rows, to.column.rows);
    const saving = from.column.value - to.column.value;
    multipliers.probe(changedRows, changes, count, 0);
    const initial = multipliers.slope - saving;
    if (initial >= 0) return;
    let low = 0;
    let high = Infinity;
    let weight = 0;
    for (let step = 0; step < 6; step++) {
      weight = Math.min(from.weight, weight - (multipliers.slope - saving) / multipliers.curvature);
      if (!(weight > low && weight < high)) weight = (low + Math.min(high, from.weight)) / 2;
      multipliers.probe(changedRows, changes, count, weight);
      const slope = multipliers.slope - saving;
      if (Math.abs(slope) < -0.1 * initial || (slope < 0 && weight === from.weight)) break;
      if (slope < 0) low = weight;
      else high = weight;
    }
    from.weight -= weight;
    to.weight += weight;
    for (let index = 0; index < count; index++) multipliers.use(changedRows[index], changes[index] * weight);
  }

  /** Balances every aircraft once, then lets the multipliers follow. */
  pass(random: Random): void {
    for (const aircraft of random.shuffle(this.aircraft)) this.balance(aircraft);
    this.multipliers.recentre();
  }

  /** A copy of the shares that have weight. */
  support(): Share[] {
    return this.aircraft.flatMap((aircraft) =>
      this.shares[aircraft].filter(({ weight }) => weight > 0).map(({ column, weight }) => ({ column, weight })),
    );
  }

  /** What the linear program's optimum seems to be. It is no bound. */
  estimate(): number {
    const flown = sum(this.aircraft, (aircraft) =>
      sum(this.shares[aircraft], ({ column, weight }) => weight * column.value),
    );
    return flown + this.multipliers.imbalance().worth;
  }

  /** Gives an aircraft its final column, which must fit in what is residual. Call `prune` before the next pass. */
  fix(column: Column): void {
    for (const share of this.shares[column.aircraft]) this.shift(share, -share.weight);
    this.aircraft = this.aircraft.filter((aircraft) => aircraft !== column.aircraft);
    this.multipliers.withdraw(column);
  }

  /** Drops the columns that no longer fit, and spreads their weight over the others. */
  prune(): void {
    const { firstEnd } = this.problem.network.rows;
    for (const aircraft of this.aircraft) {
      let lost = 0;
      this.shares[aircraft] = this.shares[aircraft].filter((share) => {
        if (fits(share.column, this.multipliers.residual, firstEnd)) return true;
        lost += share.weight;
        this.shift(share, -share.weight);
        return false;
      });
      if (lost > 0) this.failedSearches[aircraft] = 0;
      if (lost > 0.999) this.shift(this.add(idleColumn(this.problem, aircraft)), lost);
      else if (lost > 0)
        for (const share of this.shares[aircraft]) this.shift(share, (share.weight * lost) / (1 - lost));
    }
  }
}
