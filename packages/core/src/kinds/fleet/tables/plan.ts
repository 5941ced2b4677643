import { endOf, knownIds } from "../../../tables/for-kinds/edited-plans.ts";
import { resultSheet, tickCell, timeCell } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { FleetDetails } from "../result-schema.ts";
import type { FleetPlan, FleetScenario, Leg } from "../schema.ts";
import { airportsOf, minutesOf } from "../terms.ts";
import { type LegRow, type PlanRow, planParts, planTable } from "./plan-columns.ts";
import { readParts, writeParts } from "./plan-parts.ts";

/** A flight's airports and arrival may be left empty: they follow from the scenario. */
export function readPlan(tables: FoundTables, scenario: FleetScenario): FleetPlan {
  const flights = new Map(scenario.flights.map((flight) => [flight.id, flight]));
  const types = new Map(scenario.aircraft.map(({ id, type }) => [id, type]));
  const airports = airportsOf(scenario);
  const flightOf = knownIds(tables, "flight", flights.keys());
  const aircraftOf = knownIds(tables, "aircraft", types.keys());
  const fromOf = knownIds(tables, "from", airports);
  const toOf = knownIds(tables, "to", airports);

  const toLeg = (row: PlanRow): Partial<Leg> => {
    const id = flightOf(row);
    const aircraft = aircraftOf(row);
    const flight = flights.get(id ?? "");
    const minutes = flight && minutesOf(flight, types.get(aircraft ?? "") ?? "");
    return {
      aircraft,
      ...(id && { flight: id }),
      ...(row.ferry && { ferry: true }),
      ...(row.id && !id && { id: row.id }),
      from: fromOf(row) ?? flight?.from,
      to: toOf(row) ?? flight?.to,
      departure: row.departure,
      arrival: row.arrival ?? endOf(row.departure, minutes),
    };
  };
  const all: PlanRow[] = [planTable, ...planParts].flatMap((table) => tables.rows(table));
  const rows = all.filter(({ itinerary, duty, slot }) => (itinerary ?? duty ?? slot) === undefined);
  const legs = rows.filter(({ cancelled }) => !cancelled).map((row) => tables.derive(row, toLeg(row)));
  // A ferry that is struck off is simply not flown.
  const cancelled = rows
    .filter((row) => row.cancelled && !row.ferry)
    .map((row) => tables.derive(row, { flight: flightOf(row) }));
  return { legs, cancelled, ...readParts(all, scenario, tables) } as FleetPlan;
}

/** The Plan, with each flight's schedule beside it, its parts, and the Changes. */
export function writeResult(scenario: FleetScenario, result: Partial<FleetPlan & FleetDetails>): OutputSheet[] {
  const { legs = [], cancelled = [], changes = [], causes = [] } = result;
  const flights = new Map(scenario.flights.map((flight) => [flight.id, flight]));
  const why = new Map(causes.map(({ flight, detail }) => [flight, detail]));
  const rows: (Partial<Leg> & LegRow)[] = [...legs, ...cancelled.map(({ flight }) => ({ flight, cancelled: true }))];
  const planRows = rows.map((row) => {
    const planned = flights.get(row.flight ?? "");
    return {
      ...row,
      from: row.from ?? planned?.from,
      to: row.to ?? planned?.to,
      departure: timeCell(row.departure),
      arrival: timeCell(row.arrival),
      ferry: tickCell(row.ferry),
      cancelled: tickCell(row.cancelled),
      extraFlight: row.id,
      plannedAircraft: planned?.aircraft,
      scheduled: timeCell(planned?.departure),
      cause: why.get(row.flight ?? ""),
    };
  });
  const changeRows = changes.map((change) => ({
    ...change,
    departure: timeCell(change.departure),
    previousDeparture: timeCell(change.previousDeparture),
  }));
  return [
    resultSheet("Plan", planRows, [
      "aircraft",
      "flight",
      "from",
      "to",
      "departure",
      "arrival",
      "ferry",
      ...(scenario.ferriesCarryPassengers ? (["extraFlight"] as const) : []),
      "cancelled",
      "plannedAircraft",
      "scheduled",
      "delayMinutes",
      "addedDelayMinutes",
      "cause",
    ]),
    ...writeParts(scenario, result),
    resultSheet("Changes", changeRows, [
      "action",
      "flight",
      "from",
      "to",
      "aircraft",
      "previousAircraft",
      "departure",
      "previousDeparture",
      "detail",
    ]),
  ];
}
