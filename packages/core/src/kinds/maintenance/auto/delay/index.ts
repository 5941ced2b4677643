import { range, sum } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import type { SearchContext } from "../../../kind.ts";
import { formerPlaces } from "../../model/former-places.ts";
import type { Model } from "../../model/index.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../../schema.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import { firstPlans, repair } from "./construct.ts";
import { type FormerTeams, restoreFormerTeams, teamChanges } from "./former-teams.ts";
import { Incumbent } from "./incumbent.ts";
import { overtimeReasons, shiftConflicts } from "./overtime.ts";
import { buildProblem, endOf, jobCost, type Problem, type Sequences, toPlan } from "./problem.ts";
import { annealWithRestarts } from "./restarts.ts";
import { solveBySubsets, workOfSubsets } from "./subsets.ts";

/** An iteration is a thousand moves of annealing, or as many cells of the bound as take about as long. */
const CELLS_PER_ITERATION = 30_000;
/** Iterations between two rounds of messages to the other threads and to the caller. */
const EXCHANGE_INTERVAL = 100;
/** With more jobs than this, branching adds next to nothing to the first bound. */
const MAX_JOBS_TO_BRANCH = 150;

interface ThreadMessage {
  best: Sequences;
  roundedPlan: Sequences | undefined;
}

/** The cost if each job had its best team to itself. */
function costWithoutWaiting(problem: Problem): number {
  const { teamStates, teamsOf } = problem;
  return sum(range(problem.jobs), (job) => {
    let least = Infinity;
    for (const team of teamsOf[job]) {
      const state = teamStates[team];
      least = Math.min(least, jobCost(problem, state, job, endOf(problem, state, job, state.opensAt)));
    }
    return least;
  });
}

/** One thread's search. Every thread anneals; thread 0 shares its time with branch and bound. */
class DelaySearch {
  private readonly scenario: MaintenanceScenario;
  private readonly problem: Problem;
  private readonly context: SearchContext<MaintenancePlan>;
  private readonly incumbent: Incumbent;
  private readonly formerTeams: FormerTeams;
  private bound: number;
  private roundedPlan: Sequences | undefined;
  private sent: Partial<ThreadMessage> & { bound?: number } = {};
  private nextExchange = 0;

  constructor(model: Model, problem: Problem, context: SearchContext<MaintenancePlan>) {
    const { scenario } = model;
    this.scenario = scenario;
    this.problem = problem;
    this.context = context;
    this.incumbent = new Incumbent(problem);
    this.bound = costWithoutWaiting(problem);
    const { startFrom, budget } = context;
    const former = formerPlaces(scenario, startFrom);
    this.formerTeams = problem.aircraft.map((one) => former[one]?.team);
    // The earlier plan comes first, so that it stays unless another is better.
    const kept = startFrom && repair(problem, former, () => budget.interrupted());
    for (const plan of [...(kept ? [kept] : []), ...firstPlans(problem, model)]) this.incumbent.consider(plan);
  }

  run(): void {
    const { problem, incumbent, context } = this;
    const { budget, settings, thread } = context;
    const annealing = annealWithRestarts(
      problem,
      incumbent,
      new Random(settings.seed, thread),
      budget,
      () => this.roundedPlan,
    );
    const anneal = (iterations: number): number => {
      let left = iterations;
      for (; left >= 1 && this.goesOn(); left--) {
        annealing.next();
        budget.spend();
      }
      return left;
    };
    if (thread === 0) {
      // Branch and bound takes its first multipliers from a plan, so it waits for the first run of annealing, if that
      // is short.
      for (let left = 25 + problem.jobs / 2; left > 0 && budget.used() < 0.1 && this.goesOn(); left--) anneal(1);
      if (this.goesOn()) this.prove(anneal);
    }
    anneal(Infinity);
    this.exchangeMessages();
    if (!incumbent.valid) {
      const reasons = overtimeReasons(this.scenario, problem, incumbent.sequences, this.proved);
      if (this.proved) context.proveInfeasible(reasons);
      else context.explainFailure(reasons);
      return;
    }
    if (this.proved) context.finish();
    if (context.startFrom) this.offer(restoreFormerTeams(problem, this.formerTeams, incumbent.sequences));
  }

  /**
   * Branch and bound, until it has done as much work as dynamic programming would; then that. So a proof takes at most
   * twice as long as the quicker of the two.
   * @param anneal does so many iterations, and gives back the fraction that is left
   */
  private prove(anneal: (iterations: number) => number): void {
    const { problem, context, incumbent } = this;
    let owed = 0;
    const shareTime = (cells: number, annealing: number): boolean => {
      context.budget.spend(cells / CELLS_PER_ITERATION);
      owed = anneal(owed + (cells / CELLS_PER_ITERATION) * annealing);
      return this.goesOn();
    };
    const annealing = context.threads > 1 ? 0.05 : 0.4;
    const tree = new BranchAndBound(problem, incumbent);
    const subsetWork = workOfSubsets(problem);
    const steps = tree.run();
    for (let work = 0; work < subsetWork; ) {
      const step = steps.next();
      this.bound = Math.max(this.bound, tree.bound);
      this.roundedPlan = tree.roundedPlan;
      if (step.done) break;
      work += step.value;
      const stalls = tree.roundedPlan !== undefined && problem.jobs > MAX_JOBS_TO_BRANCH;
      if (!shareTime(step.value, stalls ? 10 : annealing)) return;
    }
    if (subsetWork === Infinity || !this.goesOn()) return;
    for (const work of solveBySubsets(problem, incumbent)) if (!shareTime(work, annealing)) return;
    this.bound = incumbent.cost;
  }

  /** Whether the best sequences are optimal, or no valid ones exist. */
  private get proved(): boolean {
    return this.bound >= this.problem.overtimeCost || !this.incumbent.isBeatenBy(this.bound);
  }

  private goesOn(): boolean {
    const { budget } = this.context;
    if (budget.iterations >= this.nextExchange) {
      this.nextExchange = budget.iterations + EXCHANGE_INTERVAL;
      this.exchangeMessages();
    }
    return !this.proved && !budget.exhausted();
  }

  private offer(sequences: Sequences): void {
    this.context.offer(
      () => toPlan(this.scenario, this.problem, sequences),
      [teamChanges(this.formerTeams, sequences)],
    );
  }

  private exchangeMessages(): void {
    const { problem, context, incumbent, sent, bound } = this;
    for (const message of context.receive<ThreadMessage>()) {
      incumbent.consider(message.best);
      this.roundedPlan = message.roundedPlan ?? this.roundedPlan;
    }
    const best = incumbent.sequences;
    const roundedPlan = context.thread === 0 ? this.roundedPlan : undefined;
    if (best !== sent.best && incumbent.valid) this.offer(best);
    if (bound !== sent.bound && bound < problem.overtimeCost) context.proveBound(problem.fixedCost + bound);
    if (best !== sent.best || roundedPlan !== sent.roundedPlan)
      context.broadcast({ best, roundedPlan } satisfies ThreadMessage);
    this.sent = { best, roundedPlan, bound };
  }
}

/** `auto` for `weightedDelay`: annealing for the plan, Lagrangian branch and bound for the proof. */
export function searchDelay(model: Model, context: SearchContext<MaintenancePlan>): void {
  const problem = buildProblem(model);
  const conflicts = shiftConflicts(model.scenario, problem);
  if (conflicts.length > 0) context.proveInfeasible(conflicts);
  else new DelaySearch(model, problem, context).run();
}
