import { groupBy, sum } from "../../../../common/lists.ts";
import type { Random } from "../../../../common/random.ts";
import { MASTER } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import { type Column, fits, idleColumn } from "./column.ts";
import { Descent, type Terms, type Variable, type WeightedColumn } from "./descent.ts";
import type { Multipliers } from "./multipliers.ts";
import { Paths, type PathsSnapshot } from "./paths.ts";

const NO_TERMS: readonly Terms[] = [];

/** Where a relaxation stands: enough to take it up again, in another thread or in a node of the tree. */
export interface Snapshot {
  shares: WeightedColumn<Column>[];
  duals: Float64Array;
  paths?: PathsSnapshot;
  /** How far the shares are from keeping the rows; see `Multipliers.imbalance`. */
  distance: number;
}

/** The restricted master problem: the linear program over the routes, and the passengers' and crews' paths, known so far. */
export class Master {
  readonly multipliers: Multipliers;
  /** The aircraft that are not yet fixed. */
  aircraft: number[] = [];
  /** By aircraft. Weights add up to 1. */
  readonly shares: Variable<Column>[][] = [];
  /** By aircraft: how many searches in a row have found it nothing new. */
  readonly failedSearches: Int32Array;
  /** Present if the problem has passengers or crews. */
  readonly paths: Paths | undefined;
  private readonly problem: Problem;
  private readonly descent: Descent;

  /**
   * Covers the aircraft that have a share, with some weight, in `start`.
   * @param others the routes of the other aircraft, which passengers and crews use too
   */
  constructor(
    problem: Problem,
    multipliers: Multipliers,
    start: Pick<Snapshot, "shares" | "paths">,
    others: readonly Column[] = [],
  ) {
    this.problem = problem;
    this.multipliers = multipliers;
    this.descent = new Descent(multipliers, problem.linked ? MASTER.maxIdleWithPeople : MASTER.maxIdle);
    this.failedSearches = new Int32Array(problem.network.model.tails.length);
    this.paths = problem.linked ? new Paths(problem, multipliers, this.descent) : undefined;
    for (const [aircraft, shares] of groupBy(start.shares, ({ column }) => column.aircraft)) {
      const total = sum(shares, ({ weight }) => weight);
      this.aircraft.push(aircraft);
      this.shares[aircraft] = [];
      for (const { column, weight } of shares) this.descent.shift(this.add(column), weight / total);
    }
    for (const column of others) this.paths?.fix(column);
    this.paths?.begin(start.paths);
  }

  /** Adds a column with no weight. It must use no row with an infinite dual. */
  add(column: Column): Variable<Column> {
    const terms = this.paths?.links.termsOf(column) ?? NO_TERMS;
    const variable = { column, weight: 0, terms, idle: 0, reducedCost: 0 };
    this.shares[column.aircraft].push(variable);
    for (const row of column.rows) this.multipliers.activate(row);
    return variable;
  }

  /** The least reduced cost among an aircraft's columns. */
  cheapest(aircraft: number): number {
    return this.descent.leastReducedCost(this.shares[aircraft]);
  }

  balance(aircraft: number): void {
    this.descent.balance(this.shares[aircraft]);
  }

  /** Balances every block once, then updates the multipliers. */
  pass(random: Random): void {
    for (const aircraft of random.shuffle(this.aircraft)) this.balance(aircraft);
    this.paths?.pass();
    this.multipliers.recentre();
  }

  /** Every column of the aircraft that are not fixed. */
  variables(): Variable<Column>[] {
    return this.aircraft.flatMap((aircraft) => this.shares[aircraft]);
  }

  /** A copy of the shares that have weight, or with `idleToo` of all, and the `duals` to start from. */
  snapshot(duals: Float64Array, idleToo = false): Snapshot {
    const shares = this.variables().filter(({ weight }) => idleToo || weight > 0);
    return {
      shares: shares.map(({ column, weight }) => ({ column, weight })),
      duals: duals.slice(0, this.problem.network.rows.cells),
      paths: this.paths?.snapshot(duals),
      distance: this.multipliers.imbalance().distance,
    };
  }

  /** What the linear program's optimum seems to be. It is no bound. */
  estimate(): number {
    const flown = sum(this.aircraft, (aircraft) =>
      sum(this.shares[aircraft], ({ column, weight }) => weight * column.value),
    );
    return flown + this.multipliers.imbalance().worth + (this.paths?.value() ?? 0);
  }

  /** Gives an aircraft its final column, which must fit in the residual. Call `prune` before the next pass. */
  fix(column: Column): void {
    for (const share of this.shares[column.aircraft]) this.descent.shift(share, -share.weight);
    this.aircraft = this.aircraft.filter((aircraft) => aircraft !== column.aircraft);
    this.multipliers.withdraw(column);
    this.paths?.fix(column);
  }

  /** Drops the columns that no longer fit, and spreads their weight over the others. */
  prune(): void {
    const { descent, problem } = this;
    for (const aircraft of this.aircraft) {
      let lost = 0;
      this.shares[aircraft] = this.shares[aircraft].filter((share) => {
        if (fits(share.column, this.multipliers.residual, problem.network.rows)) return true;
        lost += share.weight;
        descent.shift(share, -share.weight);
        return false;
      });
      if (lost > 0) this.failedSearches[aircraft] = 0;
      if (lost > 0.999) descent.shift(this.add(idleColumn(problem, aircraft)), lost);
      else if (lost > 0)
        for (const share of this.shares[aircraft]) descent.shift(share, (share.weight * lost) / (1 - lost));
    }
  }
}
