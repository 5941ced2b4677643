import FlatQueue from "flatqueue";
import { fractionalJobs, plansNear, split } from "./branching.ts";
import { firstMultipliers } from "./first-multipliers.ts";
import { buildGrid, type Grid, type Windows } from "./grid.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Problem, Sequences } from "./problem.ts";
import { Relaxation } from "./relaxation.ts";
import { type StepRule, VolumeAscent } from "./volume.ts";

interface AscentLimits extends StepRule {
  /** The ascent ends after this many steps, or when its step factor has shrunk to `leastStepFactor`. */
  maxSteps: number;
  leastStepFactor: number;
}

const AT_ROOT: AscentLimits = {
  stepFactor: 0.1,
  patience: 15,
  maxAveragingWeight: 0.3,
  maxSteps: 10_000,
  leastStepFactor: 0.0005,
};
const IN_TREE: AscentLimits = {
  stepFactor: 0.1,
  patience: 5,
  maxAveragingWeight: 0.1,
  maxSteps: 60,
  leastStepFactor: 0.01,
};
const MAX_TREE_BYTES = 200e6;

/** The plans within some windows, and the multipliers from which to bound them. */
interface TreeNode {
  windows: Windows;
  multipliers: Float64Array;
}

/** Branch and bound on the jobs' starts and pools, best first, with Lagrangian bounds. */
export class BranchAndBound {
  /** No plan costs less. */
  bound = 0;
  /** A plan near the relaxation's optimum, once there is one: a good start for local search. */
  roundedPlan: Sequences | undefined;
  private readonly problem: Problem;
  private readonly incumbent: Incumbent;
  private readonly grid: Grid;
  private readonly relaxation: Relaxation;
  private readonly open = new FlatQueue<TreeNode>();
  /** The least bound of the branches that can be neither closed nor split. */
  private unresolvedBound = Infinity;

  constructor(problem: Problem, incumbent: Incumbent) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.grid = buildGrid(problem, incumbent.sequences);
    this.relaxation = new Relaxation(problem, this.grid);
  }

  /** Raises `bound` for as long as it can, and yields the cells that it has visited since the last yield. */
  *run(): Generator<number, void> {
    const { grid, open } = this;
    const maxOpen = MAX_TREE_BYTES / (1000 + 8 * grid.job.length + 8 * this.problem.jobs);
    const multipliers = firstMultipliers(this.problem, grid, this.relaxation.paths, this.incumbent.sequences);
    yield* this.explore({ windows: grid.windows, multipliers }, 0, AT_ROOT);
    while (open.length < maxOpen && this.leastOpen < this.unresolvedBound) {
      const bound = this.leastOpen;
      if (!this.incumbent.canImprove(bound)) break;
      yield* this.explore(open.pop() as TreeNode, bound, IN_TREE);
    }
    this.raiseBound(Infinity);
  }

  private get leastOpen(): number {
    return this.open.peekValue() ?? Infinity;
  }

  private *explore(
    { windows, multipliers }: TreeNode,
    inherited: number,
    limits: AscentLimits,
  ): Generator<number, void> {
    const { problem, grid, relaxation, incumbent } = this;
    const ascent = new VolumeAscent(relaxation, grid, windows, multipliers, limits);
    for (let steps = 0; steps < limits.maxSteps && ascent.stepFactor > limits.leastStepFactor; steps++) {
      this.raiseBound(Math.max(inherited, ascent.value));
      yield relaxation.paths.steps;
      relaxation.paths.steps = 0;
      if (!incumbent.canImprove(ascent.value)) return;
      // Without a valid plan to aim at, the target recedes, so that the bound can grow until it proves that there is
      // none.
      ascent.step(incumbent.valid ? incumbent.cost : 2 * Math.abs(ascent.value) + problem.overtimeCost / 100);
    }
    const prunes = (rise: number): boolean => !incumbent.canImprove(ascent.value + rise);
    if (prunes(0) || (grid.exact && !relaxation.tighten(windows, ascent.multipliers, prunes))) return;
    const jobs = fractionalJobs(grid, windows, ascent);
    for (const plan of plansNear(problem, grid, jobs)) {
      incumbent.consider(plan);
      this.roundedPlan = plan;
    }
    const bound = Math.max(inherited, ascent.value);
    const parts = grid.exact ? split(problem, grid, windows, jobs) : [];
    for (const part of parts) this.open.push({ windows: part, multipliers: ascent.multipliers }, bound);
    // Fixed starts and pools were settled by the plan near them, unless the grid cannot tell all of their plans apart.
    const settled = grid.exact && jobs.every(({ latest }) => latest < grid.horizon);
    if (parts.length === 0 && !settled) this.unresolvedBound = Math.min(this.unresolvedBound, bound);
  }

  /** @param current the bound of the branch being explored */
  private raiseBound(current: number): void {
    const { incumbent } = this;
    const least = Math.min(current, this.leastOpen, this.unresolvedBound);
    this.bound = Math.max(this.bound, incumbent.canImprove(least) ? incumbent.roundUp(least) : incumbent.cost);
  }
}
