// Reading an average relaxed plan: for a real plan near it, and for where to split the windows.
import { range, sum } from "../../../../common/lists.ts";
import { dispatch } from "./construct.ts";
import type { Grid, Windows } from "./grid.ts";
import type { Problem, Sequences } from "./problem.ts";
import type { VolumeAscent } from "./volume.ts";

/** Being in another pool counts like starting this part of the job's length away. */
const POOL_BRANCHING_WEIGHT = 0.2;

/** What the average plan and the windows say of one job. Times are ticks. */
export interface FractionalJob {
  /** Its modes that have a start left, the most used first. */
  modes: number[];
  earliest: number;
  latest: number;
  /** Its mean start, within the windows. */
  start: number;
  /** The standard deviation of its start. */
  deviation: number;
  /** The part of it that is not in its most used mode. */
  elsewhere: number;
}

/** By job: where and when the average plan has it. */
export function fractionalJobs(
  grid: Grid,
  { first, last }: Windows,
  { use, starts, squares }: VolumeAscent,
): FractionalJob[] {
  return grid.modesOf.map((all) => {
    const modes = all.filter((mode) => first[mode] <= last[mode]).sort((a, b) => use[b] - use[a]);
    const earliest = Math.min(...modes.map((mode) => first[mode]));
    const latest = Math.max(...modes.map((mode) => last[mode]));
    const used = sum(modes, (mode) => use[mode]);
    if (used < 1e-6) return { modes, earliest, latest, start: latest, deviation: 0, elsewhere: 0 };
    const mean = sum(modes, (mode) => starts[mode]) / used;
    const deviation = Math.sqrt(Math.max(0, sum(modes, (mode) => squares[mode]) / used - mean ** 2));
    const start = Math.min(latest, Math.max(earliest, mean));
    return { modes, earliest, latest, start, deviation, elsewhere: 1 - use[modes[0]] / used };
  });
}

/**
 * Real plans that take the jobs by mean start: in their most used pools, and in any.
 * If the windows leave each job one start and one pool, and that is a plan, the first is no worse.
 */
export function plansNear(problem: Problem, grid: Grid, jobs: FractionalJob[]): Sequences[] {
  const order = range(problem.jobs).sort((a, b) => jobs[a].start - jobs[b].start);
  const inPools = jobs.map(({ modes }) => grid.pools[grid.pool[modes[0]]].teams);
  return [dispatch(problem, order, inPools), dispatch(problem, order)].filter((plan) => plan !== undefined);
}

/** Two sets of windows that share out the plans of these; none if each job has one start and one pool. */
export function split(problem: Problem, grid: Grid, windows: Windows, jobs: FractionalJob[]): Windows[] {
  let choice: { job: FractionalJob; byTime: boolean; score: number } | undefined;
  for (const [index, job] of jobs.entries()) {
    const importance = problem.weight[index] * grid.length[job.modes[0]];
    const ofTime = job.earliest < job.latest ? importance * job.deviation : -1;
    const ofPool =
      job.modes.length > 1 ? importance * job.elsewhere * grid.length[job.modes[0]] * POOL_BRANCHING_WEIGHT : -1;
    const score = Math.max(ofTime, ofPool);
    if (score > (choice?.score ?? -1)) choice = { job, byTime: ofTime >= ofPool, score };
  }
  if (!choice) return [];
  const { modes, start, latest } = choice.job;
  const [one, other] = range(2).map(() => ({ first: windows.first.slice(), last: windows.last.slice() }));
  const cut = Math.min(Math.floor(start), latest - 1);
  for (const mode of modes) {
    if (choice.byTime) {
      one.last[mode] = Math.min(one.last[mode], cut);
      other.first[mode] = Math.max(other.first[mode], cut + 1);
    } else (mode === modes[0] ? other : one).last[mode] = -1;
  }
  return [one, other];
}
