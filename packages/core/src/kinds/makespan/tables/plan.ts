import { knownIds } from "../../../tables/for-kinds/edited-plans.ts";
import { resultSheet } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { MakespanPlan, MakespanScenario } from "../schema.ts";
import { aircraftIds, flightIds } from "../terms.ts";
import { planTable } from "./columns.ts";

/** An end may be left empty: it follows from the start. */
export function readPlan(tables: FoundTables, scenario: MakespanScenario): MakespanPlan {
  const ids = { aircraft: aircraftIds(scenario), flights: flightIds(scenario) };
  const aircraftOf = knownIds(tables, "aircraft", ids.aircraft);
  const flightOf = knownIds(tables, "flight", ids.flights);
  const minutesOf = (aircraft: string, flight: string): number =>
    scenario.minutes[ids.aircraft.indexOf(aircraft)]?.[ids.flights.indexOf(flight)] ?? 0;
  const assignments = tables.rows(planTable).map((row) => {
    const aircraft = aircraftOf(row);
    const flight = flightOf(row);
    const { start, end = start + minutesOf(aircraft, flight) } = row;
    return tables.derive(row, { flight, aircraft, start, end });
  });
  return { assignments };
}

/** The Plan alone. */
export function writeResult(_: MakespanScenario, { assignments = [] }: Partial<MakespanPlan>): OutputSheet[] {
  return [resultSheet("Plan", assignments, ["aircraft", "flight", "start", "end"])];
}
