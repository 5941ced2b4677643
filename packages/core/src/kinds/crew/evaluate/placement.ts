import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan, CrewScenario, Pairing } from "../schema.ts";
import { deskNumbers, monthPairings } from "../terms/index.ts";

/** A plan read against its scenario. The plan may break any rule. */
export interface Placement {
  scenario: CrewScenario;
  plan: CrewPlan;
  /** The month's pairings that the plan does not hold back. */
  scored: Pairing[];
  /** The position of a pairing's desk, if the plan gives it one that exists. */
  deskOf(pairing: Pairing): number | undefined;
  moves: CrewDetails["moves"];
}

/** Looks up where a plan puts each pairing, and which it moves. */
export function place(scenario: CrewScenario, plan: CrewPlan): Placement {
  const held = new Set(plan.heldBack);
  const numbers = deskNumbers(scenario);
  const assigned = new Map(plan.assignments.map(({ pairing, desk }) => [pairing, desk]));
  const scored = monthPairings(scenario).filter(({ id }) => !held.has(id));
  const moves = scored.flatMap(({ id, desk: from }) => {
    const to = assigned.get(id);
    return from === undefined || to === undefined || from === to ? [] : [{ pairing: id, from, to }];
  });
  return { scenario, plan, scored, moves, deskOf: ({ id }) => numbers.get(assigned.get(id)) };
}
