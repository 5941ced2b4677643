import type { Kind } from "../kind.ts";
import { check, checkOptions } from "./check.ts";
import { detailsSchema, type MaintenanceDetails, type MaintenanceMetrics, metricsSchema } from "./result-schema.ts";
import { type MaintenancePlan, type MaintenanceScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, usefulThreads } from "./search.ts";
import { solver } from "./solver.ts";
import { summarize } from "./summary.ts";

/** Which team serves which waiting aircraft, in what order. */
export const maintenance: Kind<MaintenanceScenario, MaintenancePlan, MaintenanceMetrics, MaintenanceDetails> = {
  ...solver,
  name: "maintenance",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  usefulThreads,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
