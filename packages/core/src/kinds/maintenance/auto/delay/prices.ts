import { sum } from "../../../../common/lists.ts";
import type { Grid, Pool } from "./grid.ts";
import type { Paths } from "./paths.ts";
import { endsOf, type Problem, type Sequences } from "./problem.ts";

/** What a pool's time up to each tick is worth in a plan: a minute lost costs the weight of the late jobs still to end. */
function worthOfTime(problem: Problem, grid: Grid, pool: Pool, plan: Sequences): Float64Array {
  const worth = new Float64Array(grid.horizon + 1);
  for (const team of pool.teams) {
    for (const [place, end] of endsOf(problem, team, plan[team]).entries()) {
      const job = plan[team][place];
      const tick = Math.min(grid.horizon, Math.floor(end / grid.tickMinutes));
      if (end > problem.due[job]) worth[tick] += (problem.weight[job] * grid.tickMinutes) / pool.teams.length;
    }
  }
  for (let tick = grid.horizon - 1; tick > 0; tick--) worth[tick] += worth[tick + 1];
  for (let tick = 1; tick <= grid.horizon; tick++) worth[tick] += worth[tick - 1];
  return worth;
}

/** Prices to start an ascent from: each job's delay plus the worth of the time that it takes, at its best start. */
export function firstPrices(problem: Problem, grid: Grid, paths: Paths, plan: Sequences): Float64Array {
  const worths = grid.pools.map((pool) => worthOfTime(problem, grid, pool, plan));
  const leastPrice = (option: number): number => {
    const worth = worths[grid.pool[option]];
    let least = Infinity;
    for (let tick = grid.windows.first[option]; tick <= grid.horizon; tick++) {
      const delay = paths.costAt(option, tick);
      if (delay >= least) break;
      least = Math.min(least, delay + worth[Math.min(grid.horizon, tick + grid.length[option])] - worth[tick]);
    }
    return least;
  };
  const prices = new Float64Array(problem.jobs + grid.pools.length);
  for (const [job, options] of grid.optionsOf.entries()) prices[job] = sum(options, leastPrice) / options.length;
  return prices;
}
