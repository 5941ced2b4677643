import { knownIds } from "../../tables/for-kinds/known-ids.ts";
import * as names from "../../tables/for-kinds/names.ts";
import { resultSheet } from "../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../tables/sheet.ts";
import type { FoundTables, KindTables, Table } from "../../tables/table.ts";
import type { Assignment, MakespanPlan, MakespanScenario } from "../schema.ts";
import { aircraftIds, flightIds } from "../terms.ts";
import { aircraftTable, flightsTable, pairsTable, readScenario, writeScenario } from "./scenario.ts";

const planTable: Table<Omit<Assignment, "end"> & { end?: number }> = {
  name: "plan",
  columns: {
    aircraft: { type: "text", required: true, names: names.TAIL },
    flight: { type: "text", required: true, names: names.FLIGHT },
    start: { type: "duration", required: true, names: names.START },
    end: { type: "duration", names: names.END },
  },
};

/** An end may be left empty: it follows from the start. */
function readPlan(tables: FoundTables, scenario: MakespanScenario): MakespanPlan {
  const ids = { aircraft: aircraftIds(scenario), flights: flightIds(scenario) };
  const [aircraftOf, flightOf] = [knownIds(tables, "aircraft", ids.aircraft), knownIds(tables, "flight", ids.flights)];
  const assignments = tables.rows(planTable).map((row) => {
    const [aircraft, flight, { start }] = [aircraftOf(row), flightOf(row), row];
    const end =
      row.end ?? start + (scenario.minutes[ids.aircraft.indexOf(aircraft)]?.[ids.flights.indexOf(flight)] ?? 0);
    return tables.derive(row, { flight, aircraft, start, end });
  });
  return { assignments };
}

function writeResult(_: MakespanScenario, { assignments = [] }: Partial<MakespanPlan>): OutputSheet[] {
  return [
    resultSheet("Plan", assignments, {
      aircraft: (row) => row.aircraft,
      flight: (row) => row.flight,
      start: (row) => row.start,
      end: (row) => row.end,
    }),
  ];
}

export const tables: KindTables<MakespanScenario, MakespanPlan, object> = {
  tables: [flightsTable, pairsTable, aircraftTable],
  mainTables: [pairsTable, flightsTable, aircraftTable],
  settings: {},
  read: readScenario,
  write: writeScenario,
  template: {
    kind: "makespan",
    name: "Five flights, two aircraft",
    minutes: [
      [60, 95, 120, 45, 80],
      [70, 90, null, 50, 75],
    ],
    release: [0, 0, 30, 60, 90],
    maxFlights: [3, 3],
    aircraft: ["CS-AAA", "CS-AAB"],
    flights: ["AS101", "AS102", "AS103", "AS104", "AS105"],
  },
  planTable,
  readPlan,
  writeResult,
};
