import { perScenario } from "../../../common/per-scenario.ts";
import { baselineRoutes } from "../baseline.ts";
import { evaluate } from "../evaluate/index.ts";
import { assess } from "../evaluate/metrics.ts";
import { readPlan } from "../evaluate/rotations.ts";
import { modelOf } from "../model/compile.ts";
import { toPlan } from "../model/plan.ts";
import type { FleetDetails } from "../result-schema.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import { causesOf } from "./causes.ts";
import { changesOf } from "./changes.ts";

const baselineOf = perScenario((scenario: FleetScenario): FleetDetails["baseline"] => {
  const model = modelOf(scenario);
  const plan = toPlan(model, baselineRoutes(model));
  const { objective, metrics, violations } = evaluate(scenario, plan);
  if (violations.length > 0) return null;
  return { objective, metrics, costBreakdown: assess(readPlan(scenario, plan)).costBreakdown };
});

/** Explains a valid plan: what it costs beside doing nothing, what to carry out, and why flights are late or lost. */
export function describe(
  scenario: FleetScenario,
  plan: FleetPlan,
  startFrom?: FleetPlan,
): FleetDetails & Pick<FleetPlan, "cancelled"> {
  const operation = readPlan(scenario, plan);
  const causes = causesOf(modelOf(scenario), plan);
  return {
    costBreakdown: assess(operation).costBreakdown,
    baseline: baselineOf(scenario),
    changes: changesOf(operation),
    ...(startFrom && { changesFromStart: changesOf(operation, readPlan(scenario, startFrom)) }),
    causes,
    cancelled: causes
      .filter(({ outcome }) => outcome === "cancelled")
      .map(({ flight, detail }) => ({ flight, reason: detail })),
  };
}
