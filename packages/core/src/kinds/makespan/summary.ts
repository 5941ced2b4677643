import { counted, formatNumber, formatTable } from "../../common/format.ts";
import { groupBy, largest, sum } from "../../common/lists.ts";
import type { MakespanMetrics } from "./result-schema.ts";
import type { MakespanPlan, MakespanScenario } from "./schema.ts";
import { aircraftIds } from "./terms.ts";

const AIRCRAFT_SHOWN = 10;

/** The totals, and a line for each of the aircraft that end last. */
export function summarize(
  scenario: MakespanScenario,
  { assignments = [], metrics }: Partial<MakespanPlan> & { metrics: Partial<MakespanMetrics> },
): string[] {
  const routes = groupBy(assignments, ({ aircraft }) => aircraft);
  const rows = aircraftIds(scenario)
    .map((id) => {
      const route = routes.get(id) ?? [];
      const ends = largest(route, ({ end }) => end);
      return { id, flights: route.length, busy: sum(route, ({ start, end }) => end - start), ends };
    })
    .sort((a, b) => b.ends - a.ends);
  const busy = formatNumber(100 * (metrics.utilization ?? 0));
  return [
    `${counted(assignments.length, "flight")} on ${routes.size} of ${rows.length} aircraft; the fleet is busy ${busy}% of the time`,
    ...formatTable([
      ["Aircraft", "Flights", "Busy minutes", "Ends at"],
      ...rows.slice(0, AIRCRAFT_SHOWN).map((row) => [row.id, ...[row.flights, row.busy, row.ends].map(formatNumber)]),
    ]),
    ...(rows.length > AIRCRAFT_SHOWN ? [`and ${rows.length - AIRCRAFT_SHOWN} more aircraft that end no later`] : []),
  ];
}
