import type { Column } from "./column.ts";
import type { Problem } from "./problem.ts";

/** How far a centre moves towards its price after each pass. All the way would overshoot, as a pass is inexact. */
const DAMPING = 0.4;
/** A row that stays on one side of its target for this many passes stiffens, so that its price can travel far. */
const PATIENCE = 10;
const STIFFEN = 1.05;
const SOFTEN = 0.97;
const MAX_STIFFENING = 1e7;

/**
 * The rows' side of an augmented Lagrangian: a row's price is its centre plus its stiffness times its excess use.
 * Prices so move smoothly and answer at once to each new route, where those of a simplex method jump between extremes.
 */
export class Market {
  /** By row: what other aircraft leave of its target. A flight or window with nothing left has an infinite price. */
  readonly left: Float64Array;
  /** Always within the range in which they give a true Lagrangian bound. */
  readonly prices: Float64Array;
  readonly centre: Float64Array;
  /** The rows whose price can be other than 0 or infinite. */
  readonly live: number[] = [];
  /** The least stiffness of any row. A change takes effect at the next `recentre`. */
  baseStiffness: number;
  /** Set by `probe`. */
  slope = Number.NaN;
  curvature = Number.NaN;
  private readonly shortfall: Float64Array;
  private readonly firstEnd: number;
  private readonly stiffness: Float64Array;
  private readonly excess: Float64Array;
  /** By row: for how many passes its price has risen (positive) or fallen. */
  private readonly streak: Int32Array;

  /** `left` becomes the market's own. */
  constructor(problem: Problem, left: Float64Array, centre: Float64Array, stiffness: number) {
    const { rows } = problem.network;
    this.left = left;
    this.shortfall = problem.shortfall;
    this.firstEnd = rows.firstEnd;
    this.baseStiffness = stiffness;
    this.prices = new Float64Array(rows.cells);
    this.centre = new Float64Array(rows.count);
    this.stiffness = new Float64Array(rows.count);
    this.excess = new Float64Array(rows.count);
    this.streak = new Int32Array(rows.count);
    for (let row = 0; row < rows.count; row++) {
      if (left[row] <= 0) {
        this.close(row);
      } else if (row < rows.firstWindow || row >= rows.firstEnd || centre[row] > 0) {
        this.centre[row] = Number.isFinite(centre[row]) ? this.clamp(row, centre[row]) : 0;
        this.wake(row);
      }
    }
  }

  wake(row: number): void {
    if (this.stiffness[row] > 0 || this.left[row] <= 0) return;
    this.stiffness[row] = this.baseStiffness;
    this.live.push(row);
    this.use(row, -this.left[row]);
  }

  private close(row: number): void {
    this.prices[row] = row < this.firstEnd ? Infinity : 0;
    this.stiffness[row] = 0;
  }

  private clamp(row: number, price: number): number {
    const least = -this.shortfall[row];
    return price < least ? least : price > 0 && row >= this.firstEnd ? 0 : price;
  }

  use(row: number, amount: number): void {
    if (this.stiffness[row] === 0) return;
    this.excess[row] += amount;
    this.prices[row] = this.clamp(row, this.centre[row] + this.stiffness[row] * this.excess[row]);
  }

  /** Takes a column's rows out of the market for good. */
  withdraw({ rows }: Column): void {
    for (const row of rows) {
      if (--this.left[row] > 0) this.use(row, 1);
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
      const stiffness = this.stiffness[row];
      if (stiffness === 0) continue;
      const raw = this.centre[row] + stiffness * (this.excess[row] + change * distance);
      const price = this.clamp(row, raw);
      slope += change * price;
      if (price === raw) curvature += change * change * stiffness;
    }
    this.slope = slope;
    this.curvature = curvature;
  }

  recentre(): void {
    const { centre, prices, stiffness, streak, baseStiffness, live } = this;
    for (let index = 0; index < live.length; index++) {
      const row = live[index];
      if (stiffness[row] === 0) continue;
      const move = prices[row] - centre[row];
      if (move === 0 && stiffness[row] === baseStiffness) continue;
      const way = Math.abs(move) < 1e-9 * stiffness[row] ? 0 : move > 0 ? 1 : -1;
      streak[row] = way * streak[row] > 0 ? streak[row] + way : way;
      stiffness[row] =
        Math.abs(streak[row]) > PATIENCE
          ? Math.min(MAX_STIFFENING * baseStiffness, STIFFEN * stiffness[row])
          : Math.max(baseStiffness, SOFTEN * stiffness[row]);
      centre[row] = way === 0 ? prices[row] : centre[row] + DAMPING * move;
      this.use(row, 0);
    }
  }

  /** How far the use is from keeping the rows, as a root of summed squares, and what the excess is worth at the prices. */
  imbalance(): { distance: number; worth: number } {
    let squares = 0;
    let worth = 0;
    for (const row of this.live) {
      if (this.stiffness[row] === 0) continue;
      squares += ((this.prices[row] - this.centre[row]) / this.stiffness[row]) ** 2;
      worth += this.prices[row] * this.excess[row];
    }
    return { distance: Math.sqrt(squares), worth };
  }
}
