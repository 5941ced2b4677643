import { largest, sum } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Allocation, Model } from "../model/index.ts";
import type { MakespanPlan } from "../schema.ts";
import { cool } from "./cooling.ts";
import { dive, prove } from "./deadlines.ts";
import { Incumbent } from "./incumbent.ts";
import { MAX_WIDTH } from "./relaxation.ts";
import { Tree } from "./tree.ts";
import { type Duty, takeTurns } from "./turns.ts";
import { firstRounds, refine } from "./valuation.ts";
import { workBound } from "./work-bound.ts";

/** Trees are left out if the knapsacks of one round, or one knapsack, would have more cells than this. */
const MAX_ROUND_CELLS = 6e7;
const MAX_KNAPSACK_CELLS = 1e7;

function treesFit({ model, bound }: Incumbent): boolean {
  const cells = model.flightsOf.map((flights) => flights.length * Math.min(bound, MAX_WIDTH));
  return largest(cells) <= MAX_KNAPSACK_CELLS && sum(cells) <= MAX_ROUND_CELLS;
}

/** Closes in on the optimum from both sides, starting from a valid allocation, until they meet or the budget ends. */
export function searchAuto(original: Model, context: SearchContext<MakespanPlan>, start: Allocation): void {
  const { budget, thread, threads, settings } = context;
  const incumbent = new Incumbent(original, context);
  const { model } = incumbent;
  incumbent.consider(start);
  context.flush();
  const tuning = workBound(model, firstRounds(model), incumbent.record);
  let step = tuning.next();
  while (!step.done && !budget.interrupted()) step = tuning.next();
  if (!step.done) return;
  const priced = step.value;
  const valuation = { best: priced };
  incumbent.prove(priced.bound);

  const random = new Random(settings.seed, thread);
  const duties: Duty[] = [
    { task: cool(incumbent, start, valuation, random, budget), share: 1 },
    { task: refine(incumbent, valuation), share: 1 },
  ];
  if (treesFit(incumbent)) {
    const tree = (): Tree => new Tree(incumbent, priced, random);
    duties.push({ task: dive(tree(), incumbent, random), share: 2 });
    if (thread === threads - 1)
      duties.push({ task: prove(tree(), incumbent), share: threads === 1 ? 1.5 : 2 * threads });
  }
  takeTurns(duties, incumbent, budget);
  if (incumbent.proved) context.finish();
}
