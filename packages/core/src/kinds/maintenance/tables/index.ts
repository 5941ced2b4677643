import type { KindTables } from "../../../tables/table.ts";
import type { MaintenanceDetails } from "../result-schema.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../schema.ts";
import { aircraftTable, planTable, settings, shiftsTable, teamsTable } from "./columns.ts";
import { readPlan, writeResult } from "./plan.ts";
import { readScenario, writeScenario } from "./scenario.ts";
import { template } from "./template.ts";

export const tables: KindTables<MaintenanceScenario, MaintenancePlan, MaintenanceDetails> = {
  scenario: {
    tables: [teamsTable, aircraftTable, shiftsTable],
    mainTables: [teamsTable],
    settings,
    template,
    read: readScenario,
    write: writeScenario,
  },
  plan: { table: planTable, read: readPlan, write: writeResult },
};
