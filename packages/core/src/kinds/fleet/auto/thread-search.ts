import { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Routes } from "../model/index.ts";
import type { FleetPlan } from "../schema.ts";
import { BranchAndPrice, type Setup } from "./branch-and-price.ts";
import { Incumbent, type Score } from "./incumbent.ts";
import type { Network } from "./network.ts";
import { COST_WEIGHTS } from "./objectives/weights.ts";
import { ROOT } from "./parameters.ts";
import { buildProblem, type Problem } from "./problem.ts";
import type { Solution } from "./solution.ts";

/** One thread's part of a solve: a series of problems that all feed one incumbent. */
export class ThreadSearch {
  readonly network: Network;
  readonly context: SearchContext<FleetPlan>;
  readonly costProblem: Problem;
  readonly incumbent: Incumbent;
  /** The work of all problems so far. */
  work = 0;
  private readonly random: Random;
  private considered: Solution | undefined;

  constructor(network: Network, context: SearchContext<FleetPlan>, reference: Routes | undefined) {
    this.network = network;
    this.context = context;
    this.random = new Random(context.settings.seed, context.thread);
    this.costProblem = buildProblem(network, COST_WEIGHTS);
    this.incumbent = new Incumbent(this.costProblem, context, reference);
  }

  /** The part of this thread's work that goes to the bound when all threads work on one problem. */
  get sharedBoundShare(): Setup["boundShare"] {
    const { thread, threads } = this.context;
    return threads === 1 ? ROOT.alone : thread === 0 ? ROOT.first : { root: 0, tree: 0 };
  }

  /** By default the thread works alone, and starts from the incumbent. */
  begin(problem: Problem, setup: Partial<Setup> = {}): BranchAndPrice {
    const start = this.incumbent.best ?? { routes: this.network.model.tails.map(() => []) };
    return new BranchAndPrice(problem, this.context.budget, this.random, { boundShare: ROOT.alone, start, ...setup });
  }

  /**
   * One step, and the exchange of plans around it.
   * @param shared whether all threads work on this same problem, so that one relaxation serves them all
   * @returns the score of the solver's best solution, if that is new and a plan
   */
  advance(solver: BranchAndPrice, shared = false): Score | undefined {
    const { incumbent } = this;
    const began = solver.work;
    solver.step();
    this.work += solver.work - began;
    if (shared && solver.update) incumbent.send({ snapshot: solver.update });
    const { draft, snapshot } = incumbent.listen();
    if (draft) solver.absorb(draft);
    if (shared && snapshot) solver.follow(snapshot);
    if (solver.best === this.considered || !solver.best.valid) return undefined;
    this.considered = solver.best;
    return incumbent.consider(solver.best);
  }

  /** Whether to go on with a stage that may use the budget up to the part `until`. */
  within(until: number): boolean {
    const { budget } = this.context;
    return !budget.exhausted() && budget.used() <= until;
  }
}
