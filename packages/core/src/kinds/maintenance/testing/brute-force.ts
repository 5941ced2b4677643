// Every plan of a tiny scenario, tried one by one. Reads the scenario for itself, and uses nothing of the solvers.
import type { Aircraft, Assignment, MaintenanceScenario, Team } from "../schema.ts";

function mayServe({ types, aircraft }: Team, { id, type = "" }: Aircraft): boolean {
  return (!types && !aircraft) || (types ?? []).includes(type) || (aircraft ?? []).includes(id);
}

function* assignments(scenario: MaintenanceScenario, common: number, assigned: Assignment[]): Generator<Assignment[]> {
  const next = scenario.aircraft[assigned.length];
  if (!next) return yield assigned;
  for (const team of scenario.teams.filter((one) => mayServe(one, next))) {
    const begun = (one: Aircraft): boolean => one.started?.team === team.id;
    const underWay = scenario.aircraft.filter(begun).sort((a, b) => Number(a.started?.at) - Number(b.started?.at));
    for (let position = 1; position <= (team.capacity ?? common); position++) {
      if (next.started ? underWay[position - 1] !== next : position <= underWay.length) continue;
      if (assigned.some((other) => other.team === team.id && other.position === position)) continue;
      yield* assignments(scenario, common, [...assigned, { aircraft: next.id, team: team.id, position }]);
    }
  }
}

/**
 * For `priority`: the least cost, or null, and all seatings that have it, with the aircraft in the scenario's order.
 */
export function bestAssignments(scenario: MaintenanceScenario): { cost: number | null; optima: Assignment[][] } {
  let common = 0;
  while (common < scenario.aircraft.length && assignments(scenario, common, []).next().done) common++;
  let cost: number | null = null;
  let optima: Assignment[][] = [];
  for (const assignment of assignments(scenario, common, [])) {
    const total = assignment.reduce(
      (s, { position }, i) => s + Math.abs(position - (scenario.aircraft[i].priority ?? 1)),
      0,
    );
    if (cost === null || total < cost) [cost, optima] = [total, []];
    if (total === cost) optima.push(assignment);
  }
  return { cost, optima };
}

/** When work that may start at `ready` ends, in the team's shifts; Infinity if they run out. */
function finish({ shifts = [{ from: -Infinity, to: Infinity }] }: Team, ready: number, minutes: number): number {
  const [next] = shifts.filter(({ to }) => Number(to) > ready).sort((a, b) => Number(a.from) - Number(b.from));
  if (!next) return Infinity;
  const over = Math.max(ready, Number(next.from)) + minutes;
  return over <= Number(next.to) ? over : finish({ id: "", shifts }, Number(next.to), over - Number(next.to));
}

/** For `weightedDelay` in whole minutes: the least cost over all teams and orders, or null. */
export function leastDelay({ teams, aircraft, now = 0 }: MaintenanceScenario): number | null {
  const leastUrgent = Math.max(...aircraft.map(({ priority = 1 }) => priority));

  function extend(index: number, free: number, served: number, waiting: Aircraft[]): number {
    const team = teams[index];
    if (waiting.length === 0) return 0;
    if (!team) return Infinity;
    let least = extend(index + 1, -Infinity, 0, waiting);
    if (served === team.capacity) return least;
    for (const one of waiting.filter((candidate) => mayServe(team, candidate))) {
      const { started, minutes = 0, priority = 1 } = one;
      if (started && (started.team !== team.id || Number(started.at) < free)) continue;
      const ready = Number(one.readyAt ?? started?.at ?? now);
      const start = started ? Number(started.at) : Math.max(free, ready, Number(now), Number(team.readyAt ?? now));
      const end = finish(team, start, one.minutesByTeam?.[team.id] ?? minutes);
      if (end === Infinity) continue;
      const cost = (one.weight ?? leastUrgent + 1 - priority) * Math.max(0, end - Number(one.dueAt ?? ready + minutes));
      const rest = waiting.filter((other) => other !== one);
      least = Math.min(least, cost + extend(index, end, served + 1, rest));
    }
    return least;
  }

  const least = extend(0, -Infinity, 0, aircraft);
  return least === Infinity ? null : least;
}
