import { z } from "zod";
import type { Kind, SearchContext } from "../kind.ts";
import { check } from "./check.ts";
import { evaluate } from "./evaluate.ts";
import { makeValid } from "./first-plan.ts";
import { searchMilp } from "./milp.ts";
import { compile, fromPlan } from "./model.ts";
import {
  type MakespanMetrics,
  type MakespanPlan,
  type MakespanScenario,
  metricsSchema,
  planSchema,
  scenarioSchema,
} from "./schema.ts";
import { summarize } from "./summary.ts";

async function search(scenario: MakespanScenario, context: SearchContext<MakespanPlan>): Promise<void> {
  const model = compile(scenario);
  const start = fromPlan(model, context.startFrom);
  const reasons = makeValid(model, start);
  if (reasons.length > 0) return context.proveInfeasible(reasons);
  return searchMilp(model, context, start);
}

/** Flights on unrelated aircraft with release times, ending as early as possible: R|r_ij|Cmax. */
export const makespan: Kind<MakespanScenario, MakespanPlan, MakespanMetrics, object> = {
  name: "makespan",
  algorithms: ["auto", "milp"],
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema: z.object({}),
  check,
  evaluate,
  usefulLanes: () => 1,
  search,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
