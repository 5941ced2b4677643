import { largest } from "../../../../common/lists.ts";
import type { Grid, Pool, Windows } from "./grid.ts";
import type { Problem } from "./problem.ts";

const NONE = -1;

/**
 * The cheapest ways through the ticks for the teams of one pool, when each job that they serve earns a reward.
 * A way may serve a job more than once, but not twice in a row: so each tick keeps its best way, and the best that
 * begins with another job.
 */
export class Paths {
  /** The least cost, less rewards, from each tick on. */
  readonly best: Float64Array;
  /** Cells visited since it was last set to 0, as a measure of work. */
  steps = 0;
  private readonly second: Float64Array;
  /** The option and start of the first job on the best way from tick t, at 2t; on the second best, at 2t + 1. */
  private readonly firstOption: Int32Array;
  private readonly firstStart: Int32Array;
  /** Of each option: what it earns, what a tick late costs, and the start after which it is late. */
  private readonly reward: Float64Array;
  private readonly slope: Float64Array;
  private readonly lateAfter: Float64Array;
  /** Options as linked lists, by the last tick at which they pay. */
  private readonly entering: Int32Array;
  private readonly nextEntering: Int32Array;
  private readonly active: Int32Array;
  private readonly grid: Grid;

  constructor({ weight, due }: Problem, grid: Grid) {
    const { horizon, job, minutes, tickMinutes } = grid;
    this.grid = grid;
    const ticks = horizon + largest(grid.length) + 1;
    this.best = new Float64Array(ticks);
    this.second = new Float64Array(ticks);
    this.firstOption = new Int32Array(2 * ticks).fill(NONE);
    this.firstStart = new Int32Array(2 * ticks);
    this.reward = new Float64Array(job.length);
    this.slope = Float64Array.from(job, (one) => weight[one] * tickMinutes);
    this.lateAfter = Float64Array.from(job, (one, option) => (due[one] - minutes[option]) / tickMinutes);
    this.entering = new Int32Array(horizon);
    this.nextEntering = new Int32Array(job.length);
    this.active = new Int32Array(job.length);
  }

  /** What an option costs if it starts at this tick. */
  costAt(option: number, tick: number): number {
    const late = tick - this.lateAfter[option];
    return late > 0 ? late * this.slope[option] : 0;
  }

  /** The least cost, less rewards, of a way that begins with this option at this tick. */
  startingWith(option: number, tick: number): number {
    const end = tick + this.grid.length[option];
    const onward = this.firstOption[2 * end] === option ? this.second[end] : this.best[end];
    return this.costAt(option, tick) - this.reward[option] + onward;
  }

  /** Finds the ways of a pool, backwards from the horizon. A job's reward is its price less the pool's `toll`. */
  solve(pool: Pool, windows: Windows, prices: Float64Array, toll: number): void {
    const { best, second, firstOption, firstStart, entering, nextEntering, active, lateAfter, slope, reward } = this;
    const { horizon, length } = this.grid;
    const { first } = windows;
    const { room } = pool;
    this.listPayingOptions(pool, windows, prices, toll);
    let count = 0;
    let bestCost = 0;
    let bestOption = NONE;
    let bestStart = 0;
    let secondCost = 0;
    let secondOption = NONE;
    let secondStart = 0;
    for (let tick = horizon - 1; tick >= 0; tick--) {
      for (let option = entering[tick]; option !== NONE; option = nextEntering[option]) active[count++] = option;
      this.steps += count + 2;
      for (let index = count - 1; index >= 0; index--) {
        const option = active[index];
        if (first[option] === tick) active[index] = active[--count];
        // Nearly all options fail this test, which leaves out the ban on repeats to be quick.
        const late = tick - lateAfter[option];
        const delay = 0.5 * (late + Math.abs(late)) * slope[option];
        if (delay - reward[option] + best[tick + length[option]] > secondCost) continue;
        const cost = this.startingWith(option, tick);
        // An equal cost wins, so that ways start their jobs as early as they can.
        if (cost > secondCost || (room !== undefined && length[option] > room[tick])) continue;
        if (cost <= bestCost) {
          if (option !== bestOption) {
            secondCost = bestCost;
            secondOption = bestOption;
            secondStart = bestStart;
          }
          bestCost = cost;
          bestOption = option;
          bestStart = tick;
        } else if (option !== bestOption) {
          secondCost = cost;
          secondOption = option;
          secondStart = tick;
        }
      }
      best[tick] = bestCost;
      second[tick] = secondCost;
      firstOption[2 * tick] = bestOption;
      firstStart[2 * tick] = bestStart;
      firstOption[2 * tick + 1] = secondOption;
      firstStart[2 * tick + 1] = secondStart;
    }
  }

  /** Calls `visit` for each job on the best way from a tick. */
  follow(from: number, visit: (option: number, start: number) => void): void {
    const { firstOption, firstStart } = this;
    for (let label = 2 * from; firstOption[label] !== NONE; ) {
      const option = firstOption[label];
      visit(option, firstStart[label]);
      label = 2 * (firstStart[label] + this.grid.length[option]);
      if (firstOption[label] === option) label++;
    }
  }

  /**
   * For the pool last solved: at each tick, a lower bound on what one of its teams has spent by then,
   * counted from the cost of that team's best way. Adding `startingWith` gives what it costs to insist on a start.
   */
  leadIns(pool: Pool, { first, last }: Windows): Float64Array {
    const { horizon, length } = this.grid;
    const spent = new Float64Array(this.best.length).fill(Infinity);
    for (const tick of pool.opensAt) spent[tick] = -this.best[tick];
    for (let tick = 0; tick < horizon; tick++) {
      spent[tick + 1] = Math.min(spent[tick + 1], spent[tick]);
      for (let option = pool.from; option < pool.to; option++) {
        if (tick < first[option] || tick > last[option]) continue;
        const end = tick + length[option];
        const total = spent[tick] + this.costAt(option, tick) - this.reward[option];
        if (total < spent[end]) spent[end] = total;
      }
    }
    this.steps += (horizon * (pool.to - pool.from)) / 2;
    return spent;
  }

  /** A job that costs more than it earns can be left out of any real queue, so only the starts that pay are tried. */
  private listPayingOptions(pool: Pool, { first, last }: Windows, prices: Float64Array, toll: number): void {
    const { horizon, job, length } = this.grid;
    this.entering.fill(NONE);
    for (let option = pool.from; option < pool.to; option++) {
      const reward = prices[job[option]] - toll;
      this.reward[option] = reward;
      if (reward <= 0 || length[option] === 0) continue;
      const paysUntil = Math.floor(this.lateAfter[option] + reward / this.slope[option]);
      const tick = Math.min(paysUntil, last[option], horizon - 1);
      if (tick < first[option]) continue;
      this.nextEntering[option] = this.entering[tick];
      this.entering[tick] = option;
    }
  }
}
