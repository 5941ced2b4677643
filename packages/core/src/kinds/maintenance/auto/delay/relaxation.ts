import type { Grid, Windows } from "./grid.ts";
import { Paths } from "./paths.ts";
import type { Problem } from "./problem.ts";

/** Sums of prices are trusted to this part of their size. */
const PRECISION = 1e-12;

/**
 * The Lagrangian relaxation of "each job once" and of the capacities. `prices` holds a price for each job, then a toll,
 * never negative, for each pool. Whatever they are, the value is a lower bound for the plans within the windows.
 */
export class Relaxation {
  readonly paths: Paths;
  /** At the prices last valued: how the value changes with each. */
  readonly gradient: Float64Array;
  /** The options that the relaxed plan uses, each followed by its start. */
  readonly visits: number[] = [];
  private readonly grid: Grid;
  private readonly jobs: number;

  constructor(problem: Problem, grid: Grid) {
    this.grid = grid;
    this.jobs = problem.jobs;
    this.paths = new Paths(problem, grid);
    this.gradient = new Float64Array(problem.jobs + grid.pools.length);
  }

  value(windows: Windows, prices: Float64Array): number {
    const { grid, jobs, paths, gradient, visits } = this;
    gradient.fill(1, 0, jobs);
    visits.length = 0;
    const visit = (option: number, start: number): void => {
      gradient[grid.job[option]]--;
      visits.push(option, start);
    };
    let value = 0;
    for (const [index, pool] of grid.pools.entries()) {
      const toll = prices[jobs + index];
      const before = visits.length;
      paths.solve(pool, windows, prices, toll);
      for (const tick of pool.opensAt) {
        value += paths.best[tick];
        paths.follow(tick, visit);
      }
      if (pool.places === Infinity) continue;
      value -= toll * pool.places;
      gradient[jobs + index] = (visits.length - before) / 2 - pool.places;
    }
    let magnitude = -value;
    for (let job = 0; job < jobs; job++) {
      let price = prices[job];
      let chosen = -1;
      for (const option of grid.optionsOf[job]) {
        const cost = this.costAside(windows, option);
        if (cost < price) [price, chosen] = [cost, option];
      }
      if (chosen >= 0) visit(chosen, this.startAside(windows, chosen));
      value += price;
      magnitude += Math.abs(price);
    }
    return value - PRECISION * magnitude;
  }

  /**
   * Cuts from both ends of each window the starts that would raise the value at these prices by too much.
   * Only for an exact grid. @returns false if a job is left without a start
   */
  tighten(windows: Windows, prices: Float64Array, tooMuch: (rise: number) => boolean): boolean {
    const { grid, paths } = this;
    const { first, last } = windows;
    for (const [index, pool] of grid.pools.entries()) {
      paths.solve(pool, windows, prices, prices[this.jobs + index]);
      const leadIn = paths.leadIns(pool, windows);
      const isOut = (option: number, tick: number): boolean => {
        if (tick === grid.horizon) return tooMuch(paths.costAt(option, tick) - prices[grid.job[option]]);
        if (pool.room && grid.length[option] > pool.room[tick]) return true;
        return tooMuch(leadIn[tick] + paths.startingWith(option, tick));
      };
      for (let option = pool.from; option < pool.to; option++) {
        while (first[option] <= last[option] && isOut(option, last[option])) last[option]--;
        while (first[option] < last[option] && isOut(option, first[option])) first[option]++;
      }
    }
    return grid.optionsOf.every((options) => options.some((option) => first[option] <= last[option]));
  }

  /** When an option can start without taking a team's time: at the horizon, or at once if it is shorter than a tick. */
  private startAside({ first }: Windows, option: number): number {
    return this.grid.length[option] === 0 ? first[option] : this.grid.horizon;
  }

  private costAside(windows: Windows, option: number): number {
    const start = this.startAside(windows, option);
    const allowed = windows.first[option] <= start && start <= windows.last[option];
    return allowed ? this.paths.costAt(option, start) : Infinity;
  }
}
