import { timezonesTable } from "../../../tables/common-tables.ts";
import type { KindTables } from "../../../tables/table.ts";
import type { FleetDetails } from "../result-schema.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import {
  aircraftTable,
  endPositionsTable,
  ferriesTable,
  flightsTable,
  limitsTable,
  planTable,
  settings,
  unavailableTable,
} from "./columns.ts";
import { readPlan, writeResult } from "./plan.ts";
import { readScenario, writeScenario } from "./scenario.ts";
import { template } from "./template.ts";

export const tables: KindTables<FleetScenario, FleetPlan, FleetDetails> = {
  scenario: {
    tables: [
      flightsTable,
      aircraftTable,
      unavailableTable,
      limitsTable,
      ferriesTable,
      endPositionsTable,
      timezonesTable,
    ],
    mainTables: [flightsTable],
    settings,
    template,
    read: readScenario,
    write: writeScenario,
  },
  plan: { table: planTable, read: readPlan, write: writeResult },
};
