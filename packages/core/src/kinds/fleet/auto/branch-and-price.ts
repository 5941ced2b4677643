import { groupBy, range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import { flyingCost } from "../model/index.ts";
import { applyProposal, type Proposal } from "./heuristics/dive.ts";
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
import { visit } from "./tree/node.ts";
import { type Loan, type Return, Tree } from "./tree/tree.ts";

export interface Setup {
  /** The part of the work that goes to the bound: while the root relaxation converges, and in the tree. With no root there is no tree of its own. */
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
  boundShare: Setup["boundShare"];
  tree: Tree | undefined;
  /** Nodes of another thread's tree, which are visited before all else, and the outcomes that are yet to be sent back. */
  readonly borrowed: Loan[] = [];
  readonly visited: Return[] = [];
  private readonly tools: Tools;
  private readonly neighbourhoodSearch: NeighbourhoodSearch;
  private root: Master | undefined;
  private rootBounds = 0;
  private rootBound: number;
  /** What the root relaxation seemed to be worth when it was split. */
  private rootEstimate = 0;
  /** That of the last node that was borrowed. */
  private borrowedBound: number | undefined;
  /** How far the work on the bound is ahead of its share. */
  private lead = 0;
  private lastShare = 1;

  constructor(problem: Problem, budget: Budget, random: Random, setup: Setup) {
    this.problem = problem;
    this.boundShare = setup.boundShare;
    this.tools = { problem, budget, random, pricer: new Pricer(problem, budget) };
    this.neighbourhoodSearch = new NeighbourhoodSearch(this.tools);
    this.best = keepValid(problem, setup.start);
    this.guide = { duals: setup.duals ?? firstDuals(problem), shares: [], nearOptimal: false };
    this.rootBound = roundBound(problem, seatCostBound(problem));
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

  get cutoff(): number {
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

  /** Whether the bound has had no more than its share of the work. */
  get owesBound(): boolean {
    return this.best.valid ? this.lead <= 0 : this.lead < 0;
  }

  /** Whether the relaxation is so near the best plan that a better one is unlikely. */
  get lacksOnlyProof(): boolean {
    const estimate = this.root?.estimate() ?? Math.max(this.rootEstimate, this.tree?.bound ?? this.borrowedBound ?? 0);
    return estimate > ROOT.proofMissing.nearness * this.cutoff;
  }

  /** Takes from a draft that was found elsewhere whatever improves the best solution. */
  absorb(draft: Draft): void {
    this.best = combine(this.problem, this.best, keepValid(this.problem, draft));
  }

  /** Lets a relaxation of this same problem guide the search for better solutions. */
  follow({ shares, duals, paths, distance }: Snapshot): void {
    const byAircraft = groupBy(shares, ({ column }) => column.aircraft);
    const own = range(this.best.columns.length).map((aircraft) => byAircraft.get(aircraft) ?? []);
    const size = Math.sqrt(Math.max(1, this.problem.network.model.flights.count / ROOT.nearOptimal.flights));
    this.guide = { duals, paths, shares: own, nearOptimal: distance < size * ROOT.nearOptimal.distance };
  }

  /** The part of the work that should now go to the bound. */
  private share(): number {
    const { boundShare, tree } = this;
    const { proofMissing, withoutPlan } = ROOT;
    if (tree?.full) tree.prune(this.cutoff);
    const share = tree || this.borrowedBound !== undefined ? boundShare.tree : boundShare.root;
    const headStart = this.problem.seated ? ROOT.headStart * this.problem.network.model.flights.count : 0;
    if (share === 0 || tree?.full || this.tooLarge || this.work < headStart) return 0;
    if (!this.best.valid && share < 1) return Math.min(share, withoutPlan);
    return this.lacksOnlyProof ? Math.max(share, proofMissing.share) : share;
  }

  step(): void {
    const began = this.work;
    const loan = this.borrowed.shift();
    this.borrowedBound = loan?.node.bound ?? this.borrowedBound;
    const share = this.share();
    // What plans were owed at a lower share is not made up for.
    if (share > this.lastShare) this.lead = Math.min(this.lead, 0);
    this.lastShare = share;
    const proving = loan !== undefined || (share > 0 && this.boundShare.root > 0 && this.owesBound);
    this.update = undefined;
    if (!proving) this.best = this.neighbourhoodSearch.step(this.best, this.guide);
    else if (loan) this.visitBorrowed(loan);
    else if (this.tree) this.adopt(this.tree.step(this.cutoff));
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
      this.rootEstimate = this.root.estimate();
      this.root = undefined;
    }
  }

  private visitBorrowed({ number, node }: Loan): void {
    const closed = reaches(this.problem, node.bound, this.cutoff);
    const { children, proposal } = closed ? { children: [] } : visit(this.tools, node, this.cutoff);
    // A node from the first thread would come only after that thread's step.
    const keepsFirst = this.lacksOnlyProof && children.length > 1;
    if (keepsFirst) this.borrowed.unshift({ number, node: children[0] });
    this.visited.push({ number, children, cutoff: this.cutoff, keepsFirst });
    this.adopt(proposal);
  }

  private adopt(proposal: Proposal | undefined): void {
    const found = proposal && applyProposal(this.problem, this.best, proposal);
    if (found) this.best = combine(this.problem, this.best, found);
  }
}
