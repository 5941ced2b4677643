import { dive } from "../heuristics/dive.ts";
import { type Column, idleColumn, keepsRules } from "../master/column.ts";
import { hasConverged, raiseBound, type Tools } from "../master/column-generation.ts";
import { Master, type Share, type Snapshot } from "../master/master.ts";
import { Multipliers } from "../master/multipliers.ts";
import { type Problem, reaches, roundBound } from "../problem.ts";
import { chooseBranches, type Decision, withDecisions } from "./branching.ts";

const ROUNDS_PER_BOUND = 4;
const BOUNDS_PER_VISIT = 8;
/** In units of the problem's scale. */
const STIFFNESS = 0.4;
/** Open nodes hold their parents' snapshots. At this many rows and shares in all, the tree stops growing. */
const MAX_HELD = 20_000_000;

interface Node {
  decisions: Decision[];
  bound: number;
  start: Snapshot;
}

/** The shares that a branch still allows, and an idle column for each aircraft that is residual with next to none. */
function allowedShares(problem: Problem, shares: Share[]): Share[] {
  const allowed = shares.filter(
    ({ column: { aircraft, legs, rows } }) =>
      keepsRules(problem, aircraft, legs) && !problem.barred[aircraft].some((row) => rows.includes(row)),
  );
  const covered = new Set(allowed.filter(({ weight }) => weight > 1e-6).map(({ column }) => column.aircraft));
  for (const aircraft of problem.barred.keys()) {
    if (!covered.has(aircraft)) allowed.push({ column: idleColumn(problem, aircraft), weight: 1 });
  }
  return allowed;
}

/**
 * Branch and dual, lowest bound first. A node is closed only by a Lagrangian bound of its own, never because its
 * relaxation looks solved; one that can be neither closed nor split goes back among the open ones.
 */
export class Tree {
  private readonly tools: Tools;
  private open: Node[];

  constructor(tools: Tools, start: Snapshot, bound: number) {
    this.tools = tools;
    this.open = [{ decisions: [], bound, start }];
  }

  /** No plan has a lower value, unless it is no better than a cutoff given earlier. */
  get bound(): number {
    return this.open.reduce((least, { bound }) => Math.min(least, bound), Infinity);
  }

  get full(): boolean {
    const { duals, shares } = this.open[0]?.start ?? { duals: [], shares: [] };
    return this.open.length * (duals.length + 30 * shares.length + 500) > MAX_HELD;
  }

  /** Works on one node. @returns a column for each aircraft, if the node gave any */
  step(cutoff: number): Column[] | undefined {
    const { problem } = this.tools;
    this.open = this.open.filter(({ bound }) => !reaches(problem, bound, cutoff));
    if (this.open.length === 0) return undefined;
    const lowest = this.bound;
    const [node] = this.open.splice(
      this.open.findLastIndex(({ bound }) => bound === lowest),
      1,
    );
    return withDecisions(problem, node.decisions, () => this.visit(node, cutoff));
  }

  private visit(node: Node, cutoff: number): Column[] | undefined {
    const { tools } = this;
    const { problem, budget } = tools;
    const multipliers = new Multipliers(
      problem,
      problem.network.rows.target.slice(),
      node.start.duals,
      STIFFNESS * problem.scale,
    );
    const master = new Master(problem, multipliers, allowedShares(problem, node.start.shares));
    let { bound } = node;
    for (let visit = 0; visit < BOUNDS_PER_VISIT && !budget.exhausted(); visit++) {
      const proved = raiseBound(tools, master, ROUNDS_PER_BOUND).bound;
      bound = Math.max(bound, roundBound(problem, proved));
      if (reaches(problem, bound, cutoff)) return undefined;
      if (hasConverged(tools, master, proved, cutoff)) break;
    }
    const start = {
      shares: master.support(),
      duals: multipliers.centre.slice(),
      distance: multipliers.imbalance().distance,
    };
    const branches = chooseBranches(problem, start.shares);
    if (!branches) this.open.unshift({ decisions: node.decisions, bound, start });
    for (const branch of branches ?? []) this.open.push({ decisions: [...node.decisions, branch], bound, start });
    return dive(tools, master, { stride: 0.3, rounds: 1, cutoff });
  }
}
