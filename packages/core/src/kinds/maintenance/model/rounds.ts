// What both algorithms for `priority` share: the positions worth having, and the way from queues to a plan.
import { sum } from "../../../common/lists.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../schema.ts";
import type { Model } from "./index.ts";

/** The aircraft that a team serves and the positions that it fills: as many of each, in any order. */
export interface Workload {
  aircraft: number[];
  positions: number[];
}

/** The teams, or pools of them, and what they may serve. */
export type Teams = Pick<Model, "groups" | "capacities" | "started">;

/** The first and last position that an aircraft may take in a team's queue. The first is larger if there is none. */
export function positionRange({ capacities, started }: Teams, team: number, one: number): [number, number] {
  const own = started[team].indexOf(one) + 1;
  return own > 0 ? [own, Math.min(own, capacities[team])] : [started[team].length + 1, capacities[team]];
}

/** The position of a team's queue that an aircraft would take if it were alone. */
export function nearestPosition(teams: Teams, team: number, one: number, priority: number): number {
  const [first, last] = positionRange(teams, team, one);
  return Math.min(last, Math.max(first, priority));
}

/**
 * For each team, in rising order, the positions that an optimal plan can use. An aircraft stands off its priority only
 * when the positions between are taken, so it is enough to pack all of the team's candidates forwards and backwards.
 */
export function usefulPositions(model: Teams, priorities: number[]): number[][] {
  const { groups, capacities } = model;
  const candidates = capacities.map((): number[][] => []);
  for (const { aircraft, teams } of groups) for (const team of teams) candidates[team].push(aircraft);
  return capacities.map((capacity, team) => {
    const wanted = new Int32Array(sum(candidates[team], ({ length }) => length));
    let count = 0;
    for (const group of candidates[team])
      for (const one of group) wanted[count++] = nearestPosition(model, team, one, priorities[one]);
    wanted.sort();
    const positions = new Set<number>();
    for (let index = 0, last = 0; index < count && last < capacity; index++) {
      last = Math.max(last + 1, wanted[index]);
      positions.add(last);
    }
    for (let index = count - 1, last = capacity + 1; index >= 0 && last > 1; index--) {
      last = Math.min(last - 1, wanted[index]);
      positions.add(last);
    }
    return [...positions].sort((a, b) => a - b);
  });
}

/**
 * Puts each queue in priority order behind its started work, which never raises Σ |position − priority|. Equals keep
 * their order.
 */
export function inPriorityOrder(workloads: Workload[], priorities: number[], started: number[][]): Workload[] {
  return workloads.map(({ aircraft, positions }, team) => ({
    aircraft: started[team].concat(
      aircraft.filter((one) => !started[team].includes(one)).sort((a, b) => priorities[a] - priorities[b]),
    ),
    positions: positions.toSorted((a, b) => a - b),
  }));
}

/** Σ |position − priority| of ordered queues. */
export function costOf(queues: Workload[], priorities: number[]): number {
  return sum(queues, ({ aircraft, positions }) =>
    sum(aircraft.entries(), ([place, one]) => Math.abs(positions[place] - priorities[one])),
  );
}

/** Ordered queues as a plan. */
export function toPlan({ teams, aircraft }: MaintenanceScenario, queues: Workload[]): MaintenancePlan {
  const assignments = queues.flatMap((queue, team) =>
    queue.aircraft.map((one, place) => ({
      aircraft: aircraft[one].id,
      team: teams[team].id,
      position: queue.positions[place],
    })),
  );
  return { assignments };
}
