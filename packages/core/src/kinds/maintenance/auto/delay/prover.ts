import FlatQueue from "flatqueue";
import { type Pace, VolumeAscent } from "./ascent.ts";
import { outlooks, plansNear, split } from "./branching.ts";
import { buildGrid, type Grid, type Windows } from "./grid.ts";
import type { Incumbent } from "./incumbent.ts";
import { firstPrices } from "./prices.ts";
import type { Problem, Sequences } from "./problem.ts";
import { Relaxation } from "./relaxation.ts";

interface Effort extends Pace {
  /** The ascent ends after this many steps, or when its stride has shrunk to `leastStride`. */
  maxSteps: number;
  leastStride: number;
}

const AT_ROOT: Effort = { stride: 0.1, patience: 15, blend: 0.3, maxSteps: 10_000, leastStride: 0.0005 };
const IN_TREE: Effort = { stride: 0.1, patience: 5, blend: 0.1, maxSteps: 60, leastStride: 0.01 };
const MAX_TREE_BYTES = 200e6;

/** The plans within some windows, and the prices from which to bound them. */
interface Branch {
  windows: Windows;
  prices: Float64Array;
}

/** Branch and bound on the jobs' starts and pools, best first, with Lagrangian bounds. */
export class Prover {
  /** No plan costs less. */
  bound = 0;
  /** A plan near the relaxation's optimum, once there is one: a good start for local search. */
  hint: Sequences | undefined;
  private readonly problem: Problem;
  private readonly incumbent: Incumbent;
  private readonly grid: Grid;
  private readonly relaxation: Relaxation;
  private readonly open = new FlatQueue<Branch>();
  /** The least bound of the branches that can be neither closed nor split. */
  private stuckAt = Infinity;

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
    const prices = firstPrices(this.problem, grid, this.relaxation.paths, this.incumbent.sequences);
    yield* this.explore({ windows: grid.windows, prices }, 0, AT_ROOT);
    while (open.length < maxOpen && this.leastOpen < this.stuckAt) {
      const bound = this.leastOpen;
      if (!this.incumbent.leavesRoom(bound)) break;
      yield* this.explore(open.pop() as Branch, bound, IN_TREE);
    }
    this.raiseBound(Infinity);
  }

  private get leastOpen(): number {
    return this.open.peekValue() ?? Infinity;
  }

  private *explore({ windows, prices }: Branch, inherited: number, effort: Effort): Generator<number, void> {
    const { problem, grid, relaxation, incumbent } = this;
    const ascent = new VolumeAscent(relaxation, grid, windows, prices, effort);
    for (let steps = 0; steps < effort.maxSteps && ascent.stride > effort.leastStride; steps++) {
      this.raiseBound(Math.max(inherited, ascent.value));
      yield relaxation.paths.steps;
      relaxation.paths.steps = 0;
      if (!incumbent.leavesRoom(ascent.value)) return;
      ascent.step(incumbent.cost);
    }
    const tooMuch = (rise: number): boolean => !incumbent.leavesRoom(ascent.value + rise);
    if (tooMuch(0) || (grid.exact && !relaxation.tighten(windows, ascent.prices, tooMuch))) return;
    const jobs = outlooks(grid, windows, ascent);
    for (const plan of plansNear(problem, grid, jobs)) {
      incumbent.consider(plan);
      this.hint = plan;
    }
    const bound = Math.max(inherited, ascent.value);
    const parts = grid.exact ? split(problem, grid, windows, jobs) : [];
    for (const part of parts) this.open.push({ windows: part, prices: ascent.prices }, bound);
    // Fixed starts and pools were settled by the plan near them, unless the grid cannot tell all of their plans apart.
    const settled = grid.exact && jobs.every(({ latest }) => latest < grid.horizon);
    if (parts.length === 0 && !settled) this.stuckAt = Math.min(this.stuckAt, bound);
  }

  /** @param current the bound of the branch being explored */
  private raiseBound(current: number): void {
    const { incumbent } = this;
    const least = Math.min(current, this.leastOpen, this.stuckAt);
    this.bound = Math.max(this.bound, incumbent.leavesRoom(least) ? incumbent.roundUp(least) : incumbent.cost);
  }
}
