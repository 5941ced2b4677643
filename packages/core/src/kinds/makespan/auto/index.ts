import { largest, sum } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Allocation, Model } from "../model/index.ts";
import type { MakespanPlan } from "../schema.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import { dive, prove } from "./deadlines.ts";
import { Incumbent } from "./incumbent.ts";
import { pigeonholeBound } from "./pigeonhole.ts";
import { firstRounds, refine } from "./refine-bound.ts";
import { MAX_WIDTH } from "./relaxation.ts";
import { annealWithRestarts } from "./restarts.ts";
import { solveBySubsets, subsetsFit } from "./subsets.ts";
import { runTimeSliced, type WeightedTask } from "./time-slicing.ts";
import { workBound } from "./work-bound.ts";

/** Trees are left out if the knapsacks of one round, or one knapsack, would have more cells than this. */
const MAX_ROUND_CELLS = 6e7;
const MAX_KNAPSACK_CELLS = 1e7;
/** That bound sorts each aircraft's flights without a look at the budget. */
const MAX_PIGEONHOLE_PAIRS = 1e6;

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
  const tuning = workBound(model, firstRounds(model), incumbent.upperBound);
  let step = tuning.next();
  while (!step.done && !budget.interrupted()) step = tuning.next();
  if (!step.done) return;
  const firstBound = step.value;
  const shared = { best: firstBound };
  incumbent.prove(firstBound.bound);
  if (model.minutes.length <= MAX_PIGEONHOLE_PAIRS) incumbent.prove(pigeonholeBound(model));

  const random = new Random(settings.seed, thread);
  const tasks: WeightedTask[] = [
    { task: annealWithRestarts(incumbent, start, shared, random, budget), share: 1 },
    { task: refine(incumbent, shared), share: 1 },
  ];
  if (treesFit(incumbent)) {
    const tree = (): BranchAndBound => new BranchAndBound(incumbent, firstBound, random);
    tasks.push({ task: dive(tree(), incumbent, random), share: 2 });
    if (thread === threads - 1)
      tasks.push({ task: prove(tree(), incumbent), share: threads === 1 ? 1.5 : 2 * threads });
  }
  if (thread === 0 && subsetsFit(model)) tasks.push({ task: solveBySubsets(incumbent), share: 4 });
  runTimeSliced(tasks, incumbent, budget);
  if (incumbent.proved) context.finish();
}
