import { groupBy } from "../../../common/lists.ts";
import { toMinute } from "../../../common/time.ts";
import { endOf, knownIds } from "../../../tables/for-kinds/edited-plans.ts";
import { resultSheet, timeCell } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../schema.ts";
import { endOfWork, shiftsOf, workMinutes } from "../terms.ts";
import { planTable } from "./columns.ts";

/** An end may be left empty: it follows from the start and the team's shifts. */
export function readPlan(tables: FoundTables, scenario: MaintenanceScenario): MaintenancePlan {
  const byId = new Map(scenario.aircraft.map((each) => [each.id, each]));
  const shifts = new Map(scenario.teams.map((team) => [team.id, shiftsOf(team)]));
  const aircraftOf = knownIds(tables, "aircraft", byId.keys());
  const teamOf = knownIds(tables, "team", shifts.keys());
  const assignments = tables.rows(planTable).map((row) => {
    const aircraft = aircraftOf(row);
    const team = teamOf(row);
    const served = byId.get(aircraft);
    const start = toMinute(row.start ?? Number.NaN);
    const minutes = served ? workMinutes(served, team) : Number.NaN;
    const paused = endOfWork(shifts.get(team) ?? [], start, minutes) - start;
    const end = row.end ?? endOf(row.start, [paused, minutes].find(Number.isFinite));
    return tables.derive(row, { ...row, aircraft, team, ...(end !== undefined && { end }) });
  });
  return { assignments };
}

/** The Plan, and each team's queue. */
export function writeResult(
  scenario: MaintenanceScenario,
  { assignments = [] }: Partial<MaintenancePlan>,
): OutputSheet[] {
  const byId = new Map(scenario.aircraft.map((each) => [each.id, each]));
  const rows = assignments
    .toSorted((a, b) => a.position - b.position)
    .map((row) => ({ ...byId.get(row.aircraft), ...row, start: timeCell(row.start), end: timeCell(row.end) }));
  const queues = groupBy(rows, ({ team }) => team);
  const planRows = scenario.teams.flatMap(({ id }) => queues.get(id) ?? []);
  const times = scenario.objective === "weightedDelay" ? (["start", "end", "delayMinutes"] as const) : [];
  const fields = ["position", "aircraft", ...times, "type", "priority"] as const;
  return [
    resultSheet("Plan", planRows, ["team", ...fields]),
    ...scenario.teams.map(({ id }) => resultSheet(id, queues.get(id) ?? [], fields)),
  ];
}
