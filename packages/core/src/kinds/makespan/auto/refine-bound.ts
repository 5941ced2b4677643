import type { Model } from "../model/index.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Task } from "./time-slicing.ts";
import { type WorkBound, workBound } from "./work-bound.ts";

/** The pairs that the first tuning of the work bound may look at, within these limits on its rounds. */
const FIRST_PAIR_VISITS = 2e7;
const MIN_ROUNDS = 100;
const MAX_FIRST_ROUNDS = 1500;
/** Like aircraft need about this many rounds each for their weights to settle. */
const ROUNDS_PER_AIRCRAFT = 50;

/** The best work bound so far, which the annealer weighs pairs by. */
export interface SharedWorkBound {
  best: WorkBound;
}

/** The rounds of a work bound that is ready in about a tenth of a second. */
export function firstRounds({ aircraftCount, minutes }: Model): number {
  const affordable = Math.min(MAX_FIRST_ROUNDS, FIRST_PAIR_VISITS / minutes.length);
  return MIN_ROUNDS + Math.min(affordable, ROUNDS_PER_AIRCRAFT * aircraftCount);
}

/** Tunes the work bound again with more rounds, for as long as that raises it. */
export function* refine(incumbent: Incumbent, shared: SharedWorkBound): Task {
  const { model } = incumbent;
  for (let rounds = firstRounds(model); rounds < ROUNDS_PER_AIRCRAFT * model.aircraftCount; rounds *= 4) {
    const finer = yield* workBound(model, 4 * rounds, incumbent.upperBound);
    if (finer.bound <= shared.best.bound) return;
    shared.best = finer;
    incumbent.prove(finer.bound);
  }
}
