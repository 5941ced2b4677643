import { Random } from "../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Allocation, Model } from "../model/index.ts";
import type { MakespanPlan } from "../schema.ts";
import { Standing, type Task } from "./incumbent.ts";
import { MAX_WIDTH } from "./relaxation.ts";
import { anneal, dive, firstRounds, prove, refine } from "./tasks.ts";
import { Tree } from "./tree.ts";
import { workBound } from "./work-bound.ts";

/** One iteration, of about a millisecond. */
const WORK_PER_ITERATION = 1e6;
/** Trees are left out if the knapsacks of one round, or one knapsack, would have more cells than this. */
const MAX_ROUND_CELLS = 6e7;
const MAX_KNAPSACK_CELLS = 1e7;

interface Turn {
  task: Task;
  /** Its part of the lane's work, relative to the other tasks'. */
  share: number;
  spent: number;
}

function treesFit({ model, bound }: Standing): boolean {
  const cells = model.flightsOf.map((flights) => flights.length * Math.min(bound, MAX_WIDTH));
  return cells.every((own) => own <= MAX_KNAPSACK_CELLS) && cells.reduce((a, b) => a + b) <= MAX_ROUND_CELLS;
}

/**
 * Closes in on the optimum from both sides, starting from a valid allocation, until they meet or the budget ends.
 * Tasks take turns by the work that they have done and never by the clock, so one lane always runs the same way.
 */
export function searchAuto(original: Model, context: SearchContext<MakespanPlan>, start: Allocation): void {
  const { budget, lane, lanes, settings } = context;
  const standing = new Standing(original, context);
  const { model } = standing;
  standing.found(start);
  context.flush();
  const tuning = workBound(model, firstRounds(model), standing.record);
  let step = tuning.next();
  while (!step.done && !budget.interrupted()) step = tuning.next();
  if (!step.done) return;
  const priced = step.value;
  const valuation = { best: priced };
  standing.proved(priced.bound);

  const random = new Random(settings.seed, lane);
  const turns: Turn[] = [];
  const add = (task: Task, share: number): number => turns.push({ task, share, spent: 0 });
  add(anneal(standing, start, valuation, random, budget), 1);
  add(refine(standing, valuation), 1);
  if (treesFit(standing)) {
    add(dive(new Tree(standing, priced, random), standing, random), 2);
    if (lane === lanes - 1) add(prove(new Tree(standing, priced, random), standing), lanes === 1 ? 1.5 : 2 * lanes);
  }

  while (!standing.closed && !budget.exhausted()) {
    const turn = turns.reduce((next, other) => (other.spent < next.spent ? other : next));
    let work = 0;
    while (work < WORK_PER_ITERATION / 4 && !standing.closed && turn.spent < Infinity) {
      const { done, value } = turn.task.next();
      work += value ?? 0;
      turn.spent += done ? Infinity : value / turn.share;
    }
    budget.spend(work / WORK_PER_ITERATION);
    standing.listen();
  }
  if (standing.closed) context.finish();
}
