import { type KindName, kindOf, type Metrics, type Plan, type Scenario } from "./kinds/index.ts";
import { parsePlan, parseScenario } from "./parse.ts";
import type { Evaluation } from "./result.ts";

/**
 * Scores a plan from scratch and names each rule that it breaks. A whole result passes as a plan.
 * @throws InputError if the scenario or the plan is malformed
 */
export function evaluate<Name extends KindName>(
  scenario: Scenario & { kind: Name },
  plan: Partial<Plan<Name>>,
): Evaluation<Metrics<Name>> {
  const checked = parseScenario(scenario);
  const scoring = kindOf(checked).evaluate(checked, parsePlan(plan, checked));
  return { valid: scoring.violations.length === 0, ...scoring } as Evaluation<Metrics<Name>>;
}
