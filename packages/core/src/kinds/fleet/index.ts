import type { Kind } from "../kind.ts";
import { check } from "./check/index.ts";
import { detailsSchema, type FleetDetails, type FleetMetrics, metricsSchema } from "./result-schema.ts";
import { type FleetPlan, type FleetScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, headStartSeconds, usefulThreads } from "./search.ts";
import { solver } from "./solver.ts";
import { summarize } from "./summary.ts";

/** Who flies what, and when, after a disruption. */
export const fleet: Kind<FleetScenario, FleetPlan, FleetMetrics, FleetDetails> = {
  ...solver,
  name: "fleet",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  usefulThreads,
  headStartSeconds,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
