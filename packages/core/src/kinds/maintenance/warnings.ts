import type { Note } from "../../result.ts";
import type { MaintenanceScenario } from "./schema.ts";
import { isTimed } from "./terms.ts";

/** Tells of times that the scenario's objective does not read. */
export function warnings(scenario: MaintenanceScenario): Note[] {
  if (isTimed(scenario)) return [];
  const fields = ["minutes", "minutesByTeam", "readyAt", "dueAt", "weight", "started"];
  const entries: Record<string, unknown>[] = [...scenario.teams, ...scenario.aircraft];
  const given = fields.filter((field) => entries.some((entry) => entry[field] !== undefined));
  if (given.length === 0) return [];
  const detail = `The objective priority ignores ${given.join(", ")}. To plan with times, set the objective to weightedDelay.`;
  return [{ code: "timesIgnored", detail, ids: [] }];
}
