import { groupBy, range, sum } from "../../../common/lists.ts";
import type { MaintenanceScenario } from "../schema.ts";
import { isTimed, licenceOf, startedByTeam } from "../terms.ts";
import { FlowNetwork, FlowNode } from "./flow.ts";

/** Aircraft that the same teams may serve. Both are given by their index in the scenario. */
export interface Group {
  aircraft: number[];
  teams: number[];
}

/** Who may serve whom, and whether there are places for all: what both objectives start from. */
export interface Model {
  scenario: MaintenanceScenario;
  groups: Group[];
  /** Each team's last position. */
  capacities: number[];
  /** Each team's started aircraft, in order. Under `priority` they hold its first positions. */
  started: number[][];
  /** Under `priority`, the capacity of the teams that state none, if there are any. */
  commonCapacity: number | undefined;
  /** The groups that together outnumber their teams' places; empty if all can be served. */
  hallViolators: Group[];
  /** If all can be served: each team's aircraft in one way of doing it. */
  feasibleAssignment: number[][];
}

function groupsOf(scenario: MaintenanceScenario, started: number[][]): Group[] {
  const { teams, aircraft } = scenario;
  const licences = teams.map(licenceOf);
  const named = new Set(teams.flatMap((team) => team.aircraft ?? []));
  const pinnedTo = new Map(started.flatMap((own, team) => own.map((one) => [one, team])));
  // Aircraft that no team names differ only by their type, so the licences are read once for each type.
  const alike = groupBy(range(aircraft.length), (index) =>
    named.has(aircraft[index].id) || pinnedTo.has(index) ? index : aircraft[index].type,
  );
  const groups = new Map<string, Group>();
  for (const members of alike.values()) {
    const pin = pinnedTo.get(members[0]);
    const allowed = range(teams.length).filter((team) =>
      pin === undefined ? licences[team](aircraft[members[0]]) : team === pin,
    );
    const key = allowed.join();
    const group = groups.get(key) ?? { aircraft: [], teams: allowed };
    for (const member of members) group.aircraft.push(member);
    groups.set(key, group);
  }
  for (const group of groups.values()) group.aircraft.sort((a, b) => a - b);
  return [...groups.values()];
}

/** Finds a place for every aircraft by maximum flow, or else the aircraft that are short of places. */
export function compile(scenario: MaintenanceScenario): Model {
  const { teams, aircraft } = scenario;
  const started = startedByTeam(scenario);
  const groups = groupsOf(scenario, started);
  const network = new FlowNetwork();
  const sink = new FlowNode();
  network.supply(sink, -aircraft.length);
  const unstated = isTimed(scenario) ? aircraft.length : 0;
  const outlets = teams.map(({ capacity }) => network.connect(new FlowNode(), sink, 0, capacity ?? unstated));
  const sources = groups.map(() => new FlowNode());
  const links = groups.map((group, index) => {
    network.supply(sources[index], group.aircraft.length);
    return group.teams.map((team) => network.connect(sources[index], outlets[team].from));
  });

  const flexible = isTimed(scenario) ? [] : outlets.filter((_, team) => teams[team].capacity === undefined);
  let hallViolators: Group[] = [];
  while (hallViolators.length === 0 && !network.route()) {
    const reachable = new Set(network.reachable);
    const helpers = flexible.filter((outlet) => reachable.has(outlet.from)).length;
    if (helpers === 0) hallViolators = groups.filter((_, index) => reachable.has(sources[index]));
    else {
      // Only the teams that the unsent flow reaches can take the aircraft left over, so no smaller step would do.
      const step = Math.ceil(sum(sources, ({ excess }) => excess) / helpers);
      for (const outlet of flexible) outlet.capacity += step;
    }
  }

  const feasibleAssignment = teams.map((): number[] => []);
  for (const [index, group] of groups.entries()) {
    let next = 0;
    for (const [place, { flow }] of links[index].entries()) {
      for (let taken = 0; taken < flow; taken++) feasibleAssignment[group.teams[place]].push(group.aircraft[next++]);
    }
  }
  const capacities = outlets.map(({ capacity }) => capacity);
  return {
    scenario,
    groups,
    capacities,
    started,
    commonCapacity: flexible[0]?.capacity,
    hallViolators,
    feasibleAssignment,
  };
}
