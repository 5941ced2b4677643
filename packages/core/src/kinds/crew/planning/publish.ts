import type { CrewPlan, CrewScenario } from "../schema.ts";

export interface Pinning {
  scenario: CrewScenario;
  /** How many of the plan's pairings are now pinned to their desks in it. */
  pinned: number;
  /** The others: the scenario no longer has them, or pins them elsewhere. */
  skipped: string[];
}

/**
 * Ends the paper's first stage: pins a plan's pairings to their desks. The plan may be for an older version.
 * Unless `keepHoldBack`, the next solve is the second stage, and places what was held back.
 */
export function pinPlan(scenario: CrewScenario, plan: CrewPlan, keepHoldBack: boolean): Pinning {
  const waiting = new Map(plan.assignments.map(({ pairing, desk }) => [pairing, desk]));
  const pairings = scenario.pairings.map((pairing) => {
    const desk = waiting.get(pairing.id);
    if (desk === undefined || (pairing.pinned && pairing.desk !== desk)) return pairing;
    waiting.delete(pairing.id);
    return { ...pairing, desk, pinned: true };
  });
  return {
    scenario: { ...scenario, pairings, holdBack: keepHoldBack ? scenario.holdBack : undefined },
    pinned: plan.assignments.length - waiting.size,
    skipped: [...waiting.keys()],
  };
}
