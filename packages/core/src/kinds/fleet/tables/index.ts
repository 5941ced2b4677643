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
  settings,
  unavailableTable,
} from "./columns.ts";
import {
  cabinCostsTable,
  classesTable,
  connectionsTable,
  delayStepsTable,
  dutiesTable,
  haulsTable,
  itinerariesTable,
  otherServicesTable,
  reservesTable,
} from "./people-columns.ts";
import { readPlan, writeResult } from "./plan.ts";
import { planParts, planTable } from "./plan-columns.ts";
import { preview } from "./preview.ts";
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
      itinerariesTable,
      classesTable,
      delayStepsTable,
      cabinCostsTable,
      connectionsTable,
      haulsTable,
      otherServicesTable,
      dutiesTable,
      reservesTable,
      timezonesTable,
    ],
    mainTables: [flightsTable],
    settings,
    template,
    read: readScenario,
    write: writeScenario,
    preview,
  },
  plan: { table: planTable, parts: planParts, read: readPlan, write: writeResult },
};
