import type { Tools } from "../master/column-generation.ts";
import { combine, type Solution } from "../solution.ts";
import { type Guide, LARGE, Neighbourhoods } from "./neighbourhoods.ts";
import { type Attempt, reoptimise } from "./reoptimise.ts";

const SMALLEST = 6;
const GROWTH = 2.5;
/** The whole fleet, and any size that has just paid, gets this many times its share of the work. */
const FAVOUR = 3;
/** Small neighbourhoods are tried in batches of about this much work, which keeps the overhead of a step low. */
const BATCH_WORK = 300_000;

/** One size of neighbourhood, and the work that it has had, less a refund for each success. */
interface Size {
  aircraft: number;
  charged: number;
  dives: number;
}

/** Large neighbourhood search: dives on a few aircraft, on many, or on all, with more work for the sizes that pay. */
export class NeighbourhoodSearch {
  private readonly tools: Tools;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly sizes: Size[] = [];
  private readonly whole: Size;

  constructor(tools: Tools) {
    const everyone = tools.problem.network.model.tails.length;
    this.tools = tools;
    this.neighbourhoods = new Neighbourhoods(tools.problem, tools.random);
    for (let size = SMALLEST; size < 0.7 * everyone; size *= GROWTH)
      this.sizes.push({ aircraft: Math.round(size), charged: 0, dives: 0 });
    this.whole = { aircraft: everyone, charged: 0, dives: 0 };
    this.sizes.push(this.whole);
  }

  /** @returns a solution that is no worse */
  step(start: Solution, guide: Guide): Solution {
    const { problem, pricer, budget } = this.tools;
    // Large dives need the relaxation's duals.
    const open = guide.shares.length > 0 ? this.sizes : this.sizes.slice(0, 2);
    const size = open.reduce((a, b) => (b.charged <= a.charged ? b : a));
    const began = pricer.work;
    let solution = start;
    do {
      const found = reoptimise(this.tools, solution, guide, this.attempt(solution, guide, size));
      if (found) solution = combine(problem, found, solution);
    } while (
      size !== this.whole &&
      pricer.work - began < BATCH_WORK &&
      solution.valid === start.valid &&
      !budget.exhausted()
    );
    // A dive may find every route settled. Were it free, it would have every turn from then on.
    if (pricer.work === began) pricer.charge(size.aircraft);
    const favour = (size === this.whole ? FAVOUR : 1) * (solution.value < start.value ? FAVOUR : 1);
    size.charged += (pricer.work - began) / favour;
    return solution;
  }

  private attempt(solution: Solution, guide: Guide, size: Size): Attempt {
    const { random } = this.tools;
    const aircraft = this.neighbourhoods.choose(solution, size.aircraft, guide);
    const penalty = 0.3 + 1.8 * random.next() * random.next();
    if (size.aircraft <= LARGE) return { aircraft, penalty, firstRounds: 4, rounds: 2, stride: 0.1 };
    // Slower dives do better, but only once the duals are good. The first is hasty, for an early plan.
    const care = guide.nearOptimal ? Math.min(++size.dives, 4) : 1;
    const firstRounds = size !== this.whole ? 8 : 0;
    return { aircraft, penalty, firstRounds, rounds: guide.nearOptimal ? 4 : 2, stride: 0.15 / care };
  }
}
