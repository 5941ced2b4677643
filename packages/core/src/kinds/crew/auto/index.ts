import { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { SearchContext } from "../../kind.ts";
import { LowerBound } from "../bound/index.ts";
import { Incumbent } from "../model/incumbent.ts";
import type { Model } from "../model/index.ts";
import { offerStart } from "../paper/start.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { Annealer } from "./anneal.ts";
import { MAX_EXHAUSTIVE_PAIRINGS, searchExhaustively } from "./exhaustive.ts";

/**
 * Rounds are of these sorts in turn. A cool plain one refines the best partition, a hot one gets away from it, and a
 * guided one starts afresh from the relaxation.
 */
const ROUNDS = [
  { startTemperature: 0.008, guided: true },
  { startTemperature: 0.015, guided: false },
  { startTemperature: 0.015, guided: true },
  { startTemperature: 0.008, guided: true },
  { startTemperature: 0.06, guided: false },
];
/** Chains for each pairing in the first round and in the longest. */
const FIRST_ROUND = 20;
const LONGEST_ROUND = 2000;
const GROWTH = 1.6;
/** The search ends after this many of the longest rounds in a row have found nothing. */
const MAX_IDLE_ROUNDS = 6;
/** Sweeping this many pairings times desks for the bound takes about as long as one chain. */
const SWEPT_PER_ITERATION = 60;
/** The most of the time that the relaxation gets before the first round. */
const FIRST_BOUND_SHARE = 0.3;

function workOnBound(steps: Iterator<number, void>, iterations: number, budget: Budget): void {
  for (let left = iterations; left > 0 && !budget.exhausted(); ) {
    const { done, value } = steps.next();
    if (done) return;
    left -= value / SWEPT_PER_ITERATION;
    budget.spend(value / SWEPT_PER_ITERATION);
  }
}

/** Solves the relaxation, then anneals in rounds of growing length. Between them, the last thread raises the bound. */
export function searchAuto(model: Model, context: SearchContext<CrewPlan, CrewDetails>): void {
  const incumbent = new Incumbent(model, context);
  const { budget, thread, threads, settings } = context;
  const size = model.pairings.length;
  offerStart(model, context, incumbent);
  if (budget.interrupted()) return;
  const bound = new LowerBound(incumbent.rescored(), incumbent);
  const guide = !incumbent.proved && bound.begin(budget, FIRST_BOUND_SHARE) ? bound.relaxation : undefined;
  const boundSteps = bound.improve();
  const annealer = new Annealer(model, incumbent, budget, new Random(settings.seed, thread));
  let idleRounds = 0;
  for (let round = 0; !incumbent.proved && idleRounds < MAX_IDLE_ROUNDS; round++) {
    const before = incumbent.cost;
    const length = Math.min(LONGEST_ROUND, FIRST_ROUND * GROWTH ** round);
    // The first is plain, so that even a short solve improves on its start.
    const { startTemperature, guided } = ROUNDS[round === 0 ? 1 : (round + thread + 1) % ROUNDS.length];
    const penalizeViolations = length < LONGEST_ROUND;
    annealer.round({ startTemperature, length: length * size, penalizeViolations, guide: guided ? guide : undefined });
    if (round === 0 && size <= MAX_EXHAUSTIVE_PAIRINGS && !incumbent.proved && !budget.exhausted()) {
      searchExhaustively(model, incumbent, budget);
    }
    if (thread === threads - 1 && !incumbent.proved)
      workOnBound(boundSteps, length * size * (threads > 1 ? 2 : 0.6), budget);
    if (!incumbent.proved && budget.exhausted()) return;
    incumbent.compareWithOtherThreads();
    idleRounds = length < LONGEST_ROUND || incumbent.improvedOn(before) ? 0 : idleRounds + 1;
  }
  if (incumbent.proved) context.finish();
}
