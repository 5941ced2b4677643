// Quick ways to a first plan.

import FlatQueue from "flatqueue";
import { range } from "../../../../common/lists.ts";
import type { FormerPlace } from "../../model/former-places.ts";
import type { Model } from "../../model/index.ts";
import { endOf, type Problem, type Sequences } from "./problem.ts";
import { Queue } from "./queue.ts";

/**
 * Takes the jobs in order, each to the team that would end it first, within its shifts if any can.
 * @returns undefined if the teams of some job are full by its turn
 */
export function dispatch(problem: Problem, order: number[], teamsOf = problem.teamsOf): Sequences | undefined {
  const { teamStates } = problem;
  const sequences: Sequences = teamStates.map(() => []);
  const free = teamStates.map(({ opensAt }) => opensAt);
  for (const job of order) {
    let [chosen, earliest, leastOvertime] = [-1, Infinity, Infinity];
    for (const team of teamsOf[job]) {
      if (sequences[team].length >= teamStates[team].places) continue;
      const end = endOf(problem, teamStates[team], job, free[team]);
      const overtime = Math.max(0, end - teamStates[team].closesAt);
      // Of teams that end it equally early, the one that would be idle least.
      if ((overtime - leastOvertime || end - earliest || free[chosen] - free[team]) >= 0) continue;
      chosen = team;
      earliest = end;
      leastOvertime = overtime;
    }
    if (chosen < 0) return undefined;
    sequences[chosen].push(job);
    free[chosen] = earliest;
  }
  return sequences;
}

/** The order in which one team with the hands of all would work: of the jobs at hand, the one with the least `rank`. */
function workingOrder(problem: Problem, rank: (job: number, minutes: number) => number): number[] {
  const { ready, teamStates, teamsOf } = problem;
  const minutes = teamsOf.map((teams, job) => Math.min(...teams.map((team) => teamStates[team].minutes[job])));
  const unreleased = range(problem.jobs).sort((a, b) => ready[b] - ready[a]);
  const released = new FlatQueue<number>();
  const order: number[] = [];
  for (let time = 0; order.length < problem.jobs; ) {
    if (released.length === 0) time = Math.max(time, ready[unreleased[unreleased.length - 1]]);
    while (unreleased.length > 0 && ready[unreleased[unreleased.length - 1]] <= time) {
      const job = unreleased.pop() as number;
      released.push(job, rank(job, minutes[job]));
    }
    const job = released.pop() as number;
    order.push(job);
    time += minutes[job] / teamStates.length;
  }
  return order;
}

/**
 * Plans by due time, and by minutes per weight. Where capacities block one, it keeps the model's feasible assignment.
 */
export function firstPlans(problem: Problem, model: Model): Sequences[] {
  const teamOf = new Map(model.feasibleAssignment.flatMap((aircraft, team) => aircraft.map((one) => [one, team])));
  const shared = problem.aircraft.map((one) => [teamOf.get(one) as number]);
  return [
    workingOrder(problem, (job) => problem.due[job]),
    workingOrder(problem, (job, minutes) => minutes / problem.weight[job]),
  ].map((order) => dispatch(problem, order) ?? (dispatch(problem, order, shared) as Sequences));
}

/**
 * Keeps what still holds of an earlier plan, and puts each other job where it costs least.
 * @returns undefined if some job finds its teams full, or if `interrupted` said to stop
 */
export function repair(
  problem: Problem,
  former: (FormerPlace | undefined)[],
  interrupted: () => boolean,
): Sequences | undefined {
  const queues = problem.teamStates.map((_, team) => new Queue(problem, team));
  const position = (job: number): number => former[problem.aircraft[job]]?.position ?? 0;
  const unplaced: number[] = [];
  for (const job of range(problem.jobs).sort((a, b) => position(a) - position(b))) {
    const team = former[problem.aircraft[job]]?.team;
    const queue = team !== undefined && problem.teamsOf[job].includes(team) ? queues[team] : undefined;
    if (queue?.hasPlace) queue.change(-1, queue.jobs.length, job);
    else unplaced.push(job);
  }
  for (const job of unplaced) {
    let best: { queue: Queue; place: number; rise: number } | undefined;
    for (const queue of problem.teamsOf[job].map((team) => queues[team]).filter(({ hasPlace }) => hasPlace)) {
      for (let place = queue.jobs.length; place >= 0; place--) {
        const rise = queue.costIf(-1, place, job) - queue.cost;
        if (!best || rise < best.rise) best = { queue, place, rise };
      }
    }
    if (!best || interrupted()) return undefined;
    best.queue.change(-1, best.place, job);
  }
  return queues.map(({ jobs }) => jobs);
}
