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

interface Node {
  decisions: Decision[];
  bound: number;
  start: Snapshot;
  /** How often it has been visited and could not be split. */
  visits: number;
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

/**
 * Branch and price, lowest bound first. A node is closed only by a Lagrangian bound of its own, never because its
 * relaxation looks solved; one that can be neither closed nor split goes back among the open ones.
 */
export class Tree {
  private readonly tools: Tools;
  private open: Node[];

  constructor(tools: Tools, start: Snapshot, bound: number) {
    this.tools = tools;
    this.open = [{ decisions: [], bound, start, visits: 0 }];
  }

  /** No plan has a lower value, unless it is no better than a cutoff given earlier. */
  get bound(): number {
    return this.open.reduce((least, { bound }) => Math.min(least, bound), Infinity);
  }

  /** Closes the nodes that hold no plan better than `cutoff`. */
  prune(cutoff: number): void {
    this.open = this.open.filter(({ bound }) => !reaches(this.tools.problem, bound, cutoff));
  }

  /** Whether the open nodes hold about as many numbers as they may. */
  get full(): boolean {
    const { duals = [], shares = [], paths } = this.open[0]?.start ?? {};
    const linking = 10 * ((paths?.rows.length ?? 0) + (paths?.shares.length ?? 0));
    return this.open.length * (duals.length + 30 * shares.length + linking + 500) > TREE.maxHeld;
  }

  /** Works on one node. @returns a column for each aircraft, if the node gave any */
  step(cutoff: number): Proposal | undefined {
    const { problem } = this.tools;
    this.prune(cutoff);
    if (this.open.length === 0) return undefined;
    const lowest = this.bound;
    const [node] = this.open.splice(
      this.open.findLastIndex(({ bound }) => bound === lowest),
      1,
    );
    return withDecisions(problem, node.decisions, () => this.visit(node, cutoff));
  }

  private visit(node: Node, cutoff: number): Proposal | undefined {
    const { tools } = this;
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
      if (reaches(problem, bound, cutoff)) return undefined;
      if (hasConverged(tools, master, proved, cutoff)) break;
    }
    const start = master.snapshot(multipliers.centre);
    const branches = chooseBranches(problem, start.shares, master.paths?.links.rewards());
    if (!branches) this.open.unshift({ decisions: node.decisions, bound, start, visits: node.visits + 1 });
    for (const branch of branches ?? [])
      this.open.push({ decisions: [...node.decisions, branch], bound, start, visits: 0 });
    return dive(tools, master, { ...TREE.dive, cutoff });
  }
}
