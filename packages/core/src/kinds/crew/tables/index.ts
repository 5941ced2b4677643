import type { KindTables } from "../../../tables/table.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan, CrewScenario } from "../schema.ts";
import { absencesTable, criteriaTable, desksTable, pairingsTable, planTable, settings } from "./columns.ts";
import { readPlan, writeResult } from "./plan.ts";
import { preview } from "./preview.ts";
import { readScenario, writeScenario } from "./scenario.ts";
import { template } from "./template.ts";

export const tables: KindTables<CrewScenario, CrewPlan, CrewDetails> = {
  scenario: {
    tables: [pairingsTable, desksTable, absencesTable, criteriaTable],
    mainTables: [pairingsTable],
    settings,
    template,
    read: readScenario,
    write: writeScenario,
    preview,
  },
  plan: { table: planTable, read: readPlan, write: writeResult },
};
