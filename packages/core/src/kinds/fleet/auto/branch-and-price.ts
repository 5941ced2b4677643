import { groupBy, range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import { flyingCost } from "../model/index.ts";
import { applyProposal } from "./heuristics/dive.ts";
import { NeighbourhoodSearch } from "./heuristics/neighbourhood-search.ts";
import type { Guide } from "./heuristics/neighbourhoods.ts";
import { hasConverged, raiseBound, type Tools } from "./master/column-generation.ts";
import { Master, type Snapshot } from "./master/master.ts";
import { Multipliers } from "./master/multipliers.ts";
import { ROOT } from "./parameters.ts";
import { Pricer } from "./pricing/pricer.ts";
import { seatCostBound } from "./pricing/seat-cost-bound.ts";
import { type Problem, reaches, roundBound } from "./problem.ts";
import { combine, type Draft, keepValid, type Solution } from "./solution.ts";
import { Tree } from "./tree/tree.ts";

export interface Setup {
  /** The part of the work that goes to the bound: while the root relaxation converges, and in the tree. */
  boundShare: { root: number; tree: number };
  start: Draft;
  /** Those of a like problem, to begin with. */
  duals?: Float64Array | undefined;
}

/** At these a flight just pays for a swap and for its flying, unless nobody can fly it. */
function firstDuals({ network: { model, groups }, weights, shortfall }: Problem): Float64Array {
  const { flights, tails } = model;
  const duals = shortfall.map((cost, row) => (row < flights.count ? -cost : 0));
  for (const { aircraft, type, flights: open } of groups) {
    for (const flight of open) {
      const flying = flyingCost(model, tails[aircraft[0]].hourlyCost, flights.minutesByType[type][flight]);
      duals[flight] = -weights.cost * (flights.swapCost[flight] + flying);
    }
  }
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
  private rootBound: number;
  private tree: Tree | undefined;
  /** How far the work on the bound is ahead of its share. */
  private lead: number;

  constructor(problem: Problem, budget: Budget, random: Random, setup: Setup) {
    this.problem = problem;
    this.setup = setup;
    this.tools = { problem, budget, random, pricer: new Pricer(problem, budget) };
    this.neighbourhoodSearch = new NeighbourhoodSearch(this.tools);
    this.best = keepValid(problem, setup.start);
    this.guide = { duals: setup.duals ?? firstDuals(problem), shares: [], nearOptimal: false };
    this.rootBound = roundBound(problem, seatCostBound(problem));
    this.lead = problem.seated ? ROOT.headStart * problem.network.model.flights.count : 0;
  }

  get work(): number {
    return this.tools.pricer.work;
  }

  /** Whether the joint relaxation is too large to give a better bound than the one that needs no search. */
  private get tooLarge(): boolean {
    const { model } = this.problem.network;
    const ways = model.flights.count + ROOT.extraFlightSize * model.services.extraOf.size;
    return this.problem.seated && (model.passengers?.itineraries.length ?? 0) * ways > ROOT.largestWithPassengers;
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

  /** Takes from a draft that was found elsewhere whatever improves the best solution. */
  absorb(draft: Draft): void {
    this.best = combine(this.problem, this.best, keepValid(this.problem, draft));
  }

  /** Lets a relaxation of this same problem guide the search for better solutions. */
  follow({ shares, duals, paths, distance }: Snapshot): void {
    const byAircraft = groupBy(shares, ({ column }) => column.aircraft);
    const own = range(this.best.columns.length).map((aircraft) => byAircraft.get(aircraft) ?? []);
    this.guide = { duals, paths, shares: own, nearOptimal: distance < ROOT.nearOptimal };
  }

  step(): void {
    const { boundShare } = this.setup;
    const { proofMissing, withoutPlan } = ROOT;
    const began = this.work;
    if (this.tree?.full) this.tree.prune(this.cutoff);
    let share = !this.tree ? boundShare.root : this.tree.full ? 0 : boundShare.tree;
    if (share > 0 && this.root && this.root.estimate() > proofMissing.nearness * this.cutoff)
      share = Math.max(share, proofMissing.share);
    if (this.tooLarge) share = 0;
    if (!this.best.valid) share = Math.min(share, withoutPlan);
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
      new Multipliers(problem, problem.network.rows.target, this.guide.duals, ROOT.firstPenalty * problem.scale),
      { shares: this.best.columns.map((column) => ({ column, weight: 1 })) },
    );
    const { bound, duals } = raiseBound(tools, this.root, ROOT.roundsPerBound);
    this.rootBound = Math.max(this.rootBound, roundBound(problem, bound));
    this.update = this.root.snapshot(duals);
    this.follow(this.update);
    const { multipliers } = this.root;
    if (this.guide.nearOptimal)
      multipliers.basePenalty = Math.min(problem.scale, ROOT.penaltyGrowth * multipliers.basePenalty);
    if (++this.rootBounds >= ROOT.maxBounds || hasConverged(tools, this.root, bound, this.cutoff)) {
      this.tree = new Tree(tools, this.update, this.rootBound);
      this.root = undefined;
    }
  }

  private branch(tree: Tree): void {
    const proposal = tree.step(this.cutoff);
    const found = proposal && applyProposal(this.problem, this.best, proposal);
    if (found) this.best = combine(this.problem, this.best, found);
  }
}
