import { dive, type Proposal } from "../heuristics/dive.ts";
import { type Column, idleColumn, keepsRules } from "../master/column.ts";
import { hasConverged, raiseBound, type Tools } from "../master/column-generation.ts";
import type { WeightedColumn } from "../master/descent.ts";
import { Master, type Snapshot } from "../master/master.ts";
import { Multipliers } from "../master/multipliers.ts";
import { TREE } from "../parameters.ts";
import { type Problem, reaches, roundBound } from "../problem.ts";
import { chooseBranches } from "./branching.ts";
import { type Decision, withDecisions } from "./decisions.ts";

/** A part of the plans: those that keep some decisions. It can be sent to another thread. */
export interface Node {
  decisions: Decision[];
  bound: number;
  start: Snapshot;
  /** How often it has been visited and could not be split. */
  visits: number;
}

export interface Visit {
  /** Together they hold every plan of the node that is better than the cutoff. */
  children: Node[];
  proposal?: Proposal | undefined;
}

/** The shares that a branch still allows, and an idle column for each aircraft that is left with next to none. */
function allowedShares(problem: Problem, shares: WeightedColumn<Column>[]): WeightedColumn<Column>[] {
  const allowed = shares.filter(
    ({ column: { aircraft, legs, rows } }) =>
      keepsRules(problem, aircraft, legs) && !problem.forbidden[aircraft].some((row) => rows.includes(row)),
  );
  const covered = new Set(allowed.filter(({ weight }) => weight > 1e-6).map(({ column }) => column.aircraft));
  for (const aircraft of problem.forbidden.keys()) {
    if (!covered.has(aircraft)) allowed.push({ column: idleColumn(problem, aircraft), weight: 1 });
  }
  return allowed;
}

/** Whether the relaxation has settled so far below the cutoff that no better bound would close the node. */
function mustSplit(master: Master, bound: number, cutoff: number): boolean {
  const estimate = master.estimate();
  return master.multipliers.imbalance().distance < TREE.settled && Math.abs(estimate - bound) < cutoff - estimate;
}

function solveNode(tools: Tools, node: Node, cutoff: number): Visit {
  const { problem, budget } = tools;
  const multipliers = new Multipliers(
    problem,
    problem.network.rows.target,
    node.start.duals,
    TREE.penalty * problem.scale,
  );
  const master = new Master(problem, multipliers, {
    ...node.start,
    shares: allowedShares(problem, node.start.shares),
  });
  let { bound } = node;
  // The duals of passengers and crews may have far to go, and their penalties begin anew with each visit.
  const bounds = TREE.boundsPerNode * (problem.linked ? 1 + node.visits : 1);
  for (let visit = 0; visit < bounds && !budget.exhausted(); visit++) {
    const proved = raiseBound(tools, master, TREE.roundsPerBound).bound;
    bound = Math.max(bound, roundBound(problem, proved));
    if (reaches(problem, bound, cutoff)) return { children: [] };
    if (hasConverged(tools, master, proved, cutoff)) break;
    if (!problem.linked && node.visits === 0 && mustSplit(master, proved, cutoff)) break;
  }
  const start = master.snapshot(multipliers.centre, !problem.linked);
  const weighted = start.shares.filter(({ weight }) => weight > 0);
  const branches = chooseBranches(problem, weighted, master.paths?.links.rewards());
  const children = branches?.map((branch) => ({ decisions: [...node.decisions, branch], bound, start, visits: 0 })) ?? [
    { decisions: node.decisions, bound, start, visits: node.visits + 1 },
  ];
  return { children, proposal: dive(tools, master, { ...TREE.dive, cutoff }) };
}

/**
 * Bounds a node, splits it and dives from it. It is closed only by a Lagrangian bound of its own, never because its
 * relaxation looks solved; one that can be neither closed nor split is its own child.
 */
export function visit(tools: Tools, node: Node, cutoff: number): Visit {
  return withDecisions(tools.problem, node.decisions, () => solveNode(tools, node, cutoff));
}
