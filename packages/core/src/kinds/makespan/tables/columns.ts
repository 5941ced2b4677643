import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import type { Assignment } from "../schema.ts";

const release: Column = { type: "duration", names: `${names.READY}, release time, earliest, earliest start, выпуск` };

export interface FlightRow {
  flight: string;
  release?: number;
  minutes?: Record<string, number | null>;
  releaseByAircraft?: Record<string, number | null>;
}

/** A row a flight, and a column an aircraft. */
export const flightsTable: Table<FlightRow> = {
  name: "flights",
  names: "рейсы",
  // With two columns of text it may be a fleet's flights, under headers that we do not know.
  matrix: { field: "minutes", otherColumns: 1 },
  columns: {
    flight: { type: "text", required: true, names: `${names.FLIGHT}, id` },
    release,
    minutes: { type: "duration", keyed: true },
    releaseByAircraft: { type: "duration", keyed: true, names: "release" },
  },
};

/** A row for each flight on each aircraft. */
export const pairsTable: Table<{ flight: string; aircraft: string; minutes?: number; release?: number }> = {
  name: "minutes",
  columns: {
    flight: { type: "text", required: true, names: names.FLIGHT },
    aircraft: { type: "text", required: true, names: names.TAIL },
    minutes: { type: "duration", required: "header", names: names.FLYING_TIME },
    release,
  },
};

interface AircraftRow {
  aircraft: string;
  minFlights?: number;
  maxFlights?: number;
  minutes?: Record<string, number>;
}

/** The aircraft and their limits. With no other table, also a column a flight. */
export const aircraftTable: Table<AircraftRow> = {
  name: "aircraft",
  names: "борта, самолёты",
  columns: {
    aircraft: { type: "text", required: true, names: `${names.TAIL}, id` },
    minFlights: { type: "integer", names: names.MIN_FLIGHTS },
    maxFlights: { type: "integer", names: names.MAX_FLIGHTS },
    minutes: { type: "duration", keyed: true, helper: true },
  },
};

export const planTable: Table<Omit<Assignment, "end"> & { end?: number }> = {
  name: "plan",
  columns: {
    aircraft: { type: "text", required: true, names: names.TAIL },
    flight: { type: "text", required: true, names: names.FLIGHT },
    start: { type: "duration", required: true, names: names.START },
    end: { type: "duration", names: names.END },
  },
};
