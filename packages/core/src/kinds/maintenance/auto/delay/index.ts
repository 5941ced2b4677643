import { range, sum } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import type { SearchContext } from "../../../kind.ts";
import { formerPlaces } from "../../model/former-places.ts";
import type { Model } from "../../model/index.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../../schema.ts";
import { firstPlans, repair } from "./construct.ts";
import { cool } from "./cooling.ts";
import { type Homes, sendHome, teamChanges } from "./homing.ts";
import { Incumbent } from "./incumbent.ts";
import { buildProblem, delayCost, endOf, type Problem, type Sequences, toPlan } from "./problem.ts";
import { Prover } from "./prover.ts";

/** An iteration is a thousand moves of annealing, or as many cells of the bound as take about as long. */
const CELLS_PER_ITERATION = 30_000;
/** Iterations between two rounds of news to the other threads and to the caller. */
const NEWS_INTERVAL = 100;
/** With more jobs than this, branching adds next to nothing to the first bound. */
const MAX_JOBS_TO_BRANCH = 150;

interface News {
  best: Sequences;
  hint: Sequences | undefined;
}

/** The cost if each job had its best team to itself. */
function costWithoutWaiting(problem: Problem): number {
  const { shifts, teamsOf } = problem;
  return sum(range(problem.jobs), (job) => {
    const ends = teamsOf[job].map((team) => endOf(problem, shifts[team], job, shifts[team].opensAt));
    return delayCost(problem, job, Math.min(...ends));
  });
}

/** One thread's search. Every thread anneals; thread 0 shares its time with the prover. */
class DelaySearch {
  private readonly scenario: MaintenanceScenario;
  private readonly problem: Problem;
  private readonly context: SearchContext<MaintenancePlan>;
  private readonly incumbent: Incumbent;
  private readonly homes: Homes;
  private bound: number;
  private hint: Sequences | undefined;
  private told: Partial<News> & { bound?: number } = {};
  private nextNews = 0;

  constructor(model: Model, context: SearchContext<MaintenancePlan>) {
    const { scenario } = model;
    const problem = buildProblem(model);
    this.scenario = scenario;
    this.problem = problem;
    this.context = context;
    this.incumbent = new Incumbent(problem);
    this.bound = costWithoutWaiting(problem);
    const { startFrom, budget } = context;
    const former = formerPlaces(scenario, startFrom);
    this.homes = problem.aircraft.map((one) => former[one]?.team);
    // The earlier plan comes first, so that it stays unless another is better.
    const kept = startFrom && repair(problem, former, () => budget.interrupted());
    for (const plan of [...(kept ? [kept] : []), ...firstPlans(problem, model)]) this.incumbent.consider(plan);
  }

  run(): void {
    const { problem, incumbent, context } = this;
    const { budget, settings, thread } = context;
    const cooling = cool(problem, incumbent, new Random(settings.seed, thread), budget, () => this.hint);
    const anneal = (iterations: number): number => {
      let left = iterations;
      for (; left >= 1 && this.goesOn(); left--) {
        cooling.next();
        budget.spend();
      }
      return left;
    };
    if (thread === 0) {
      // The prover takes its first prices from a plan, so it waits for the first run of annealing, if that is short.
      for (let left = 25 + problem.jobs / 2; left > 0 && budget.used() < 0.1 && this.goesOn(); left--) anneal(1);
      if (this.goesOn()) this.prove(anneal);
    }
    anneal(Infinity);
    this.exchangeNews();
    if (!incumbent.isBeatenBy(this.bound)) context.finish();
    if (context.startFrom) this.offer(sendHome(problem, this.homes, incumbent.sequences));
  }

  /** @param anneal does so many iterations, and gives back the fraction that is left */
  private prove(anneal: (iterations: number) => number): void {
    const { problem, context } = this;
    const prover = new Prover(problem, this.incumbent);
    let owed = 0;
    for (const cells of prover.run()) {
      const iterations = cells / CELLS_PER_ITERATION;
      context.budget.spend(iterations);
      this.bound = Math.max(this.bound, prover.bound);
      this.hint = prover.hint;
      const stalls = prover.hint !== undefined && problem.jobs > MAX_JOBS_TO_BRANCH;
      owed = anneal(owed + iterations * (stalls ? 10 : context.threads > 1 ? 0.05 : 0.4));
      if (!this.goesOn()) return;
    }
    this.bound = Math.max(this.bound, prover.bound);
    this.hint = prover.hint;
  }

  private goesOn(): boolean {
    const { budget } = this.context;
    if (budget.iterations >= this.nextNews) {
      this.nextNews = budget.iterations + NEWS_INTERVAL;
      this.exchangeNews();
    }
    return this.incumbent.isBeatenBy(this.bound) && !budget.exhausted();
  }

  private offer(sequences: Sequences): void {
    this.context.offer(() => toPlan(this.scenario, this.problem, sequences), [teamChanges(this.homes, sequences)]);
  }

  private exchangeNews(): void {
    const { problem, context, incumbent, told, bound } = this;
    for (const news of context.receive<News>()) {
      incumbent.consider(news.best);
      this.hint = news.hint ?? this.hint;
    }
    const best = incumbent.sequences;
    const hint = context.thread === 0 ? this.hint : undefined;
    if (best !== told.best) this.offer(best);
    if (bound !== told.bound) context.proveBound(problem.sunkCost + bound);
    if (best !== told.best || hint !== told.hint) context.broadcast({ best, hint } satisfies News);
    this.told = { best, hint, bound };
  }
}

/** `auto` for `weightedDelay`: annealing for the plan, Lagrangian branch and bound for the proof. */
export function searchDelay(model: Model, context: SearchContext<MaintenancePlan>): void {
  new DelaySearch(model, context).run();
}
