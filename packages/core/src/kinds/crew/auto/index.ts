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
 * The start temperatures of each sort of round, in turn. A cool plain one refines the best partition, a hot one gets
 * away from it, and a guided one starts afresh from the relaxation.
 */
const TEMPERATURES = { plain: [0.015, 0.015, 0.06], guided: [0.024, 0.01, 0.03] };
/** Rounds are of the sort that has ended lowest, but for one in this many. */
const OTHER_SORT_EVERY = 5;
/** Chains for each pairing in the first round and in the longest. */
const FIRST_ROUND = 20;
const LONGEST_ROUND = 2000;
const GROWTH = 1.45;
/** The search ends after this many of the longest rounds in a row have found nothing. */
const MAX_IDLE_ROUNDS = 6;
/** After this many, it drops the tolerances and seeks the lowest objective alone. */
const IDLE_ROUNDS_WITH_TOLERANCES = 2;
/** Sweeping this many pairings times desks for the bound takes about as long as one chain. */
const SWEPT_PER_ITERATION = 60;
/** The most of the time that the relaxation gets before the first round. */
const FIRST_BOUND_SHARE = 0.3;

/** How the plain or the guided rounds have done so far. */
interface Sort {
  temperatures: number[];
  rounds: number;
  lowestCost: number;
}

function isGuided(round: number, plain: Sort, guided: Sort): boolean {
  // The first is plain, so that even a short solve improves on its start.
  if (round < 2) return round === 1;
  const guidedLeads = guided.lowestCost < plain.lowestCost;
  return (round + 1) % OTHER_SORT_EVERY === 0 ? !guidedLeads : guidedLeads;
}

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
  const plain: Sort = { temperatures: TEMPERATURES.plain, rounds: 0, lowestCost: Infinity };
  const guided: Sort = { temperatures: TEMPERATURES.guided, rounds: 0, lowestCost: Infinity };
  let idleRounds = 0;
  let penalizeViolations = true;
  for (let round = 0; !incumbent.proved && idleRounds < MAX_IDLE_ROUNDS; round++) {
    const before = incumbent.cost;
    const length = Math.min(LONGEST_ROUND, FIRST_ROUND * GROWTH ** round);
    const sort = guide && isGuided(round, plain, guided) ? guided : plain;
    penalizeViolations &&= idleRounds < IDLE_ROUNDS_WITH_TOLERANCES;
    const cost = annealer.round({
      startTemperature: sort.temperatures[sort.rounds++ % sort.temperatures.length],
      length: length * size,
      penalizeViolations,
      guide: sort === guided ? guide : undefined,
    });
    sort.lowestCost = Math.min(sort.lowestCost, cost);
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
