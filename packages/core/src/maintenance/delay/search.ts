import type { Context } from "../context.ts";
import type { Model } from "../model.ts";
import type { MaintenanceScenario } from "../schema.ts";
import { firstPlans } from "./construct.ts";
import { buildProblem, toPlan } from "./problem.ts";

/** `auto` for `weightedDelay`. */
export function searchDelay(scenario: MaintenanceScenario, model: Model, context: Context): void {
  const problem = buildProblem(scenario, model);
  context.proveBound(problem.sunkCost);
  for (const sequences of firstPlans(problem, model)) {
    context.offer(() => toPlan(scenario, problem, sequences));
    context.flush();
  }
}
