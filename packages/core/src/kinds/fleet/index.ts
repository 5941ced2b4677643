import type { Kind } from "../kind.ts";
import { check } from "./check/index.ts";
import { describe } from "./describe/index.ts";
import { evaluate } from "./evaluate/index.ts";
import { detailsSchema, type FleetDetails, type FleetMetrics, metricsSchema } from "./result-schema.ts";
import { type FleetPlan, type FleetScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, search, usefulThreads } from "./search.ts";
import { summarize } from "./summary.ts";
import { warnings } from "./warnings.ts";

/** Who flies what, and when, after a disruption. */
export const fleet: Kind<FleetScenario, FleetPlan, FleetMetrics, FleetDetails> = {
  name: "fleet",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  warnings,
  evaluate,
  tieBreak: ({ cost }) => [cost],
  negativeObjectives: true,
  usefulThreads,
  search,
  describe,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
