import { z } from "zod";
import type { Kind, SearchContext } from "../kind.ts";
import type { Settings } from "../options.ts";
import { searchAuto } from "./auto/index.ts";
import { check } from "./check.ts";
import { evaluate } from "./evaluate.ts";
import { makeValid } from "./model/first-plan.ts";
import { type Allocation, compile, fromPlan, type Model } from "./model/index.ts";
import { searchAp, searchApAc } from "./paper/index.ts";
import { checkMilpSize, searchMilp } from "./paper/milp.ts";
import {
  type MakespanMetrics,
  type MakespanPlan,
  type MakespanScenario,
  metricsSchema,
  planSchema,
  scenarioSchema,
} from "./schema.ts";
import { summarize } from "./summary.ts";

/** With fewer pairs than this a solve is over before a second thread has started. */
const MIN_PAIRS_FOR_LANES = 200;

type Search = (model: Model, context: SearchContext<MakespanPlan>, start: Allocation) => void | Promise<void>;

const SEARCHES: Record<string, Search> = { auto: searchAuto, ap: searchAp, "ap+ac": searchApAc, milp: searchMilp };

function search(scenario: MakespanScenario, context: SearchContext<MakespanPlan>): void | Promise<void> {
  const model = compile(scenario);
  const start = fromPlan(model, context.startFrom);
  const reasons = makeValid(model, start);
  if (reasons.length > 0) return context.proveInfeasible(reasons);
  return SEARCHES[context.settings.algorithm](model, context, start);
}

function usefulLanes({ minutes }: MakespanScenario, { algorithm }: Settings): number {
  return algorithm === "auto" && minutes.length * minutes[0].length >= MIN_PAIRS_FOR_LANES ? Infinity : 1;
}

/** Flights on unrelated aircraft with release times, ending as early as possible: R|r_ij|Cmax. */
export const makespan: Kind<MakespanScenario, MakespanPlan, MakespanMetrics, object> = {
  name: "makespan",
  algorithms: Object.keys(SEARCHES),
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema: z.object({}),
  check,
  checkOptions: checkMilpSize,
  evaluate,
  usefulLanes,
  search,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
