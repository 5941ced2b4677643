import { groupBy, range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Routes } from "../model/index.ts";
import { Improver } from "./improver.ts";
import { Market } from "./market.ts";
import { Master, type Snapshot } from "./master.ts";
import type { Guide } from "./neighbourhood.ts";
import { Pricer } from "./pricer.ts";
import { type Problem, reaches, roundBound } from "./problem.ts";
import { hasConverged, type Tools, tighten } from "./relax.ts";
import { combine, replace, type State, salvage } from "./state.ts";
import { Tree } from "./tree.ts";

const ROUNDS_PER_BOUND = 10;
/** The root's market starts at this part of the problem's scale, and grows by this factor with each bound once ripe. */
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
export const PROVER: Role = { root: 0.95, tree: 0.6 };
export const IMPROVER: Role = { root: 0, tree: 0 };

export interface Brief {
  role: Role;
  /** Any routes, valid or not. */
  start: Routes;
  /** Those of a like problem, to begin with. */
  prices?: Float64Array;
}

/** At these a flight just pays for a swap, unless nobody can fly it. */
function firstPrices({ network, weights, shortfall }: Problem): Float64Array {
  const prices = shortfall.map((cost, row) => (row < network.rows.firstWindow ? -cost : 0));
  for (const group of network.groups) for (const flight of group.flights) prices[flight] = -weights.swap;
  return prices;
}

/** Minimises one problem in steps, each of which works on the bound or on the best state. */
export class Minimiser {
  readonly problem: Problem;
  best: State;
  guide: Guide;
  /** The root relaxation, if the last step moved it. */
  news: Snapshot | undefined;
  private readonly tools: Tools;
  private readonly brief: Brief;
  private readonly improver: Improver;
  private root: Master | undefined;
  private rootBounds = 0;
  private rootBound = 0;
  private tree: Tree | undefined;
  /** How far the work on the bound is ahead of its share. */
  private lead = 0;

  constructor(problem: Problem, budget: Budget, random: Random, brief: Brief) {
    this.problem = problem;
    this.brief = brief;
    this.tools = { problem, budget, random, pricer: new Pricer(problem, budget) };
    this.improver = new Improver(this.tools);
    this.best = salvage(problem, brief.start);
    this.guide = { prices: brief.prices ?? firstPrices(problem), wishes: [], ripe: false };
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

  /** Takes from routes that were found elsewhere whatever improves the best state. */
  absorb(routes: Routes): void {
    this.best = combine(this.problem, this.best, salvage(this.problem, routes));
  }

  /** Lets a relaxation of this same problem guide the search for better states. */
  follow({ shares, prices, distance }: Snapshot): void {
    const byAircraft = groupBy(shares, ({ column }) => column.aircraft);
    const wishes = range(this.best.columns.length).map((aircraft) => byAircraft.get(aircraft) ?? []);
    this.guide = { prices, wishes, ripe: distance < RIPE_DISTANCE };
  }

  step(): void {
    const { role } = this.brief;
    const began = this.work;
    let share = !this.tree ? role.root : this.tree.full ? 0 : role.tree;
    // When the relaxation sees nothing better than the best state, only the proof is missing.
    if (share > 0 && this.root && this.root.estimate() > 0.9995 * this.cutoff) share = Math.max(share, 0.95);
    // A first plan comes before any bound.
    if (!this.best.valid) share = Math.min(share, 0.5);
    const proving = share > 0 && (this.best.valid ? this.lead <= 0 : this.lead < 0);
    this.news = undefined;
    if (!proving) this.best = this.improver.step(this.best, this.guide);
    else if (this.tree) this.branch(this.tree);
    else this.relaxRoot();
    this.lead += (this.work - began) * (proving ? 1 - share : -share);
  }

  private relaxRoot(): void {
    const { problem, tools } = this;
    this.root ??= new Master(
      problem,
      new Market(problem, problem.network.rows.target.slice(), this.guide.prices, FIRST_STIFFNESS * problem.scale),
      this.best.columns.map((column) => ({ column, weight: 1 })),
    );
    const { bound, prices } = tighten(tools, this.root, ROUNDS_PER_BOUND);
    this.rootBound = Math.max(this.rootBound, roundBound(problem, bound));
    this.news = { shares: this.root.support(), prices, distance: this.root.market.imbalance().distance };
    this.follow(this.news);
    // A soft market finds the right routes sooner; a stiff one then settles the prices sooner.
    const { market } = this.root;
    if (this.guide.ripe) market.baseStiffness = Math.min(problem.scale, STIFFENING * market.baseStiffness);
    if (++this.rootBounds >= MAX_ROOT_BOUNDS || hasConverged(tools, this.root, bound, this.cutoff)) {
      this.tree = new Tree(tools, this.news, this.rootBound);
      this.root = undefined;
    }
  }

  private branch(tree: Tree): void {
    const columns = tree.step(this.cutoff);
    const found = columns && replace(this.problem, this.best, columns);
    if (found) this.best = combine(this.problem, this.best, found);
  }
}
