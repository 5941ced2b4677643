import type { BalanceTable, CrewDetails } from "../result-schema.ts";
import type { CrewPlan, CrewScenario, Criterion, Pairing } from "../schema.ts";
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
  /** The balance tables worked out so far. */
  tables: Map<Criterion, BalanceTable>;
}

/** A solve scores each plan and then describes it, and neither may change it. */
const known = new WeakMap<CrewPlan, Placement>();

/** Looks up where a plan puts each pairing, and which it moves. */
export function place(scenario: CrewScenario, plan: CrewPlan): Placement {
  const earlier = known.get(plan);
  if (earlier?.scenario === scenario) return earlier;
  const held = new Set(plan.heldBack);
  const numbers = deskNumbers(scenario);
  const assigned = new Map<string, string>();
  for (const { pairing, desk } of plan.assignments) assigned.set(pairing, desk);
  const scored = monthPairings(scenario).filter(({ id }) => !held.has(id));
  const desks = new Map<Pairing, number | undefined>();
  const moves: Placement["moves"] = [];
  for (const pairing of scored) {
    const [from, to] = [pairing.desk, assigned.get(pairing.id)];
    desks.set(pairing, numbers.get(to));
    if (from !== undefined && to !== undefined && from !== to) moves.push({ pairing: pairing.id, from, to });
  }
  const placement = {
    scenario,
    plan,
    scored,
    moves,
    deskOf: (pairing: Pairing) => desks.get(pairing),
    tables: new Map(),
  };
  known.set(plan, placement);
  return placement;
}
