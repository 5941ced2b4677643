import type { BalanceTable, CrewDetails } from "../result-schema.ts";
import type { CrewPlan, CrewScenario, Criterion, Pairing } from "../schema.ts";
import { deskNumbers, monthPairings } from "../terms/index.ts";

/** A plan read against its scenario. The plan may break any rule. */
export interface Placement {
  scenario: CrewScenario;
  plan: CrewPlan;
  /** The month's pairings that the plan does not hold back. */
  scored: Pairing[];
  /** For each of those: the position of its desk, if the plan gives it one that exists. */
  desks: (number | undefined)[];
  /** Whether the assignments are just those pairings, in their order, as the solvers list them. */
  inOrder: boolean;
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
  const { assignments } = plan;
  const scored = monthPairings(scenario).filter(({ id }) => held.size === 0 || !held.has(id));
  const inOrder = assignments.length === scored.length && scored.every(({ id }, at) => assignments[at].pairing === id);
  const assigned = new Map(inOrder ? [] : assignments.map(({ pairing, desk }) => [pairing, desk]));
  const moves: Placement["moves"] = [];
  const desks = scored.map(({ id, desk: from }, position) => {
    const to = inOrder ? assignments[position].desk : assigned.get(id);
    if (from !== undefined && to !== undefined && from !== to) moves.push({ pairing: id, from, to });
    return numbers.get(to);
  });
  const placement = { scenario, plan, scored, desks, inOrder, moves, tables: new Map() };
  known.set(plan, placement);
  return placement;
}
