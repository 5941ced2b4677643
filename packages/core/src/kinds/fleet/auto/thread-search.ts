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
import { Teamwork } from "./teamwork.ts";

/** One thread's part of a solve: a series of problems that all feed one incumbent. */
export class ThreadSearch {
  readonly network: Network;
  readonly context: SearchContext<FleetPlan>;
  readonly costProblem: Problem;
  readonly incumbent: Incumbent;
  /** The work of all problems so far. */
  work = 0;
  private readonly random: Random;
  private readonly teamwork = new Map<BranchAndPrice, Teamwork>();
  private considered: Solution | undefined;

  constructor(network: Network, context: SearchContext<FleetPlan>, reference: Routes | undefined) {
    this.network = network;
    this.context = context;
    this.random = new Random(context.settings.seed, context.thread);
    this.costProblem = buildProblem(network, COST_WEIGHTS);
    this.incumbent = new Incumbent(this.costProblem, context, reference);
  }

  /** By default the thread works alone, and starts from the incumbent. */
  begin(problem: Problem, setup: Partial<Setup> = {}): BranchAndPrice {
    const start = this.incumbent.best ?? { routes: this.network.model.tails.map(() => []) };
    return new BranchAndPrice(problem, this.context.budget, this.random, { boundShare: ROOT.alone, start, ...setup });
  }

  /** Says that every thread works on this same problem, so that one relaxation and one tree serve them all. */
  share(solver: BranchAndPrice): void {
    const { thread, threads } = this.context;
    if (threads > 1) this.teamwork.set(solver, new Teamwork(solver, thread, (message) => this.incumbent.send(message)));
  }

  /**
   * One step, and the exchange of plans around it.
   * @returns the score of the solver's best solution, if that is new and a plan
   */
  advance(solver: BranchAndPrice): Score | undefined {
    const { incumbent } = this;
    const began = solver.work;
    solver.step();
    this.work += solver.work - began;
    const { draft, messages } = incumbent.listen();
    if (draft) solver.absorb(draft);
    const score = solver.best !== this.considered && solver.best.valid ? incumbent.consider(solver.best) : undefined;
    this.considered = solver.best;
    this.teamwork.get(solver)?.exchange(messages);
    return score;
  }

  /** Whether to go on with a stage that may use the budget up to the part `until`. */
  within(until: number): boolean {
    const { budget } = this.context;
    return !budget.exhausted() && budget.used() <= until;
  }
}
