import { groupBy, range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Routes } from "../model/index.ts";
import { NeighbourhoodSearch } from "./heuristics/neighbourhood-search.ts";
import type { Guide } from "./heuristics/neighbourhoods.ts";
import { hasConverged, raiseBound, type Tools } from "./master/column-generation.ts";
import { Master, type Snapshot } from "./master/master.ts";
import { Multipliers } from "./master/multipliers.ts";
import { Pricer } from "./pricing/pricer.ts";
import { type Problem, reaches, roundBound } from "./problem.ts";
import { combine, keepValid, replace, type Solution } from "./solution.ts";
import { Tree } from "./tree/tree.ts";

const ROUNDS_PER_BOUND = 10;
/** The root's multipliers starts at this part of the problem's scale, and grows by this factor with each bound once nearOptimal. */
const FIRST_STIFFNESS = 0.2;
const STIFFENING = 1.5;
const RIPE_DISTANCE = 1;
/** The root is split after this many bounds even if it has not converged. */
const MAX_ROOT_BOUNDS = 100;

/** The part of a thread's work that goes to the bound: while the root relaxation converges, and in the tree. */
export interface Role {
  root: number;
  tree: number;
}
export const ALONE: Role = { root: 0.6, tree: 0.4 };
export const BOUNDING: Role = { root: 0.95, tree: 0.6 };
export const IMPROVING: Role = { root: 0, tree: 0 };

export interface Setup {
  role: Role;
  /** Any routes, valid or not. */
  start: Routes;
  /** Those of a like problem, to begin with. */
  duals?: Float64Array;
}

/** At these a flight just pays for a swap, unless nobody can fly it. */
function firstDuals({ network, weights, shortfall }: Problem): Float64Array {
  const duals = shortfall.map((cost, row) => (row < network.rows.firstWindow ? -cost : 0));
  for (const group of network.groups) for (const flight of group.flights) duals[flight] = -weights.swap;
  return duals;
}

/** Minimises one problem in steps, each of which works on the bound or on the best solution. */
export class BranchAndPrice {
  readonly problem: Problem;
  best: Solution;
  guide: Guide;
  /** The root relaxation, if the last step moved it. */
  update: Snapshot | undefined;
  private readonly tools: Tools;
  private readonly setup: Setup;
  private readonly neighbourhoodSearch: NeighbourhoodSearch;
  private root: Master | undefined;
  private rootBounds = 0;
  private rootBound = 0;
  private tree: Tree | undefined;
  /** How far the work on the bound is ahead of its share. */
  private lead = 0;

  constructor(problem: Problem, budget: Budget, random: Random, setup: Setup) {
    this.problem = problem;
    this.setup = setup;
    this.tools = { problem, budget, random, pricer: new Pricer(problem, budget) };
    this.neighbourhoodSearch = new NeighbourhoodSearch(this.tools);
    this.best = keepValid(problem, setup.start);
    this.guide = { duals: setup.duals ?? firstDuals(problem), shares: [], nearOptimal: false };
  }

  get work(): number {
    return this.tools.pricer.work;
  }

  private get cutoff(): number {
    return Math.min(this.best.value, this.problem.ceiling);
  }

  /** No plan has a lower value. */
  get bound(): number {
    return Math.min(this.cutoff, this.tree?.bound ?? this.rootBound);
  }

  get solved(): boolean {
    return reaches(this.problem, this.bound, this.cutoff);
  }

  get infeasible(): boolean {
    return this.solved && !this.best.valid;
  }

  /** Takes from routes that were found elsewhere whatever improves the best solution. */
  absorb(routes: Routes): void {
    this.best = combine(this.problem, this.best, keepValid(this.problem, routes));
  }

  /** Lets a relaxation of this same problem guide the search for better states. */
  follow({ shares, duals, distance }: Snapshot): void {
    const byAircraft = groupBy(shares, ({ column }) => column.aircraft);
    const own = range(this.best.columns.length).map((aircraft) => byAircraft.get(aircraft) ?? []);
    this.guide = { duals, shares: own, nearOptimal: distance < RIPE_DISTANCE };
  }

  step(): void {
    const { role } = this.setup;
    const began = this.work;
    let share = !this.tree ? role.root : this.tree.full ? 0 : role.tree;
    // When the relaxation sees nothing better than the best solution, only the proof is missing.
    if (share > 0 && this.root && this.root.estimate() > 0.9995 * this.cutoff) share = Math.max(share, 0.95);
    // A first plan comes before any bound.
    if (!this.best.valid) share = Math.min(share, 0.5);
    const proving = share > 0 && (this.best.valid ? this.lead <= 0 : this.lead < 0);
    this.update = undefined;
    if (!proving) this.best = this.neighbourhoodSearch.step(this.best, this.guide);
    else if (this.tree) this.branch(this.tree);
    else this.relaxRoot();
    this.lead += (this.work - began) * (proving ? 1 - share : -share);
  }

  private relaxRoot(): void {
    const { problem, tools } = this;
    this.root ??= new Master(
      problem,
      new Multipliers(problem, problem.network.rows.target.slice(), this.guide.duals, FIRST_STIFFNESS * problem.scale),
      this.best.columns.map((column) => ({ column, weight: 1 })),
    );
    const { bound, duals } = raiseBound(tools, this.root, ROUNDS_PER_BOUND);
    this.rootBound = Math.max(this.rootBound, roundBound(problem, bound));
    this.update = { shares: this.root.support(), duals, distance: this.root.multipliers.imbalance().distance };
    this.follow(this.update);
    // A soft multipliers finds the right routes sooner; a stiff one then settles the duals sooner.
    const { multipliers } = this.root;
    if (this.guide.nearOptimal) multipliers.basePenalty = Math.min(problem.scale, STIFFENING * multipliers.basePenalty);
    if (++this.rootBounds >= MAX_ROOT_BOUNDS || hasConverged(tools, this.root, bound, this.cutoff)) {
      this.tree = new Tree(tools, this.update, this.rootBound);
      this.root = undefined;
    }
  }

  private branch(tree: Tree): void {
    const columns = tree.step(this.cutoff);
    const found = columns && replace(this.problem, this.best, columns);
    if (found) this.best = combine(this.problem, this.best, found);
  }
}
