import type { Kind, SearchContext } from "../kind.ts";
import { auto } from "./auto/index.ts";
import { baselineRoutes } from "./baseline.ts";
import { check } from "./check.ts";
import { findConflicts } from "./conflicts/index.ts";
import { describe, modelOf } from "./describe/index.ts";
import { evaluate } from "./evaluate/index.ts";
import type { FleetModel } from "./model/index.ts";
import { toPlan } from "./model/plan.ts";
import { searchByAp, searchByApAc } from "./paper/index.ts";
import { detailsSchema, type FleetDetails, type FleetMetrics, metricsSchema } from "./result-schema.ts";
import { type FleetPlan, type FleetScenario, planSchema, scenarioSchema } from "./schema.ts";
import { summarize } from "./summary.ts";
import { warnings } from "./warnings.ts";

type Context = SearchContext<FleetPlan, FleetDetails>;

const SHOWN_VIOLATIONS = 20;
/** A smaller scenario is solved before a second thread has started. */
const FLIGHTS_PER_LANE = 30;

function doNothing(model: FleetModel, context: Context): void {
  const plan = toPlan(model, baselineRoutes(model));
  const { violations } = evaluate(model.scenario, plan);
  if (violations.length === 0) {
    context.offer(() => plan);
    return;
  }
  const detail = `Doing nothing is no valid plan: it has ${violations.length} violation(s). Try the algorithm "auto".`;
  context.explainFailure([{ code: "baselineInvalid", detail, ids: [] }, ...violations.slice(0, SHOWN_VIOLATIONS)]);
}

const SEARCHES: Record<string, (model: FleetModel, context: Context) => void | Promise<void>> = {
  auto,
  ap: searchByAp,
  "ap+ac": searchByApAc,
  baseline: doNothing,
};

function search(scenario: FleetScenario, context: Context): void | Promise<void> {
  const { algorithm } = context.settings;
  const model = modelOf(scenario);
  const conflicts = algorithm === "baseline" ? [] : findConflicts(model);
  return conflicts.length > 0 ? context.proveInfeasible(conflicts) : SEARCHES[algorithm](model, context);
}

/** Who flies what, and when, after a disruption. */
export const fleet: Kind<FleetScenario, FleetPlan, FleetMetrics, FleetDetails> = {
  name: "fleet",
  algorithms: Object.keys(SEARCHES),
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  warnings,
  evaluate,
  usefulLanes: ({ flights }, { algorithm }) =>
    algorithm === "auto" ? Math.ceil(flights.length / FLIGHTS_PER_LANE) : 1,
  search,
  describe,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
