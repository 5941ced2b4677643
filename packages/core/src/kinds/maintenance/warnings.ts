import { listed } from "../../common/format.ts";
import type { Note } from "../../result.ts";
import type { MaintenanceScenario } from "./schema.ts";
import { isTimed, startedByTeam } from "./terms.ts";

function timesIgnored(scenario: MaintenanceScenario): Note[] {
  const fields = ["minutes", "minutesByTeam", "readyAt", "dueAt", "weight", "shifts"];
  const entries: Record<string, unknown>[] = [...scenario.teams, ...scenario.aircraft];
  const given = fields.filter((field) => entries.some((entry) => entry[field] !== undefined));
  if (given.length === 0) return [];
  const detail = `The objective priority ignores ${given.join(", ")}. To plan with times, set the objective to weightedDelay.`;
  return [{ code: "timesIgnored", detail, ids: [] }];
}

function startedIgnored(scenario: MaintenanceScenario): Note[] {
  const kept = new Set(startedByTeam(scenario).flat());
  const ids = scenario.aircraft.filter(({ started }, index) => started && !kept.has(index)).map(({ id }) => id);
  if (ids.length === 0) return [];
  const detail = `The started work on ${listed(ids)} is ignored, because it names a team that may not do it.`;
  return [{ code: "startedIgnored", detail, ids }];
}

/** Tells of fields that the objective `priority` does not read. */
export function warnings(scenario: MaintenanceScenario): Note[] {
  return isTimed(scenario) ? [] : [...timesIgnored(scenario), ...startedIgnored(scenario)];
}
