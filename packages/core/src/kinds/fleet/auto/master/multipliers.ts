import type { Problem } from "../problem.ts";
import type { Column } from "./column.ts";

/** How far a centre moves towards its dual after each pass. All the way would overshoot, as a pass is inexact. */
const DAMPING = 0.4;
/** A row that stays on one side of its target for this many passes stiffens, so that its dual can travel far. */
const PATIENCE = 10;
const STIFFEN = 1.05;
const SOFTEN = 0.97;
const MAX_STIFFENING = 1e7;

/**
 * The rows' side of an augmented Lagrangian: a row's dual is its centre plus its penalty times its excess use.
 * Prices so move smoothly and answer at once to each new route, where those of a simplex method jump between extremes.
 */
export class Multipliers {
  /** By row: what other aircraft leave of its target. A flight or window with nothing residual has an infinite dual. */
  readonly residual: Float64Array;
  /** Always within the range in which they give a true Lagrangian bound. */
  readonly duals: Float64Array;
  readonly centre: Float64Array;
  /** The rows whose dual can be other than 0 or infinite. */
  readonly active: number[] = [];
  /** The least penalty of any row. A change takes effect at the next `recentre`. */
  basePenalty: number;
  /** Set by `probe`. */
  slope = Number.NaN;
  curvature = Number.NaN;
  private readonly shortfall: Float64Array;
  private readonly firstEnd: number;
  private readonly penalty: Float64Array;
  private readonly excess: Float64Array;
  /** By row: for how many passes its dual has risen (positive) or fallen. */
  private readonly streak: Int32Array;

  /** `residual` becomes the multipliers's own. */
  constructor(problem: Problem, residual: Float64Array, centre: Float64Array, penalty: number) {
    const { rows } = problem.network;
    this.residual = residual;
    this.shortfall = problem.shortfall;
    this.firstEnd = rows.firstEnd;
    this.basePenalty = penalty;
    this.duals = new Float64Array(rows.cells);
    this.centre = new Float64Array(rows.count);
    this.penalty = new Float64Array(rows.count);
    this.excess = new Float64Array(rows.count);
    this.streak = new Int32Array(rows.count);
    for (let row = 0; row < rows.count; row++) {
      if (residual[row] <= 0) {
        this.close(row);
      } else if (row < rows.firstWindow || row >= rows.firstEnd || centre[row] > 0) {
        this.centre[row] = Number.isFinite(centre[row]) ? this.clamp(row, centre[row]) : 0;
        this.activate(row);
      }
    }
  }

  activate(row: number): void {
    if (this.penalty[row] > 0 || this.residual[row] <= 0) return;
    this.penalty[row] = this.basePenalty;
    this.active.push(row);
    this.use(row, -this.residual[row]);
  }

  private close(row: number): void {
    this.duals[row] = row < this.firstEnd ? Infinity : 0;
    this.penalty[row] = 0;
  }

  private clamp(row: number, dual: number): number {
    const least = -this.shortfall[row];
    return dual < least ? least : dual > 0 && row >= this.firstEnd ? 0 : dual;
  }

  use(row: number, amount: number): void {
    if (this.penalty[row] === 0) return;
    this.excess[row] += amount;
    this.duals[row] = this.clamp(row, this.centre[row] + this.penalty[row] * this.excess[row]);
  }

  /** Takes a column's rows out of the multipliers for good. */
  withdraw({ rows }: Column): void {
    for (const row of rows) {
      if (--this.residual[row] > 0) this.use(row, 1);
      else this.close(row);
    }
  }

  /** The first and second derivative of the rows' penalties along `changes`, after moving `distance` that way. */
  probe(rows: Int32Array, changes: Float64Array, count: number, distance: number): void {
    let slope = 0;
    let curvature = 0;
    for (let index = 0; index < count; index++) {
      const row = rows[index];
      const change = changes[index];
      const penalty = this.penalty[row];
      if (penalty === 0) continue;
      const raw = this.centre[row] + penalty * (this.excess[row] + change * distance);
      const dual = this.clamp(row, raw);
      slope += change * dual;
      if (dual === raw) curvature += change * change * penalty;
    }
    this.slope = slope;
    this.curvature = curvature;
  }

  recentre(): void {
    const { centre, duals, penalty, streak, basePenalty, active } = this;
    for (let index = 0; index < active.length; index++) {
      const row = active[index];
      if (penalty[row] === 0) continue;
      const move = duals[row] - centre[row];
      if (move === 0 && penalty[row] === basePenalty) continue;
      const way = Math.abs(move) < 1e-9 * penalty[row] ? 0 : move > 0 ? 1 : -1;
      streak[row] = way * streak[row] > 0 ? streak[row] + way : way;
      penalty[row] =
        Math.abs(streak[row]) > PATIENCE
          ? Math.min(MAX_STIFFENING * basePenalty, STIFFEN * penalty[row])
          : Math.max(basePenalty, SOFTEN * penalty[row]);
      centre[row] = way === 0 ? duals[row] : centre[row] + DAMPING * move;
      this.use(row, 0);
    }
  }

  /** How far the use is from keeping the rows, as a root of summed squares, and what the excess is worth at the duals. */
  imbalance(): { distance: number; worth: number } {
    let squares = 0;
    let worth = 0;
    for (const row of this.active) {
      if (this.penalty[row] === 0) continue;
      squares += ((this.duals[row] - this.centre[row]) / this.penalty[row]) ** 2;
      worth += this.duals[row] * this.excess[row];
    }
    return { distance: Math.sqrt(squares), worth };
  }
}
