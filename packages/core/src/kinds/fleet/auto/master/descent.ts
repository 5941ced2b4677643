import { grown, sum } from "../../../../common/lists.ts";
import { MASTER } from "../parameters.ts";
import { reducedCost } from "./column.ts";
import type { Multipliers } from "./multipliers.ts";

const PAST_ALL_ROWS = 0x3fffffff;

/** What the descent needs of a column: its value, and the rows in which its coefficients are whole and never change. */
interface Priced {
  readonly value: number;
  readonly rows: Int32Array;
}

/** A column with its weight in a solution of the linear program. */
export interface WeightedColumn<Column> {
  readonly column: Column;
  weight: number;
}

/** Coefficients in rows that are added during a solve. Columns that have a leg in common have its terms in common. */
export class Terms {
  value = 0;
  /** Of all the columns that have these terms. */
  weight = 0;
  readonly rows: number[] = [];
  readonly coefficients: number[] = [];

  add(multipliers: Multipliers, row: number, coefficient: number): void {
    if (this.weight !== 0) multipliers.use(row, coefficient * this.weight);
    this.rows.push(row);
    this.coefficients.push(coefficient);
  }
}

/** A column in a master problem. */
export interface Variable<Column> extends WeightedColumn<Column> {
  readonly terms: readonly Terms[];
  /** For how many passes it has had no weight. */
  idle: number;
  reducedCost: number;
}

/**
 * Coordinate descent on the augmented Lagrangian. A block is the columns of one aircraft, itinerary or duty, whose
 * weights add up to 1. Balancing a block shifts weight from its other columns to the one of least reduced cost.
 */
export class Descent {
  private readonly multipliers: Multipliers;
  private readonly maxIdle: number;
  /** The direction of the present exchange. */
  private changedRows = new Int32Array(256);
  private changes = new Float64Array(256);
  /** By added row: 1 more than its place in that direction, while it is being put together. */
  private places = new Int32Array(0);

  constructor(multipliers: Multipliers, maxIdle: number) {
    this.maxIdle = maxIdle;
    this.multipliers = multipliers;
  }

  reducedCost({ column, terms }: Variable<Priced>): number {
    const { duals } = this.multipliers;
    let total = reducedCost(column, duals);
    for (let part = 0; part < terms.length; part++) {
      const { value, rows, coefficients } = terms[part];
      total += value;
      for (let index = 0; index < rows.length; index++) total += coefficients[index] * duals[rows[index]];
    }
    return total;
  }

  leastReducedCost(block: Variable<Priced>[]): number {
    let least = Infinity;
    for (const variable of block) least = Math.min(least, this.reducedCost(variable));
    return least;
  }

  shift(variable: Variable<Priced>, weight: number): void {
    variable.weight += weight;
    for (const row of variable.column.rows) this.multipliers.use(row, weight);
    this.shiftTerms(variable.terms, weight);
  }

  shiftTerms(parts: readonly Terms[], weight: number): void {
    for (const terms of parts) {
      terms.weight += weight;
      const { rows, coefficients } = terms;
      for (let index = 0; index < rows.length; index++) this.multipliers.use(rows[index], coefficients[index] * weight);
    }
  }

  /** Shifts weight towards the block's cheapest column, and drops the columns that have long had none. */
  balance(block: Variable<Priced>[]): void {
    if (block.length === 1) return;
    let best = block[0];
    const { duals } = this.multipliers;
    for (const variable of block) {
      if (variable.idle > MASTER.idleStride && variable.idle % MASTER.idleStride > 0 && variable !== best) continue;
      variable.reducedCost =
        variable.terms.length === 0 ? reducedCost(variable.column, duals) : this.reducedCost(variable);
      if (variable.reducedCost < best.reducedCost) best = variable;
    }
    let kept = 0;
    for (const variable of block) {
      if (variable.weight > 0 && variable.reducedCost > best.reducedCost) this.exchange(variable, best);
      variable.idle = variable.weight > 0 || variable === best ? 0 : variable.idle + 1;
      if (variable.idle <= this.maxIdle) block[kept++] = variable;
    }
    if (kept < block.length) block.length = kept;
  }

  private reserve(length: number): void {
    if (length <= this.changes.length) return;
    this.changedRows = grown(this.changedRows, 2 * length);
    this.changes = grown(this.changes, 2 * length);
  }

  /** Lists the rows in which two columns differ, and returns how many there are. */
  private difference(from: Int32Array, to: Int32Array): number {
    this.reserve(from.length + to.length);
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

  /** Adds terms to the direction, which has `length` rows so far. @returns its new length */
  private addTerms({ rows, coefficients }: Terms, sign: number, length: number): number {
    this.reserve(length + rows.length);
    if (this.places.length < this.multipliers.duals.length)
      this.places = grown(this.places, this.multipliers.duals.length);
    const { changedRows, changes, places } = this;
    let count = length;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      if (places[row] === 0) {
        changedRows[count] = row;
        changes[count] = 0;
        places[row] = ++count;
      }
      changes[places[row] - 1] += sign * coefficients[index];
    }
    return count;
  }

  private addDifference(leaving: Terms[], entering: Terms[], length: number): number {
    let count = length;
    for (const terms of leaving) count = this.addTerms(terms, -1, count);
    for (const terms of entering) count = this.addTerms(terms, 1, count);
    for (let index = length; index < count; index++) this.places[this.changedRows[index]] = 0;
    return count;
  }

  /** Moves the best amount of weight between two columns. */
  private exchange(from: Variable<Priced>, to: Variable<Priced>): void {
    let count = this.difference(from.column.rows, to.column.rows);
    let saving = from.column.value - to.column.value;
    const linked = from.terms.length + to.terms.length > 0;
    if (linked) {
      const leaving = from.terms.filter((terms) => !to.terms.includes(terms));
      const entering = to.terms.filter((terms) => !from.terms.includes(terms));
      saving += sum(leaving, ({ value }) => value) - sum(entering, ({ value }) => value);
      count = this.addDifference(leaving, entering, count);
    }
    const weight = this.lineSearch(count, saving, from.weight);
    if (weight === 0) return;
    from.weight -= weight;
    to.weight += weight;
    if (linked) {
      for (const terms of from.terms) terms.weight -= weight;
      for (const terms of to.terms) terms.weight += weight;
    }
    const { multipliers, changedRows, changes } = this;
    for (let index = 0; index < count; index++) multipliers.use(changedRows[index], changes[index] * weight);
  }

  /** How far to go in the direction, up to `most`: a few guarded Newton steps on a piecewise linear slope. */
  private lineSearch(count: number, saving: number, most: number): number {
    const { multipliers, changedRows, changes } = this;
    multipliers.probe(changedRows, changes, count, 0);
    const initial = multipliers.slope - saving;
    if (initial >= 0) return 0;
    let low = 0;
    let high = Infinity;
    let weight = 0;
    for (let step = 0; step < MASTER.newtonSteps; step++) {
      weight = Math.min(most, weight - (multipliers.slope - saving) / multipliers.curvature);
      if (!(weight > low && weight < high)) weight = (low + Math.min(high, most)) / 2;
      multipliers.probe(changedRows, changes, count, weight);
      const slope = multipliers.slope - saving;
      if (Math.abs(slope) < -MASTER.slopeLeft * initial || (slope < 0 && weight === most)) break;
      if (slope < 0) low = weight;
      else high = weight;
    }
    return weight;
  }
}
