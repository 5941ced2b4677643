import { range, sum } from "../../../../common/lists.ts";
import { endsOf, type Problem, type Sequences, sequenceCost } from "./problem.ts";

/** Jobs timed, at most: this runs after the time limit, and takes some 50 ms then. */
const MAX_WORK = 1_000_000;
/** How many places from the one at its present time a job is tried. */
const REACH = 2;

/** Each job's team in the plan to start from, if it had one. */
export type FormerTeams = (number | undefined)[];

function changedJobs(formerTeams: FormerTeams, team: number, jobs: number[]): number {
  return sum(jobs, (job) => ((formerTeams[job] ?? team) === team ? 0 : 1));
}

/** How many jobs have left their former team. */
export function teamChanges(formerTeams: FormerTeams, sequences: Sequences): number {
  return sum(sequences.entries(), ([team, jobs]) => changedJobs(formerTeams, team, jobs));
}

/**
 * The two sequences after each way of giving `current[from]` back: with the jobs that follow it, alone, or for another.
 */
function* movesBack(current: number[], from: number, former: number[], near: number): Generator<[number[], number[]]> {
  yield [former, current];
  for (let to = Math.max(0, near - REACH); to <= Math.min(former.length, near + REACH); to++) {
    yield [current.toSpliced(from, 1), former.toSpliced(to, 0, current[from])];
    if (to < former.length) yield [current.with(from, former[to]), former.with(to, current[from])];
    yield [current.slice(0, from).concat(former.slice(to)), former.slice(0, to).concat(current.slice(from))];
  }
}

/**
 * Gives jobs back to their former teams wherever that costs nothing, so that a new plan asks for few needless changes.
 */
export function restoreFormerTeams(problem: Problem, formerTeams: FormerTeams, plan: Sequences): Sequences {
  const sequences = [...plan];
  let work = 0;

  function costOf(team: number, jobs: number[]): number {
    const { places, minutes } = problem.teamStates[team];
    work += jobs.length;
    if (jobs.length > places || jobs.some((job) => minutes[job] === 0)) return Infinity;
    return sequenceCost(problem, team, jobs);
  }

  function tryReturn(team: number, from: number): boolean {
    const former = formerTeams[sequences[team][from]] ?? team;
    if (former === team || work > MAX_WORK) return false;
    const cost = (one: number[], other: number[]): number => costOf(team, one) + costOf(former, other);
    const changes = (one: number[], other: number[]): number =>
      changedJobs(formerTeams, team, one) + changedJobs(formerTeams, former, other);
    const present = [sequences[team], sequences[former]] as const;
    const [presentCost, presentChanges] = [cost(...present), changes(...present)];
    const end = endsOf(problem, team, present[0])[from];
    const near = endsOf(problem, former, present[1]).filter((other) => other < end).length;
    for (const pair of movesBack(present[0], from, present[1], near)) {
      if (changes(...pair) >= presentChanges || cost(...pair) > presentCost) continue;
      [sequences[team], sequences[former]] = pair;
      return true;
    }
    return false;
  }

  for (let changed = true; changed; ) {
    changed = false;
    for (const team of range(sequences.length)) {
      for (let place = 0; place < sequences[team].length; place++) changed = tryReturn(team, place) || changed;
    }
  }
  return sequences;
}
