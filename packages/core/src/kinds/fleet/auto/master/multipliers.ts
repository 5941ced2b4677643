import { grown } from "../../../../common/lists.ts";
import { MULTIPLIERS } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import type { Column } from "./column.ts";

/** A row that is added during a solve: its use is at most `target`, or exactly that if it is an `equation`. */
export interface AddedRow {
  target: number;
  equation: boolean;
  /** Its penalty, as a multiple of the others'. */
  weight: number;
}

/**
 * The multipliers (duals) of an augmented Lagrangian: a row's dual is its proximal centre plus its penalty parameter
 * times its excess use. Duals so move smoothly and answer at once to each new column, where those of a simplex method
 * jump between extremes. Adding a row may replace the arrays.
 */
export class Multipliers {
  /** By row: what the fixed aircraft leave of its target. A limited row with nothing left has an infinite dual. */
  residual: Float64Array;
  /**
   * Always within the range in which they give a true Lagrangian bound. With no first value V8 would take the field
   * for a constant, and compile the whole master anew at the first bound.
   */
  duals: Float64Array = new Float64Array();
  centre: Float64Array;
  /** The rows whose dual can be other than 0 or infinite. */
  readonly active: number[] = [];
  /** The least penalty of any row. A change takes effect at the next `recentre`. */
  basePenalty: number;
  /** Set by `probe`. */
  slope = Number.NaN;
  curvature = Number.NaN;
  /** The number that the next added row gets. */
  private size: number;
  private readonly firstAdded: number;
  private readonly patience: number;
  private lowest: Float64Array;
  private limited: Uint8Array;
  private weight: Float64Array;
  private penalty: Float64Array;
  private excess: Float64Array;
  /** By row: for how many passes its dual has risen (positive) or fallen. */
  private streak: Int32Array;

  constructor(problem: Problem, residual: Float64Array, centre: Float64Array, penalty: number) {
    const { rows } = problem.network;
    this.size = this.firstAdded = rows.cells;
    this.basePenalty = penalty;
    this.patience = problem.seated ? MULTIPLIERS.patienceWithPassengers : MULTIPLIERS.patience;
    this.residual = grown(residual, rows.cells);
    this.limited = grown(rows.limited, rows.cells);
    this.lowest = new Float64Array(rows.cells);
    this.weight = new Float64Array(rows.cells).fill(1);
    this.duals = new Float64Array(rows.cells);
    this.centre = new Float64Array(rows.cells);
    this.penalty = new Float64Array(rows.cells);
    this.excess = new Float64Array(rows.cells);
    this.streak = new Int32Array(rows.cells);
    for (let row = 0; row < rows.count; row++) {
      this.lowest[row] = -problem.shortfall[row];
      if (residual[row] <= 0) {
        this.close(row);
      } else if (rows.sparse[row] === 0 || centre[row] > 0) {
        this.centre[row] = Number.isFinite(centre[row]) ? this.clamp(row, centre[row]) : 0;
        this.activate(row);
      }
    }
  }

  /** @returns the row's number */
  addRow({ target, equation, weight }: AddedRow, dual = 0): number {
    const row = this.size++;
    if (row === this.duals.length) this.grow(2 * row + 64);
    this.residual[row] = target;
    this.limited[row] = 1;
    this.lowest[row] = equation ? -Infinity : 0;
    this.weight[row] = weight;
    this.centre[row] = dual;
    this.penalty[row] = weight * this.basePenalty;
    this.active.push(row);
    this.use(row, -target);
    return row;
  }

  private grow(length: number): void {
    this.residual = grown(this.residual, length);
    this.limited = grown(this.limited, length);
    this.lowest = grown(this.lowest, length);
    this.weight = grown(this.weight, length);
    this.duals = grown(this.duals, length);
    this.centre = grown(this.centre, length);
    this.penalty = grown(this.penalty, length);
    this.excess = grown(this.excess, length);
    this.streak = grown(this.streak, length);
  }

  /** Takes in a sparse row, if it is not active yet. */
  activate(row: number): void {
    if (this.penalty[row] > 0 || this.residual[row] <= 0) return;
    this.penalty[row] = this.basePenalty;
    this.active.push(row);
    this.use(row, -this.residual[row]);
  }

  private close(row: number): void {
    this.duals[row] = this.limited[row] === 1 ? Infinity : 0;
    this.penalty[row] = 0;
  }

  /** The nearest value that the row's dual may have. */
  clamp(row: number, dual: number): number {
    const least = this.lowest[row];
    return dual < least ? least : dual > 0 && this.limited[row] === 0 ? 0 : dual;
  }

  use(row: number, amount: number): void {
    if (this.penalty[row] === 0) return;
    this.excess[row] += amount;
    this.duals[row] = this.clamp(row, this.centre[row] + this.penalty[row] * this.excess[row]);
  }

  /** The further use that would bring a row's dual to `dual`. */
  useFor(row: number, dual: number): number {
    return (dual - this.centre[row]) / this.penalty[row] - this.excess[row];
  }

  /** Raises a dual outright. That costs the bound nothing while no column supplies the row. */
  raise(row: number, by: number): void {
    this.duals[row] += by;
    this.centre[row] = Math.max(this.centre[row], this.duals[row]);
  }

  /** Lets `work` see other duals, of the same length. */
  withDuals<Outcome>(duals: Float64Array, work: () => Outcome): Outcome {
    const held = this.duals;
    this.duals = duals;
    try {
      return work();
    } finally {
      this.duals = held.length === this.duals.length ? held : grown(held, this.duals.length);
      for (let row = this.firstAdded; row < this.size; row++) this.use(row, 0);
    }
  }

  /** Takes a fixed column's rows out of the residual for good. */
  withdraw({ rows }: Pick<Column, "rows">): void {
    for (const row of rows) {
      if (--this.residual[row] > 0) this.use(row, 1);
      else this.close(row);
    }
  }

  /** The first and second derivative of the rows' penalty terms along `changes`, after moving `distance` that way. */
  probe(rows: Int32Array, changes: Float64Array, count: number, distance: number): void {
    const { penalty: penalties, centre, excess, lowest, limited } = this;
    let slope = 0;
    let curvature = 0;
    for (let index = 0; index < count; index++) {
      const row = rows[index];
      const change = changes[index];
      const penalty = penalties[row];
      if (penalty === 0) continue;
      const raw = centre[row] + penalty * (excess[row] + change * distance);
      if (raw < lowest[row]) {
        slope += change * lowest[row];
      } else if (raw <= 0 || limited[row] === 1) {
        slope += change * raw;
        curvature += change * change * penalty;
      }
    }
    this.slope = slope;
    this.curvature = curvature;
  }

  /** The multiplier update: moves each centre towards its dual, and adapts its penalty. */
  recentre(): void {
    const { centre, duals, penalty, streak, basePenalty, weight, active, patience } = this;
    const { damping, growth, decay, maxGrowth } = MULTIPLIERS;
    for (let index = 0; index < active.length; index++) {
      const row = active[index];
      if (penalty[row] === 0) continue;
      const move = duals[row] - centre[row];
      const least = weight[row] * basePenalty;
      if (move === 0 && penalty[row] === least) continue;
      const way = Math.abs(move) < 1e-9 * penalty[row] ? 0 : move > 0 ? 1 : -1;
      streak[row] = way * streak[row] > 0 ? streak[row] + way : way;
      penalty[row] =
        Math.abs(streak[row]) > patience
          ? Math.min(maxGrowth * least, growth * penalty[row])
          : Math.max(least, decay * penalty[row]);
      centre[row] = way === 0 ? duals[row] : centre[row] + damping * move;
      this.use(row, 0);
    }
  }

  /** How far the use is from keeping the rows, as a root of summed squares, and what the excess is worth at the duals. */
  imbalance(): { distance: number; worth: number } {
    let squares = 0;
    let worth = 0;
    for (const row of this.active) {
      if (this.penalty[row] === 0) continue;
      squares += this.weight[row] * ((this.duals[row] - this.centre[row]) / this.penalty[row]) ** 2;
      worth += this.duals[row] * this.excess[row];
    }
    return { distance: Math.sqrt(squares), worth };
  }
}
