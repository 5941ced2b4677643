import { fromMinute, toMinute } from "../../input/time.ts";
import { knownIds } from "../../tables/for-kinds/known-ids.ts";
import * as names from "../../tables/for-kinds/names.ts";
import { resultSheet, timeCell } from "../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../tables/sheet.ts";
import type { FoundTables, Table } from "../../tables/table.ts";
import type { FleetDetails } from "../result-schema.ts";
import type { FleetPlan, FleetScenario, Leg } from "../schema.ts";
import { airportsOf, minutesOf } from "../terms.ts";

type PlanRow = Partial<Omit<Leg, "delayMinutes" | "addedDelayMinutes"> & { cancelled: boolean }>;

/** Legs and cancelled flights together, so that one CSV file holds a whole plan. */
export const planTable: Table<PlanRow> = {
  name: "plan",
  columns: {
    aircraft: { type: "text", required: "header", names: names.TAIL },
    flight: { type: "text", required: "header", names: names.FLIGHT },
    from: { type: "text", names: names.ORIGIN },
    to: { type: "text", names: names.DESTINATION },
    departure: { type: "time", required: "header", names: "вылет" },
    arrival: { type: "time", names: "прилёт", after: "departure" },
    ferry: { type: "boolean", names: "перегон" },
    cancelled: { type: "boolean", names: "canceled, отменён" },
  },
};

/** A flight's airports and arrival may be left empty: they follow from the scenario. */
export function readPlan(tables: FoundTables, scenario: FleetScenario): FleetPlan {
  const flights = new Map(scenario.flights.map((flight) => [flight.id, flight]));
  const types = new Map(scenario.aircraft.map(({ id, type }) => [id, type]));
  const airports = [...airportsOf(scenario)];
  const flightOf = knownIds(tables, "flight", [...flights.keys()]);
  const aircraftOf = knownIds(tables, "aircraft", [...types.keys()]);
  const [fromOf, toOf] = [knownIds(tables, "from", airports), knownIds(tables, "to", airports)];

  const toLeg = (row: PlanRow): Partial<Leg> => {
    const [id, aircraft, { departure }] = [flightOf(row), aircraftOf(row), row];
    const flight = flights.get(id ?? "");
    const minutes = flight && minutesOf(flight, types.get(aircraft ?? "") ?? "");
    const due =
      minutes === undefined || departure === undefined
        ? undefined
        : fromMinute(toMinute(departure) + minutes, typeof departure === "string");
    const [from, to] = [fromOf(row) ?? flight?.from, toOf(row) ?? flight?.to];
    return {
      aircraft,
      ...(id && { flight: id }),
      ...(row.ferry && { ferry: true }),
      from,
      to,
      departure,
      arrival: row.arrival ?? due,
    };
  };
  const rows = tables.rows(planTable);
  const legs = rows.filter(({ cancelled }) => !cancelled).map((row) => tables.derive(row, toLeg(row)));
  // A ferry that is struck off is simply not flown.
  const cancelled = rows
    .filter((row) => row.cancelled && !row.ferry)
    .map((row) => tables.derive(row, { flight: flightOf(row) }));
  return { legs, cancelled } as FleetPlan;
}

export function writeResult(scenario: FleetScenario, result: Partial<FleetPlan & FleetDetails>): OutputSheet[] {
  const { legs = [], cancelled = [], changes = [], causes = [] } = result;
  const flights = new Map(scenario.flights.map((flight) => [flight.id, flight]));
  const why = new Map(causes.map(({ flight, detail }) => [flight, detail]));
  const rows: (Partial<Leg> & { cancelled?: true })[] = [
    ...legs,
    ...cancelled.map(({ flight }) => ({ flight, cancelled: true as const })),
  ];
  const planned = ({ flight = "" }: PlanRow): FleetScenario["flights"][number] | undefined => flights.get(flight);
  return [
    resultSheet("Plan", rows, {
      aircraft: (row) => row.aircraft,
      flight: (row) => row.flight,
      from: (row) => row.from ?? planned(row)?.from,
      to: (row) => row.to ?? planned(row)?.to,
      departure: (row) => timeCell(row.departure),
      arrival: (row) => timeCell(row.arrival),
      ferry: (row) => (row.ferry ? "yes" : undefined),
      cancelled: (row) => (row.cancelled ? "yes" : undefined),
      plannedAircraft: (row) => planned(row)?.aircraft,
      scheduled: (row) => timeCell(planned(row)?.departure),
      delayMinutes: (row) => row.delayMinutes,
      addedDelayMinutes: (row) => row.addedDelayMinutes,
      cause: (row) => why.get(row.flight ?? ""),
    }),
    resultSheet("Changes", changes, {
      action: (change) => change.action,
      flight: (change) => change.flight,
      from: (change) => change.from,
      to: (change) => change.to,
      aircraft: (change) => change.aircraft,
      previousAircraft: (change) => change.previousAircraft,
      departure: (change) => timeCell(change.departure),
      previousDeparture: (change) => timeCell(change.previousDeparture),
      detail: (change) => change.detail,
    }),
  ];
}
