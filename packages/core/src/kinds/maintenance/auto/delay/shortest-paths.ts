import { largest } from "../../../../common/lists.ts";
import type { Grid, Pool, Windows } from "./grid.ts";
import type { Problem } from "./problem.ts";

const NONE = -1;

/**
 * The cheapest paths through the ticks for the teams of one pool, when each job that they serve earns a reward.
 * A path may serve a job more than once, but not twice in a row: so each tick keeps its best path, and the best that
 * begins with another job.
 */
export class ShortestPaths {
  /** The least cost, less rewards, from each tick on. */
  readonly best: Float64Array;
  /** Cells visited since it was last set to 0, as a measure of work. */
  steps = 0;
  private readonly second: Float64Array;
  /** The mode and start of the first job on the best path from tick t, at 2t; on the second best, at 2t + 1. */
  private readonly firstMode: Int32Array;
  private readonly firstStart: Int32Array;
  /** Of each mode: what it earns, what a tick late costs, and the start after which it is late. */
  private readonly reward: Float64Array;
  private readonly slope: Float64Array;
  private readonly lateAfter: Float64Array;
  /** Modes as linked lists, by the last tick at which they pay. */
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
    this.firstMode = new Int32Array(2 * ticks).fill(NONE);
    this.firstStart = new Int32Array(2 * ticks);
    this.reward = new Float64Array(job.length);
    this.slope = Float64Array.from(job, (one) => weight[one] * tickMinutes);
    this.lateAfter = Float64Array.from(job, (one, mode) => (due[one] - minutes[mode]) / tickMinutes);
    this.entering = new Int32Array(horizon);
    this.nextEntering = new Int32Array(job.length);
    this.active = new Int32Array(job.length);
  }

  /** What a mode costs if it starts at this tick. */
  costAt(mode: number, tick: number): number {
    const { pools, pool, length } = this.grid;
    const late = tick + pools[pool[mode]].breaks[tick + length[mode]] - this.lateAfter[mode];
    return late > 0 ? late * this.slope[mode] : 0;
  }

  /** The least cost, less rewards, of a path that begins with this mode at this tick. */
  startingWith(mode: number, tick: number): number {
    const end = tick + this.grid.length[mode];
    const onward = this.firstMode[2 * end] === mode ? this.second[end] : this.best[end];
    return this.costAt(mode, tick) - this.reward[mode] + onward;
  }

  /** Finds the paths of a pool, backwards from the horizon. A job's reward is its multiplier less the pool's. */
  solve(pool: Pool, windows: Windows, multipliers: Float64Array, capacityMultiplier: number): void {
    const { best, second, firstMode, firstStart, entering, nextEntering, active, lateAfter, slope, reward } = this;
    const { horizon, length } = this.grid;
    const { first } = windows;
    const { room, breaks } = pool;
    this.listProfitableModes(pool, windows, multipliers, capacityMultiplier);
    let count = 0;
    let bestCost = 0;
    let bestMode = NONE;
    let bestStart = 0;
    let secondCost = 0;
    let secondMode = NONE;
    let secondStart = 0;
    for (let tick = horizon - 1; tick >= 0; tick--) {
      for (let mode = entering[tick]; mode !== NONE; mode = nextEntering[mode]) active[count++] = mode;
      this.steps += count + 2;
      const clock = tick + breaks[tick];
      for (let index = count - 1; index >= 0; index--) {
        const mode = active[index];
        if (first[mode] === tick) active[index] = active[--count];
        // Nearly all modes fail this test, which leaves out the ban on repeats, and breaks during the job, to be quick.
        const late = clock - lateAfter[mode];
        const delay = 0.5 * (late + Math.abs(late)) * slope[mode];
        if (delay - reward[mode] + best[tick + length[mode]] > secondCost) continue;
        const cost = this.startingWith(mode, tick);
        // An equal cost wins, so that paths start their jobs as early as they can.
        if (cost > secondCost || (room !== undefined && length[mode] > room[tick])) continue;
        if (cost <= bestCost) {
          if (mode !== bestMode) {
            secondCost = bestCost;
            secondMode = bestMode;
            secondStart = bestStart;
          }
          bestCost = cost;
          bestMode = mode;
          bestStart = tick;
        } else if (mode !== bestMode) {
          secondCost = cost;
          secondMode = mode;
          secondStart = tick;
        }
      }
      best[tick] = bestCost;
      second[tick] = secondCost;
      firstMode[2 * tick] = bestMode;
      firstStart[2 * tick] = bestStart;
      firstMode[2 * tick + 1] = secondMode;
      firstStart[2 * tick + 1] = secondStart;
    }
  }

  /** Calls `visit` for each job on the best path from a tick. */
  follow(from: number, visit: (mode: number, start: number) => void): void {
    const { firstMode, firstStart } = this;
    for (let label = 2 * from; firstMode[label] !== NONE; ) {
      const mode = firstMode[label];
      visit(mode, firstStart[label]);
      label = 2 * (firstStart[label] + this.grid.length[mode]);
      if (firstMode[label] === mode) label++;
    }
  }

  /**
   * For the pool last solved: at each tick, a lower bound on what one of its teams has spent by then,
   * counted from the cost of that team's best path. Adding `startingWith` gives what it costs to insist on a start.
   */
  forwardCosts(pool: Pool, { first, last }: Windows): Float64Array {
    const { horizon, length } = this.grid;
    const spent = new Float64Array(this.best.length).fill(Infinity);
    for (const tick of pool.opensAt) spent[tick] = -this.best[tick];
    for (let tick = 0; tick < horizon; tick++) {
      spent[tick + 1] = Math.min(spent[tick + 1], spent[tick]);
      for (let mode = pool.from; mode < pool.to; mode++) {
        if (tick < first[mode] || tick > last[mode]) continue;
        const end = tick + length[mode];
        const total = spent[tick] + this.costAt(mode, tick) - this.reward[mode];
        if (total < spent[end]) spent[end] = total;
      }
    }
    this.steps += (horizon * (pool.to - pool.from)) / 2;
    return spent;
  }

  /** A job that costs more than it earns can be left out of any real queue, so only the starts that pay are tried. */
  private listProfitableModes(
    pool: Pool,
    { first, last }: Windows,
    multipliers: Float64Array,
    capacityMultiplier: number,
  ): void {
    const { horizon, job, length } = this.grid;
    this.entering.fill(NONE);
    for (let mode = pool.from; mode < pool.to; mode++) {
      const reward = multipliers[job[mode]] - capacityMultiplier;
      this.reward[mode] = reward;
      if (reward <= 0 || length[mode] === 0) continue;
      const paysUntil = Math.floor(this.lateAfter[mode] + reward / this.slope[mode]);
      const tick = Math.min(paysUntil, last[mode], horizon - 1);
      if (tick < first[mode]) continue;
      this.nextEntering[mode] = this.entering[tick];
      this.entering[tick] = mode;
    }
  }
}
