import { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import { Incumbent } from "../model/incumbent.ts";
import type { Model } from "../model/index.ts";
import { startingPartition } from "../paper/start.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { Admm } from "./admm.ts";
import { Annealer } from "./anneal.ts";
import { lagrangianBound } from "./bound.ts";
import { MAX_EXHAUSTIVE_PAIRINGS, searchExhaustively } from "./exhaustive.ts";
import { LoadDomains } from "./load-domains.ts";

/**
 * Rounds take these start temperatures in turn: a cool one refines the best partition, and a hot one gets away from it.
 */
const START_TEMPERATURES = [0.015, 0.06];
/** Chains for each pairing in the first round and in the longest. */
const FIRST_ROUND = 20;
const LONGEST_ROUND = 2000;
const GROWTH = 2;
/** The search ends after this many of the longest rounds in a row have found nothing. */
const MAX_IDLE_ROUNDS = 6;
const MIN_SWEEPS = 200;
const MAX_SWEEPS = 3000;
const SWEEPS_BETWEEN_BOUNDS = 25;

/** Raises the bound, in a part of the time left. Counts no iterations, since the plan does not depend on it. */
function tightenBound(domains: LoadDomains, incumbent: Incumbent, context: SearchContext<CrewPlan>): void {
  const { budget, threads, settings } = context;
  const partition = incumbent.rescored();
  const sweeps = Math.min(MAX_SWEEPS, MIN_SWEEPS + (settings.maxIterations ?? Infinity) / partition.deskOf.length);
  const admm = new Admm(partition, domains);
  const until = budget.secondsLeft() * (threads === 1 ? 0.8 : 0.4);
  for (let sweep = 1; sweep <= sweeps && !incumbent.proved; sweep++) {
    if (budget.interrupted() || budget.secondsLeft() < until) return;
    admm.sweep();
    if (sweep % SWEEPS_BETWEEN_BOUNDS === 0)
      incumbent.prove(lagrangianBound(partition.model, domains, admm.multipliers));
  }
}

/** Anneals in rounds of growing length. The last thread also proves the bound. */
export function searchAuto(model: Model, context: SearchContext<CrewPlan, CrewDetails>): void {
  const incumbent = new Incumbent(model, context);
  const { budget, thread, threads, settings } = context;
  const size = model.pairings.length;
  const domains = new LoadDomains(model);
  incumbent.consider(startingPartition(model, context.startFrom));
  incumbent.prove(lagrangianBound(model, domains, new Float64Array(model.weight.length)));
  const annealer = new Annealer(model, incumbent, budget, new Random(settings.seed, thread));
  let idleRounds = 0;
  for (let round = 0; !incumbent.proved && idleRounds < MAX_IDLE_ROUNDS; round++) {
    const before = incumbent.cost;
    const length = Math.min(LONGEST_ROUND, FIRST_ROUND * GROWTH ** round);
    annealer.round(
      START_TEMPERATURES[round === 0 ? 0 : (round + thread) % START_TEMPERATURES.length],
      length * size,
      length < LONGEST_ROUND,
    );
    if (round === 0 && size <= MAX_EXHAUSTIVE_PAIRINGS && !incumbent.proved && !budget.exhausted()) {
      searchExhaustively(model, incumbent, budget);
    }
    if (round === 0 && thread === threads - 1) tightenBound(domains, incumbent, context);
    if (!incumbent.proved && budget.exhausted()) return;
    incumbent.compareWithOtherThreads();
    idleRounds = length < LONGEST_ROUND || incumbent.improvedOn(before) ? 0 : idleRounds + 1;
  }
  if (incumbent.proved) context.finish();
}
