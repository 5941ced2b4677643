import type { Kind } from "../kind.ts";
import { check, checkOptions } from "./check.ts";
import { pack } from "./packed.ts";
import { detailsSchema, type MakespanDetails, type MakespanMetrics, metricsSchema } from "./result-schema.ts";
import { type MakespanPlan, type MakespanScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, usefulThreads } from "./search.ts";
import { solver } from "./solver.ts";
import { summarize } from "./summary.ts";

/** Flights on unrelated aircraft with release times, ending as early as possible: R|r_ij|Cmax. */
export const makespan: Kind<MakespanScenario, MakespanPlan, MakespanMetrics, MakespanDetails> = {
  ...solver,
  name: "makespan",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  usefulThreads,
  pack,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
