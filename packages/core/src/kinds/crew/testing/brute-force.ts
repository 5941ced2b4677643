import { evaluate } from "../evaluate/index.ts";
import type { CrewPlan, CrewScenario } from "../schema.ts";
import { holdBackRule } from "../terms/hold-back.ts";
import { monthPairings } from "../terms/index.ts";

/** The least objective of any valid plan, trying every desk and holding back for every pairing; Infinity if none. */
export function bruteForce(scenario: CrewScenario, only: (plan: CrewPlan) => boolean = () => true): number {
  const ids = monthPairings(scenario).map(({ id }) => id);
  const places = scenario.desks.length + (scenario.holdBack ? 1 : 0);
  const { early, extra } = holdBackRule(scenario);
  let least = Infinity;
  for (let code = 0; code < places ** ids.length; code++) {
    const desks = ids.map((_, index) => scenario.desks[Math.floor(code / places ** index) % places]?.id);
    const plan = {
      assignments: ids.flatMap((id, index) => (desks[index] ? [{ pairing: id, desk: desks[index] }] : [])),
      heldBack: ids.filter((_, index) => !desks[index]),
    };
    if (plan.heldBack.length !== early.length + extra || !only(plan)) continue;
    const { objective, violations } = evaluate(scenario, plan);
    if (violations.length === 0) least = Math.min(least, objective);
  }
  return least;
}
