import type { Grid, Windows } from "./grid.ts";
import type { Problem } from "./problem.ts";
import { ShortestPaths } from "./shortest-paths.ts";

/** Sums of multipliers are trusted to this part of their size. */
const PRECISION = 1e-12;

/**
 * The Lagrangian relaxation of "each job once" and of the capacities. `multipliers` holds one for each job, then one,
 * never negative, for each pool. Whatever they are, the value is a lower bound for the plans within the windows.
 */
export class Relaxation {
  readonly paths: ShortestPaths;
  /** At the multipliers last valued: how the value changes with each. */
  readonly gradient: Float64Array;
  /** The modes that the relaxed plan uses, each followed by its start. */
  readonly visits: number[] = [];
  private readonly grid: Grid;
  private readonly jobs: number;

  constructor(problem: Problem, grid: Grid) {
    this.grid = grid;
    this.jobs = problem.jobs;
    this.paths = new ShortestPaths(problem, grid);
    this.gradient = new Float64Array(problem.jobs + grid.pools.length);
  }

  value(windows: Windows, multipliers: Float64Array): number {
    const { grid, jobs, paths, gradient, visits } = this;
    gradient.fill(1, 0, jobs);
    visits.length = 0;
    const visit = (mode: number, start: number): void => {
      gradient[grid.job[mode]]--;
      visits.push(mode, start);
    };
    let value = 0;
    for (const [index, pool] of grid.pools.entries()) {
      const capacityMultiplier = multipliers[jobs + index];
      const before = visits.length;
      paths.solve(pool, windows, multipliers, capacityMultiplier);
      for (const tick of pool.opensAt) {
        value += paths.best[tick];
        paths.follow(tick, visit);
      }
      if (pool.places === Infinity) continue;
      value -= capacityMultiplier * pool.places;
      gradient[jobs + index] = (visits.length - before) / 2 - pool.places;
    }
    let magnitude = -value;
    for (let job = 0; job < jobs; job++) {
      let multiplier = multipliers[job];
      let chosen = -1;
      for (const mode of grid.modesOf[job]) {
        const cost = this.costOffGrid(windows, mode);
        if (cost < multiplier) [multiplier, chosen] = [cost, mode];
      }
      if (chosen >= 0) visit(chosen, this.startOffGrid(windows, chosen));
      value += multiplier;
      magnitude += Math.abs(multiplier);
    }
    return value - PRECISION * magnitude;
  }

  /**
   * Cuts from both ends of each window the starts that would raise the value at these multipliers by too much.
   * Only for an exact grid. @returns false if a job is left without a start
   */
  tighten(windows: Windows, multipliers: Float64Array, prunes: (rise: number) => boolean): boolean {
    const { grid, paths } = this;
    const { first, last } = windows;
    for (const [index, pool] of grid.pools.entries()) {
      paths.solve(pool, windows, multipliers, multipliers[this.jobs + index]);
      const forward = paths.forwardCosts(pool, windows);
      const isOut = (mode: number, tick: number): boolean => {
        if (tick === grid.horizon) return prunes(paths.costAt(mode, tick) - multipliers[grid.job[mode]]);
        if (pool.room && grid.length[mode] > pool.room[tick]) return true;
        return prunes(forward[tick] + paths.startingWith(mode, tick));
      };
      for (let mode = pool.from; mode < pool.to; mode++) {
        while (first[mode] <= last[mode] && isOut(mode, last[mode])) last[mode]--;
        while (first[mode] < last[mode] && isOut(mode, first[mode])) first[mode]++;
      }
    }
    return grid.modesOf.every((modes) => modes.some((mode) => first[mode] <= last[mode]));
  }

  /** When a mode can start without taking a team's time: at the horizon, or at once if it is shorter than a tick. */
  private startOffGrid({ first }: Windows, mode: number): number {
    return this.grid.length[mode] === 0 ? first[mode] : this.grid.horizon;
  }

  private costOffGrid(windows: Windows, mode: number): number {
    const start = this.startOffGrid(windows, mode);
    const allowed = windows.first[mode] <= start && start <= windows.last[mode];
    return allowed ? this.paths.costAt(mode, start) : Infinity;
  }
}
