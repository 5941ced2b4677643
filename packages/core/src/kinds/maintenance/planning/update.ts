import { listed } from "../../../common/format.ts";
import { groupBy } from "../../../common/lists.ts";
import type { Time } from "../../../common/time.ts";
import type { Aircraft, MaintenanceScenario, Team } from "../schema.ts";
import { isTimed } from "../terms.ts";

/** What a shift lead reports before planning again. */
export interface Update {
  now: Time | undefined;
  /** All work that is under way, by aircraft. */
  started: Map<string, NonNullable<Aircraft["started"]>>;
  done: Set<string>;
  added: Aircraft[];
  /** All teams that take no new work. */
  off: Set<string>;
}

/** The teams whose capacity leaves no place beyond their started work. */
export function teamsOff({ teams, aircraft }: MaintenanceScenario): Set<string> {
  const started = groupBy(aircraft, (one) => one.started?.team);
  const isOff = ({ id, capacity = Infinity }: Team): boolean => capacity <= (started.get(id)?.length ?? 0);
  return new Set(teams.filter(isOff).map(({ id }) => id));
}

/**
 * The scenario after an update. Ready times that were defaults are written out, so that no due time moves with `now`.
 */
export function applyUpdate(scenario: MaintenanceScenario, update: Update): MaintenanceScenario {
  const { now, started, done, added, off } = update;
  const aircraft = scenario.aircraft
    .filter(({ id }) => !done.has(id))
    .map((one) => ({
      ...one,
      readyAt: isTimed(scenario) ? (one.readyAt ?? one.started?.at ?? scenario.now ?? 0) : one.readyAt,
      started: started.get(one.id),
    }));
  const underWay = groupBy(aircraft, (one) => one.started?.team);
  const wasOff = teamsOff(scenario);
  const teams = scenario.teams.map((team) => ({
    ...team,
    aircraft: team.aircraft?.filter((id) => !done.has(id)),
    capacity: off.has(team.id) ? (underWay.get(team.id)?.length ?? 0) : wasOff.has(team.id) ? undefined : team.capacity,
  }));
  return { ...scenario, now, teams, aircraft: [...aircraft, ...added] };
}

/** An update in a line, for the scenario's history. */
export function describeUpdate(scenario: MaintenanceScenario, { started, done, added, off }: Update): string {
  const wasOff = teamsOff(scenario);
  const parts = {
    Done: [...done],
    Started: scenario.aircraft
      .filter((one) => !one.started && started.has(one.id) && !done.has(one.id))
      .map(({ id }) => id),
    Added: added.map(({ id }) => id),
    Off: [...off].filter((id) => !wasOff.has(id)),
    "Back on": [...wasOff].filter((id) => !off.has(id)),
  };
  const said = Object.entries(parts).filter(([, ids]) => ids.length > 0);
  return said.map(([what, ids]) => `${what}: ${listed(ids)}.`).join(" ") || "Planned again.";
}
