// Reading an average relaxed plan: for a real plan near it, and for where to split the windows.
import { range, sum } from "../../../../common/lists.ts";
import type { VolumeAscent } from "./ascent.ts";
import { dispatch } from "./construct.ts";
import type { Grid, Windows } from "./grid.ts";
import type { Problem, Sequences } from "./problem.ts";

/** Being in another pool counts like starting this part of the job's length away. */
const POOL_DOUBT = 0.2;

/** What the average plan and the windows say of one job. Times are ticks. */
export interface Outlook {
  /** Its options that have a start left, the most used first. */
  options: number[];
  earliest: number;
  latest: number;
  /** Its mean start, within the windows. */
  start: number;
  /** The standard deviation of its start. */
  scatter: number;
  /** The part of it that is not in its most used option. */
  elsewhere: number;
}

/** By job: where and when the average plan has it. */
export function outlooks(grid: Grid, { first, last }: Windows, { use, starts, squares }: VolumeAscent): Outlook[] {
  return grid.optionsOf.map((all) => {
    const options = all.filter((option) => first[option] <= last[option]).sort((a, b) => use[b] - use[a]);
    const earliest = Math.min(...options.map((option) => first[option]));
    const latest = Math.max(...options.map((option) => last[option]));
    const used = sum(options, (option) => use[option]);
    if (used < 1e-6) return { options, earliest, latest, start: latest, scatter: 0, elsewhere: 0 };
    const mean = sum(options, (option) => starts[option]) / used;
    const scatter = Math.sqrt(Math.max(0, sum(options, (option) => squares[option]) / used - mean ** 2));
    const start = Math.min(latest, Math.max(earliest, mean));
    return { options, earliest, latest, start, scatter, elsewhere: 1 - use[options[0]] / used };
  });
}

/**
 * Real plans that take the jobs by mean start: in their most used pools, and in any.
 * If the windows leave each job one start and one pool, and that is a plan, the first is no worse.
 */
export function plansNear(problem: Problem, grid: Grid, jobs: Outlook[]): Sequences[] {
  const order = range(problem.jobs).sort((a, b) => jobs[a].start - jobs[b].start);
  const inPools = jobs.map(({ options }) => grid.pools[grid.pool[options[0]]].teams);
  return [dispatch(problem, order, inPools), dispatch(problem, order)].filter((plan) => plan !== undefined);
}

/** Two sets of windows that share out the plans of these; none if each job has one start and one pool. */
export function split(problem: Problem, grid: Grid, windows: Windows, jobs: Outlook[]): Windows[] {
  let choice: { job: Outlook; byTime: boolean; doubt: number } | undefined;
  for (const [index, job] of jobs.entries()) {
    const stake = problem.weight[index] * grid.length[job.options[0]];
    const ofTime = job.earliest < job.latest ? stake * job.scatter : -1;
    const ofPool = job.options.length > 1 ? stake * job.elsewhere * grid.length[job.options[0]] * POOL_DOUBT : -1;
    const doubt = Math.max(ofTime, ofPool);
    if (doubt > (choice?.doubt ?? -1)) choice = { job, byTime: ofTime >= ofPool, doubt };
  }
  if (!choice) return [];
  const { options, start, latest } = choice.job;
  const [one, other] = range(2).map(() => ({ first: windows.first.slice(), last: windows.last.slice() }));
  const cut = Math.min(Math.floor(start), latest - 1);
  for (const option of options) {
    if (choice.byTime) {
      one.last[option] = Math.min(one.last[option], cut);
      other.first[option] = Math.max(other.first[option], cut + 1);
    } else (option === options[0] ? other : one).last[option] = -1;
  }
  return [one, other];
}
