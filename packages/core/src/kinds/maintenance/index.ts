import type { Kind } from "../kind.ts";
import { check, checkOptions } from "./check.ts";
import { evaluate } from "./evaluate.ts";
import { detailsSchema, type MaintenanceDetails, type MaintenanceMetrics, metricsSchema } from "./result-schema.ts";
import { type MaintenancePlan, type MaintenanceScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, search, usefulThreads } from "./search.ts";
import { summarize } from "./summary.ts";
import { warnings } from "./warnings.ts";

/** Which team serves which waiting aircraft, in what order. */
export const maintenance: Kind<MaintenanceScenario, MaintenancePlan, MaintenanceMetrics, MaintenanceDetails> = {
  name: "maintenance",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  warnings,
  evaluate,
  usefulThreads,
  search,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
