import type { Tools } from "../master/column-generation.ts";
import { ESTIMATED, NEIGHBOURHOODS } from "../parameters.ts";
import { combine, replace, type Solution } from "../solution.ts";
import { applyProposal } from "./dive.ts";
import { EstimatedSearch } from "./estimated/index.ts";
import { type Guide, Neighbourhoods } from "./neighbourhoods.ts";
import { type Operator, Operators } from "./operators.ts";
import { type Attempt, reoptimise } from "./reoptimise.ts";

const { large, batchWork, penalty, smallDive, largeDive } = NEIGHBOURHOODS;

/** Large neighbourhood search: solves a few aircraft, many, or all again, and keeps what is better. */
export class NeighbourhoodSearch {
  private readonly tools: Tools;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly estimated: EstimatedSearch;
  private readonly operators: Operators;

  constructor(tools: Tools) {
    this.tools = tools;
    this.neighbourhoods = new Neighbourhoods(tools.problem, tools.random);
    this.estimated = new EstimatedSearch(tools);
    this.operators = new Operators(tools.problem);
  }

  /** @returns a solution that is no worse */
  step(start: Solution, guide: Guide): Solution {
    const { problem, pricer, budget } = this.tools;
    const operator = this.operators.next(guide);
    const began = pricer.work;
    const batched = operator !== this.operators.whole && operator.kind !== "seating";
    const batch = Math.min(
      batchWork,
      problem.linked ? ESTIMATED.batchPerFlight * problem.network.model.flights.count : Infinity,
    );
    let solution = start;
    do solution = this.apply(operator, solution, guide);
    while (
      batched &&
      pricer.work > began &&
      pricer.work - began < batch &&
      solution.valid === start.valid &&
      !budget.exhausted()
    );
    // A dive may find every route settled. Were it free, it would have every turn from then on.
    if (pricer.work === began) pricer.charge(Math.max(1, operator.aircraft));
    this.operators.record(
      operator,
      pricer.work - began,
      Math.min(start.value - solution.value, start.valid ? Infinity : problem.scale),
    );
    return solution;
  }

  private apply(operator: Operator, solution: Solution, guide: Guide): Solution {
    const { problem, pricer } = this.tools;
    const scan = problem.network.seater?.scan ?? { work: 0 };
    const [began, scanned] = [pricer.work, scan.work];
    let found = this.propose(operator, solution, guide);
    pricer.work += ESTIMATED.scanWork * (scan.work - scanned);
    if (found && problem.seated && operator.kind === "exact")
      found = this.polish(found, guide, ESTIMATED.polish * (pricer.work - began));
    return found ? combine(problem, found, solution) : solution;
  }

  /** An exact dive ends far from the best solution, and rough. Small changes first make it fit to be compared. */
  private polish(start: Solution, guide: Guide, work: number): Solution {
    const { pricer, budget, random } = this.tools;
    let solution = start;
    for (const until = pricer.work + work; pricer.work < until && !budget.exhausted(); )
      solution = this.apply(random.pick(this.operators.unguided), solution, guide);
    return solution;
  }

  private propose(operator: Operator, solution: Solution, guide: Guide): Solution | undefined {
    const { problem, pricer, random } = this.tools;
    if (operator.kind === "seating") {
      const seating =
        solution.seating &&
        problem.network.seater?.improve(solution.seating, random, ESTIMATED.seatingWork / ESTIMATED.scanWork);
      pricer.charge(1);
      return replace(problem, solution, [], seating);
    }
    const attempt = this.attempt(solution, guide, operator);
    const proposal =
      operator.kind === "exact"
        ? reoptimise(this.tools, solution, guide, attempt)
        : this.estimated.reoptimise(solution, attempt);
    return proposal && applyProposal(problem, solution, proposal);
  }

  private attempt(solution: Solution, guide: Guide, operator: Operator): Attempt {
    const { random } = this.tools;
    const aircraft = this.neighbourhoods.choose(solution, operator.aircraft, guide);
    const chosen = { aircraft, penalty: penalty.least + penalty.spread * random.next() * random.next() };
    if (operator.aircraft <= large) return { ...chosen, ...smallDive };
    // Slower dives do better, but only once the duals are good. The first is hasty, for an early plan.
    const care = guide.nearOptimal ? Math.min(++operator.dives, largeDive.mostCare) : 1;
    const firstRounds = operator !== this.operators.whole ? largeDive.firstRounds : 0;
    const rounds = guide.nearOptimal ? largeDive.rounds : largeDive.hastyRounds;
    return { ...chosen, firstRounds, rounds, stride: largeDive.stride / care };
  }
}
