import { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Routes } from "../model/index.ts";
import type { FleetPlan } from "../schema.ts";
import { Incumbent, type Rank } from "./incumbent.ts";
import { ALONE, type Brief, Minimiser } from "./minimiser.ts";
import type { Network } from "./network.ts";
import { buildProblem, type Problem } from "./problem.ts";
import { routesOf, type State } from "./state.ts";

/** One thread's solve: a series of problems that all feed one incumbent. */
export class Campaign {
  readonly network: Network;
  readonly context: SearchContext<FleetPlan>;
  readonly costProblem: Problem;
  readonly incumbent: Incumbent;
  /** The work of all problems so far. */
  work = 0;
  private readonly random: Random;
  private considered: State | undefined;

  constructor(network: Network, context: SearchContext<FleetPlan>, reference: Routes | undefined) {
    this.network = network;
    this.context = context;
    this.random = new Random(context.settings.seed, context.thread);
    this.costProblem = buildProblem(network, { ...network.model.costs, change: 0 });
    this.incumbent = new Incumbent(this.costProblem, context, reference);
  }

  /** By default the thread works alone, and starts from the incumbent. */
  begin(problem: Problem, brief: Partial<Brief> = {}): Minimiser {
    const start = this.incumbent.best?.routes ?? this.network.model.tails.map(() => []);
    return new Minimiser(problem, this.context.budget, this.random, { role: ALONE, start, ...brief });
  }

  /**
   * One step, and the exchange of plans around it.
   * @param shared whether all threads work on this same problem, so that one relaxation serves them all
   * @returns the rank of the minimiser's best state, if that is new and a plan
   */
  advance(minimiser: Minimiser, shared = false): Rank | undefined {
    const { incumbent } = this;
    const began = minimiser.work;
    minimiser.step();
    this.work += minimiser.work - began;
    if (shared && minimiser.news) incumbent.send({ snapshot: minimiser.news });
    const { routes, snapshot } = incumbent.listen();
    if (routes) minimiser.absorb(routes);
    if (shared && snapshot) minimiser.follow(snapshot);
    if (minimiser.best === this.considered || !minimiser.best.valid) return undefined;
    this.considered = minimiser.best;
    return incumbent.consider(routesOf(minimiser.best));
  }

  /** Whether to go on with a stage that may use the budget up to the part `until`. */
  within(until: number): boolean {
    const { budget } = this.context;
    return !budget.exhausted() && budget.used() <= until;
  }
}
