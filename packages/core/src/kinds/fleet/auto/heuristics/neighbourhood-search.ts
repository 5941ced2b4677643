import { largest } from "../../../../common/lists.ts";
import type { Tools } from "../master/column-generation.ts";
import { ESTIMATED, NEIGHBOURHOODS } from "../parameters.ts";
import { combine, replace, type Solution } from "../solution.ts";
import { applyProposal } from "./dive.ts";
import { EstimatedSearch } from "./estimated/index.ts";
import { type Guide, Neighbourhoods } from "./neighbourhoods.ts";
import { type Attempt, reoptimise } from "./reoptimise.ts";

const { smallest, growth, largestShare, large, favour, batchWork, penalty, smallDive, largeDive } = NEIGHBOURHOODS;

/** One way to improve a solution, and the work that it has had, less a refund for each success. */
interface Operator {
  /** Dives on the whole model, or with passengers and crews as estimates; or seating the passengers anew. */
  kind: "exact" | "estimated" | "seating";
  aircraft: number;
  charged: number;
  dives: number;
  /** What it has lately gained for each unit of work. */
  rate: number;
}

/** Large neighbourhood search: dives on a few aircraft, on many, or on all, with more work for the operators that pay. */
export class NeighbourhoodSearch {
  private readonly tools: Tools;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly estimated: EstimatedSearch;
  /** All of them, and those that can do without the relaxation's duals. */
  private readonly operators: Operator[];
  private readonly unguided: Operator[];
  private readonly whole: Operator;
  private wasGuided = false;

  constructor(tools: Tools) {
    const everyone = tools.problem.network.model.tails.length;
    const operator = (kind: Operator["kind"], aircraft: number): Operator => ({
      kind,
      aircraft,
      charged: 0,
      dives: 0,
      rate: 0,
    });
    this.tools = tools;
    this.neighbourhoods = new Neighbourhoods(tools.problem, tools.random);
    this.estimated = new EstimatedSearch(tools);
    this.whole = operator("exact", everyone);
    const exact: Operator[] = [];
    for (let size = smallest; size < largestShare * everyone; size *= growth)
      exact.push(operator("exact", Math.round(size)));
    exact.push(this.whole);
    if (tools.problem.seated) {
      // An exact dive prices every itinerary, which only a large neighbourhood repays.
      const sizes = new Set(ESTIMATED.sizes.map((size) => Math.min(size, everyone)));
      this.unguided = [...[...sizes].map((size) => operator("estimated", size)), operator("seating", 1)];
      this.operators = [...this.unguided, ...exact.filter((entry) => entry.aircraft > large || entry === this.whole)];
    } else {
      this.unguided = exact.slice(0, 2);
      this.operators = exact;
    }
  }

  /** @returns a solution that is no worse */
  step(start: Solution, guide: Guide): Solution {
    const { problem, pricer, budget } = this.tools;
    const guided = problem.seated ? guide.nearOptimal : guide.shares.length > 0;
    if (problem.seated && guided && !this.wasGuided) {
      const least = Math.min(...this.unguided.map(({ charged }) => charged));
      for (const entry of this.operators) entry.charged = Math.max(entry.charged, least);
    }
    this.wasGuided = guided;
    const operator = (guided ? this.operators : this.unguided).reduce((a, b) => (b.charged <= a.charged ? b : a));
    const began = pricer.work;
    const batch = Math.min(
      batchWork,
      problem.linked ? ESTIMATED.batchPerFlight * problem.network.model.flights.count : Infinity,
    );
    let solution = start;
    do {
      solution = this.apply(operator, solution, guide);
    } while (
      operator !== this.whole &&
      operator.kind !== "seating" &&
      pricer.work - began < batch &&
      pricer.work > began &&
      solution.valid === start.valid &&
      !budget.exhausted()
    );
    // A dive may find every route settled. Were it free, it would have every turn from then on.
    if (pricer.work === began) pricer.charge(operator.aircraft);
    const gain = Math.min(start.value - solution.value, start.valid ? Infinity : problem.scale);
    operator.rate = ESTIMATED.memory * operator.rate + ((1 - ESTIMATED.memory) * gain) / (pricer.work - began);
    const bestRate = largest(this.operators, ({ rate }) => rate);
    // With passengers nearly every batch gains something, so what counts is how much.
    const success = problem.seated
      ? Math.max(ESTIMATED.leastShare, operator.rate / bestRate || 0)
      : gain > 0
        ? favour
        : 1;
    const refund = (operator === this.whole ? favour : 1) * success;
    operator.charged += (pricer.work - began) / refund;
    return solution;
  }

  private apply(operator: Operator, solution: Solution, guide: Guide): Solution {
    const { problem, pricer, random } = this.tools;
    const { seater } = problem.network;
    const scanned = seater?.scan.work ?? 0;
    let found: Solution | undefined;
    if (operator.kind === "seating") {
      const seating =
        solution.seating && seater?.improve(solution.seating, random, ESTIMATED.seatingWork / ESTIMATED.scanWork);
      found = replace(problem, solution, [], seating);
      pricer.charge(1);
    } else {
      const attempt = this.attempt(solution, guide, operator);
      const proposal =
        operator.kind === "exact"
          ? reoptimise(this.tools, solution, guide, attempt)
          : this.estimated.reoptimise(solution, attempt);
      found = proposal && applyProposal(problem, solution, proposal);
    }
    const best = found ? combine(problem, found, solution) : solution;
    pricer.work += ESTIMATED.scanWork * ((seater?.scan.work ?? 0) - scanned);
    return best;
  }

  private attempt(solution: Solution, guide: Guide, operator: Operator): Attempt {
    const { random } = this.tools;
    const aircraft = this.neighbourhoods.choose(solution, operator.aircraft, guide);
    const chosen = { aircraft, penalty: penalty.least + penalty.spread * random.next() * random.next() };
    if (operator.aircraft <= large) return { ...chosen, ...smallDive };
    // Slower dives do better, but only once the duals are good. The first is hasty, for an early plan.
    const care = guide.nearOptimal ? Math.min(++operator.dives, largeDive.mostCare) : 1;
    const firstRounds = operator !== this.whole ? largeDive.firstRounds : 0;
    const rounds = guide.nearOptimal ? largeDive.rounds : largeDive.hastyRounds;
    return { ...chosen, firstRounds, rounds, stride: largeDive.stride / care };
  }
}
