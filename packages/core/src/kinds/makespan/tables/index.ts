import type { KindTables } from "../../../tables/table.ts";
import type { MakespanPlan, MakespanScenario } from "../schema.ts";
import { aircraftTable, flightsTable, pairsTable, planTable } from "./columns.ts";
import { readPlan, writeResult } from "./plan.ts";
import { readScenario, writeScenario } from "./scenario.ts";
import { template } from "./template.ts";

export const tables: KindTables<MakespanScenario, MakespanPlan, object> = {
  scenario: {
    tables: [flightsTable, pairsTable, aircraftTable],
    mainTables: [pairsTable, flightsTable, aircraftTable],
    settings: {},
    template,
    read: readScenario,
    write: writeScenario,
  },
  plan: { table: planTable, read: readPlan, write: writeResult },
};
