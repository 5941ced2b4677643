import { timezonesTable } from "../../tables/common-tables.ts";
import type { KindTables } from "../../tables/table.ts";
import type { FleetDetails } from "../result-schema.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import {
  aircraftTable,
  endPositionsTable,
  ferriesTable,
  flightsTable,
  limitsTable,
  settings,
  unavailableTable,
} from "./columns.ts";
import { planTable, readPlan, writeResult } from "./plan.ts";
import { readScenario, writeScenario } from "./scenario.ts";

const at = (clock: string): string => `2027-03-01T${clock}:00Z`;

const template: FleetScenario = {
  kind: "fleet",
  name: "A late start in Lisbon",
  objective: "cost",
  now: at("06:00"),
  aircraft: [
    { id: "CS-AAA", type: "A320", airport: "LIS", turnMinutes: 35, seats: 174 },
    {
      id: "CS-AAB",
      type: "A320",
      airport: "LIS",
      turnMinutes: 35,
      seats: 174,
      unavailable: [{ from: at("16:00"), to: at("22:00"), airport: "LIS" }],
    },
  ],
  flights: [
    {
      id: "AS101",
      from: "LIS",
      to: "MAD",
      departure: at("07:00"),
      arrival: at("08:20"),
      aircraft: "CS-AAA",
      delayMinutes: 90,
      passengers: 150,
    },
    {
      id: "AS102",
      from: "MAD",
      to: "LIS",
      departure: at("09:00"),
      arrival: at("10:20"),
      aircraft: "CS-AAA",
      passengers: 160,
    },
    {
      id: "AS103",
      from: "LIS",
      to: "FAO",
      departure: at("11:00"),
      arrival: at("11:45"),
      aircraft: "CS-AAA",
      passengers: 120,
    },
    {
      id: "AS201",
      from: "LIS",
      to: "OPO",
      departure: at("07:30"),
      arrival: at("08:25"),
      aircraft: "CS-AAB",
      passengers: 110,
    },
    {
      id: "AS202",
      from: "OPO",
      to: "LIS",
      departure: at("09:10"),
      arrival: at("10:05"),
      aircraft: "CS-AAB",
      passengers: 130,
    },
    {
      id: "AS104",
      from: "FAO",
      to: "LIS",
      departure: at("12:30"),
      arrival: at("13:15"),
      aircraft: "CS-AAA",
      passengers: 100,
    },
  ],
  airportLimits: [{ airport: "MAD", from: at("07:00"), to: at("09:00"), arrivals: 1, everyMinutes: 60 }],
  ferries: [{ from: "OPO", to: "LIS", minutes: 50 }],
  endPositions: [{ airport: "LIS", type: "A320", count: 2 }],
};

export const tables: KindTables<FleetScenario, FleetPlan, FleetDetails> = {
  tables: [flightsTable, aircraftTable, unavailableTable, limitsTable, ferriesTable, endPositionsTable, timezonesTable],
  mainTables: [flightsTable],
  settings,
  read: readScenario,
  write: writeScenario,
  template,
  planTable,
  readPlan,
  writeResult,
};
