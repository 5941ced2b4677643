import { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Routes } from "../model/index.ts";
import type { FleetPlan } from "../schema.ts";
import { ALONE, BranchAndPrice, type Setup } from "./branch-and-price.ts";
import { Incumbent, type Rank } from "./incumbent.ts";
import type { Network } from "./network.ts";
import { buildProblem, type Problem } from "./problem.ts";
import { routesOf, type Solution } from "./solution.ts";

/** One thread's solve: a series of problems that all feed one incumbent. */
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
    this.costProblem = buildProblem(network, { ...network.model.costs, change: 0 });
    this.incumbent = new Incumbent(this.costProblem, context, reference);
  }

  /** By default the thread works alone, and starts from the incumbent. */
  begin(problem: Problem, setup: Partial<Setup> = {}): BranchAndPrice {
    const start = this.incumbent.best?.routes ?? this.network.model.tails.map(() => []);
    return new BranchAndPrice(problem, this.context.budget, this.random, { role: ALONE, start, ...setup });
  }

  /**
   * One step, and the exchange of plans around it.
   * @param shared whether all threads work on this same problem, so that one relaxation serves them all
   * @returns the rank of the solver's best solution, if that is new and a plan
   */
  advance(solver: BranchAndPrice, shared = false): Rank | undefined {
    const { incumbent } = this;
    const began = solver.work;
    solver.step();
    this.work += solver.work - began;
    if (shared && solver.update) incumbent.send({ snapshot: solver.update });
    const { routes, snapshot } = incumbent.listen();
    if (routes) solver.absorb(routes);
    if (shared && snapshot) solver.follow(snapshot);
    if (solver.best === this.considered || !solver.best.valid) return undefined;
    this.considered = solver.best;
    return incumbent.consider(routesOf(solver.best));
  }

  /** Whether to go on with a stage that may use the budget up to the part `until`. */
  within(until: number): boolean {
    const { budget } = this.context;
    return !budget.exhausted() && budget.used() <= until;
  }
}
