import { groupBy, largest, range, sum } from "../../../../common/lists.ts";
import { greatestCommonDivisor } from "../../../../common/numbers.ts";
import { endsOf, type Problem, type Sequences, type TeamState, workingTime } from "./problem.ts";

/** Modes × ticks beyond which the ticks are made longer, so that one pass stays under about 0.1 s. */
const MAX_CELLS = 80_000_000;
const MAX_TICKS = 20_000;

/** Teams that differ only in when they open, so that one pass over the ticks serves them all. */
export interface Pool {
  teams: number[];
  /** The tick at which each of them opens. */
  opensAt: number[];
  /** The places of its one team if they can run out, else Infinity. */
  places: number;
  /** Its modes are those from `from` up to but not including `to`. */
  from: number;
  to: number;
  /** For each tick, the longest job that can start there and miss the started work; absent if any can. */
  room: Int32Array | undefined;
  /** For work that ends at each tick, the length of the breaks before that, in ticks. */
  breaks: Float64Array;
}

/** For each mode, the first and last tick at which it may start. The tick `horizon` stands for all from there on. */
export interface Windows {
  first: Int32Array;
  last: Int32Array;
}

/**
 * The problem in ticks of equal length, of each pool's own working time. A mode is a job in a pool. Starts and lengths
 * are rounded down, so every real plan is a plan here at no greater cost, and a bound here is a bound there.
 */
export interface Grid {
  tickMinutes: number;
  /** Whether nothing was lost in rounding. */
  exact: boolean;
  /** From this tick on, jobs cost what they would but take no team's time. */
  horizon: number;
  pools: Pool[];
  job: Int32Array;
  pool: Int32Array;
  minutes: Int32Array;
  length: Int32Array;
  /** The modes of each job. */
  modesOf: number[][];
  windows: Windows;
}

function poolTeams({ teamStates }: Problem): { teams: number[]; places: number; jobs: number[] }[] {
  const jobsOf = teamStates.map(({ minutes }) => range(minutes.length).filter((job) => minutes[job] > 0));
  const limited = (team: number): boolean => teamStates[team].places < jobsOf[team].length;
  const working = range(teamStates.length).filter((team) => jobsOf[team].length > 0);
  const alike = groupBy(working, (team) => {
    const { obstacles, minutes, calendar, closesAt } = teamStates[team];
    return limited(team) || obstacles.length > 0 ? team : `${minutes} ${calendar?.edges} ${closesAt}`;
  });
  return Array.from(alike.values(), (teams) => ({
    teams,
    places: limited(teams[0]) ? teamStates[teams[0]].places : Infinity,
    jobs: jobsOf[teams[0]],
  }));
}

/** @param known a plan, whose length tells how far the grid should reach */
export function buildGrid(problem: Problem, known: Sequences): Grid {
  const { teamStates, ready } = problem;
  const pooled = poolTeams(problem);
  const job = Int32Array.from(pooled.flatMap(({ jobs }) => jobs));
  const pool = Int32Array.from(pooled.flatMap(({ jobs }, index) => jobs.map(() => index)));
  const minutes = job.map((one, mode) => teamStates[pooled[pool[mode]].teams[0]].minutes[one]);
  const modesOf = range(problem.jobs).map((): number[] => []);
  for (const [mode, one] of job.entries()) modesOf[one].push(mode);

  const obstacleEdges = teamStates.flatMap(({ obstacles }) => obstacles.flatMap(({ start, end }) => [start, end]));
  const events = [...ready, ...teamStates.map(({ opensAt }) => opensAt), ...obstacleEdges];
  const longest = modesOf.map((modes) => largest(modes, (mode) => minutes[mode]));
  // Where each job starts as early as it can, none starts as late as this.
  const neverReached = largest(events) + sum(longest);
  const knownEnd = largest(known.entries(), ([team, jobs]) =>
    workingTime(teamStates[team], largest(endsOf(problem, team, jobs))),
  );
  const reach = Math.min(neverReached, 1.25 * knownEnd + 4 * largest(longest));
  const breakEdges = teamStates.flatMap(({ calendar }) => calendar?.edges ?? []);
  const unit = [...events, ...breakEdges].reduce(greatestCommonDivisor, minutes.reduce(greatestCommonDivisor));
  const affordable = reach / Math.min(MAX_TICKS, MAX_CELLS / job.length);
  const tickMinutes = unit * Math.ceil(affordable / unit);
  const horizon = Math.ceil(reach / tickMinutes);
  const tickOf = (time: number): number => Math.floor(time / tickMinutes);
  const startTick = (time: number): number => Math.min(horizon, tickOf(time));

  let next = 0;
  const pools = pooled.map(({ teams, places, jobs }): Pool => {
    const { obstacles, calendar } = teamStates[teams[0]];
    const breaks = new Float64Array(horizon + tickOf(largest(longest)) + 1);
    const roomAt = (tick: number): number => {
      const ahead = obstacles.find(({ end }) => tickOf(end) > tick);
      return ahead ? tickOf(ahead.start) - tick : 2 ** 30;
    };
    next += jobs.length;
    return {
      teams,
      opensAt: teams.map((team) => startTick(workingTime(teamStates[team], teamStates[team].opensAt))),
      places,
      from: next - jobs.length,
      to: next,
      room: obstacles.length > 0 ? Int32Array.from(range(horizon), roomAt) : undefined,
      breaks: calendar ? breaks.map((_, tick) => calendar.endAt(tick * tickMinutes) / tickMinutes - tick) : breaks,
    };
  });
  const earliest = pools.map(({ opensAt }) => Math.min(...opensAt));
  const teamOf = (mode: number): TeamState => teamStates[pools[pool[mode]].teams[0]];
  const lastTick = reach < neverReached ? horizon : horizon - 1;
  const windows = {
    first: job.map((one, mode) => Math.max(startTick(workingTime(teamOf(mode), ready[one])), earliest[pool[mode]])),
    last: job.map((_, mode) => {
      const lastStart = workingTime(teamOf(mode), teamOf(mode).closesAt) - minutes[mode];
      return Math.max(-1, Math.min(lastTick, tickOf(lastStart)));
    }),
  };
  const length = minutes.map(tickOf);
  return { tickMinutes, exact: tickMinutes === unit, horizon, pools, job, pool, minutes, length, modesOf, windows };
}
