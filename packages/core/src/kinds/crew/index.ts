import type { Kind } from "../kind.ts";
import { check, checkOptions } from "./check.ts";
import { monthlyRuns } from "./planning/rerun.ts";
import { type CrewDetails, type CrewMetrics, detailsSchema, metricsSchema } from "./result-schema.ts";
import { type CrewPlan, type CrewScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, usefulThreads } from "./search.ts";
import { solver } from "./solver.ts";
import { summarize } from "./summary.ts";

/** A month's cabin-crew pairings, shared fairly among planners' desks. */
export const crew: Kind<CrewScenario, CrewPlan, CrewMetrics, CrewDetails> = {
  ...solver,
  name: "crew",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  usefulThreads,
  monthlyRuns,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
