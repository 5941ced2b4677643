import { range, sum } from "../../../../common/lists.ts";
import { delayCost, endsOf, type Problem, type Sequences } from "./problem.ts";

/** Jobs timed, at most: this runs after the time limit, and takes some 50 ms then. */
const MAX_WORK = 1_000_000;
/** How many places from the one at its present time a job is tried. */
const REACH = 2;

/** Each job's team in the plan to start from, if it had one. */
export type Homes = (number | undefined)[];

function strays(homes: Homes, team: number, jobs: number[]): number {
  return sum(jobs, (job) => ((homes[job] ?? team) === team ? 0 : 1));
}

/** How many jobs have left their former team. */
export function teamChanges(homes: Homes, sequences: Sequences): number {
  return sum(sequences.entries(), ([team, jobs]) => strays(homes, team, jobs));
}

/** The two sequences after each way of sending `away[from]` home: with the jobs that follow it, alone, or for another. */
function* returns(away: number[], from: number, home: number[], near: number): Generator<[number[], number[]]> {
  yield [home, away];
  for (let to = Math.max(0, near - REACH); to <= Math.min(home.length, near + REACH); to++) {
    yield [away.toSpliced(from, 1), home.toSpliced(to, 0, away[from])];
    if (to < home.length) yield [away.with(from, home[to]), home.with(to, away[from])];
    yield [away.slice(0, from).concat(home.slice(to)), home.slice(0, to).concat(away.slice(from))];
  }
}

/** Gives jobs back to their former teams wherever that costs nothing, so that a new plan asks for few needless changes. */
export function sendHome(problem: Problem, homes: Homes, plan: Sequences): Sequences {
  const sequences = [...plan];
  let work = 0;

  function costOf(team: number, jobs: number[]): number {
    const { places, minutes } = problem.shifts[team];
    work += jobs.length;
    if (jobs.length > places || jobs.some((job) => minutes[job] === 0)) return Infinity;
    return sum(endsOf(problem, team, jobs).entries(), ([place, end]) => delayCost(problem, jobs[place], end));
  }

  function tryReturn(team: number, from: number): boolean {
    const home = homes[sequences[team][from]] ?? team;
    if (home === team || work > MAX_WORK) return false;
    const cost = (one: number[], other: number[]): number => costOf(team, one) + costOf(home, other);
    const changes = (one: number[], other: number[]): number => strays(homes, team, one) + strays(homes, home, other);
    const present = [sequences[team], sequences[home]] as const;
    const [presentCost, presentChanges] = [cost(...present), changes(...present)];
    const end = endsOf(problem, team, present[0])[from];
    const near = endsOf(problem, home, present[1]).filter((other) => other < end).length;
    for (const pair of returns(present[0], from, present[1], near)) {
      if (changes(...pair) >= presentChanges || cost(...pair) > presentCost) continue;
      [sequences[team], sequences[home]] = pair;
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
