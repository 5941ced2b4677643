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
import { type SmallService, smallServices } from "./small-services.ts";

/**
 * Rounds are of these sorts in turn. A plain one starts from the best partition, and a guided one afresh from the
 * relaxation. The first is plain, so that even a short solve improves on its start.
 */
const ROUNDS = [
  { startTemperature: 0.015, guided: false },
  { startTemperature: 0.024, guided: true },
  { startTemperature: 0.01, guided: true },
  { startTemperature: 0.03, guided: true },
  { startTemperature: 0.015, guided: false },
  { startTemperature: 0.024, guided: true },
  { startTemperature: 0.01, guided: true },
  { startTemperature: 0.06, guided: false },
  { startTemperature: 0.024, guided: true },
];
/** Chains for each pairing in the first round and in the longest. */
const FIRST_ROUND = 20;
const LONGEST_ROUND = 2000;
const GROWTH = 1.45;
/** The search ends after this many of the longest rounds in a row have found nothing. */
const MAX_IDLE_ROUNDS = 6;
/** After this many, it drops the tolerances and seeks the lowest objective alone. */
const IDLE_ROUNDS_WITH_TOLERANCES = 2;
/** The work on small services before a guided round, as a part of that round. */
const SMALL_SERVICES_SHARE = 0.4;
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
  const random = new Random(settings.seed, thread);
  const annealer = new Annealer(model, incumbent, budget, random);
  const counts = new Map<number, number>();
  let small: SmallService[] | undefined;
  let idleRounds = 0;
  let penalizeViolations = true;
  for (let round = 0; !incumbent.proved && idleRounds < MAX_IDLE_ROUNDS; round++) {
    const before = incumbent.cost;
    const length = Math.min(LONGEST_ROUND, FIRST_ROUND * GROWTH ** round);
    const { startTemperature, guided } = ROUNDS[round % ROUNDS.length];
    penalizeViolations &&= idleRounds < IDLE_ROUNDS_WITH_TOLERANCES;
    if (guide && guided && round > 1) {
      small ??= smallServices(incumbent.rescored(), guide, context, random);
      for (const service of small) service.search((SMALL_SERVICES_SHARE * length * size) / small.length, counts);
    }
    annealer.round({
      startTemperature,
      length: length * size,
      penalizeViolations,
      guide: guided ? guide : undefined,
      counts,
    });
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
