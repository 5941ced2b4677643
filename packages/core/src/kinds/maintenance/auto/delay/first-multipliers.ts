import { sum } from "../../../../common/lists.ts";
import type { Grid, Pool } from "./grid.ts";
import { endsOf, type Problem, type Sequences, workingTime } from "./problem.ts";
import type { ShortestPaths } from "./shortest-paths.ts";

/**
 * What a pool's time up to each tick is worth in a plan: a minute lost costs the weight of the late jobs still to end.
 */
function valueOfTime(problem: Problem, grid: Grid, pool: Pool, plan: Sequences): Float64Array {
  const worth = new Float64Array(grid.horizon + 1);
  for (const team of pool.teams) {
    for (const [place, end] of endsOf(problem, team, plan[team]).entries()) {
      const job = plan[team][place];
      const tick = Math.min(grid.horizon, Math.floor(workingTime(problem.teamStates[team], end) / grid.tickMinutes));
      if (end > problem.due[job]) worth[tick] += (problem.weight[job] * grid.tickMinutes) / pool.teams.length;
    }
  }
  for (let tick = grid.horizon - 1; tick > 0; tick--) worth[tick] += worth[tick + 1];
  for (let tick = 1; tick <= grid.horizon; tick++) worth[tick] += worth[tick - 1];
  return worth;
}

/**
 * Multipliers to start an ascent from: each job's delay plus the worth of the time that it takes, at its best start.
 */
export function firstMultipliers(problem: Problem, grid: Grid, paths: ShortestPaths, plan: Sequences): Float64Array {
  const worths = grid.pools.map((pool) => valueOfTime(problem, grid, pool, plan));
  const leastMultiplier = (mode: number): number => {
    const worth = worths[grid.pool[mode]];
    let least = Infinity;
    for (let tick = grid.windows.first[mode]; tick <= grid.horizon; tick++) {
      const delay = paths.costAt(mode, tick);
      if (delay >= least) break;
      least = Math.min(least, delay + worth[Math.min(grid.horizon, tick + grid.length[mode])] - worth[tick]);
    }
    return least;
  };
  const multipliers = new Float64Array(problem.jobs + grid.pools.length);
  for (const [job, modes] of grid.modesOf.entries()) multipliers[job] = sum(modes, leastMultiplier) / modes.length;
  return multipliers;
}
