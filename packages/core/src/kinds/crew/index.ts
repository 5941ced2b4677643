import type { Kind } from "../kind.ts";
import { check, checkOptions } from "./check.ts";
import { describe } from "./describe.ts";
import { evaluate } from "./evaluate/index.ts";
import { monthlyRuns } from "./planning/rerun.ts";
import { type CrewDetails, type CrewMetrics, detailsSchema, metricsSchema } from "./result-schema.ts";
import { type CrewPlan, type CrewScenario, planSchema, scenarioSchema } from "./schema.ts";
import { algorithms, search, usefulThreads } from "./search.ts";
import { summarize } from "./summary.ts";
import { warnings } from "./warnings.ts";

/** A month's cabin-crew pairings, shared fairly among planners' desks. */
export const crew: Kind<CrewScenario, CrewPlan, CrewMetrics, CrewDetails> = {
  name: "crew",
  algorithms,
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  warnings,
  evaluate,
  tieBreak: ({ moved }) => [moved],
  usefulThreads,
  search,
  describe,
  monthlyRuns,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
