import { groupBy, range } from "../../../../common/lists.ts";
import type { Model } from "../../model/index.ts";
import type { Teams, Workload } from "../../model/rounds.ts";

/** A model in which teams that nothing tells apart count as one, with a place for each of them in every round. */
export interface Pooling extends Teams {
  /** The teams of each pool. */
  pools: number[][];
}

/** @param apart teams that stay by themselves, as do those with started work */
export function poolTeams({ groups, capacities, started }: Model, apart: Set<number | undefined>): Pooling {
  const served = capacities.map((): number[] => []);
  for (const [index, { teams }] of groups.entries()) for (const team of teams) served[team].push(index);
  const alike = groupBy(range(capacities.length), (team) =>
    apart.has(team) || started[team].length > 0 ? team : `${capacities[team]} ${served[team].join()}`,
  );
  const pools = [...alike.values()];
  const poolLedBy = new Map(pools.map((teams, pool) => [teams[0], pool]));
  return {
    pools,
    capacities: pools.map((teams) => capacities[teams[0]]),
    started: pools.map((teams) => started[teams[0]]),
    groups: groups.map(({ aircraft, teams }) => ({ aircraft, teams: teams.flatMap((t) => poolLedBy.get(t) ?? []) })),
  };
}

/**
 * Deals each pool's ordered queue to its teams in turn: none gets a position twice, and their lengths differ by 1 at
 * most.
 */
export function distribute(pools: number[][], queues: Workload[]): Workload[] {
  const distributed = pools.flat().map((): Workload => ({ aircraft: [], positions: [] }));
  for (const [pool, teams] of pools.entries()) {
    for (const [place, one] of queues[pool].aircraft.entries()) {
      const { aircraft, positions } = distributed[teams[place % teams.length]];
      aircraft.push(one);
      positions.push(queues[pool].positions[place]);
    }
  }
  return distributed;
}
