import { Random } from "../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import type { Reporter } from "../model/incumbent.ts";
import type { Split } from "../model/split.ts";
import type { CrewPlan } from "../schema.ts";
import { Annealer } from "./anneal.ts";
import { boundAt } from "./bound.ts";
import { MAX_EXHAUSTIVE_PAIRINGS, searchExhaustively } from "./exhaustive.ts";
import { Lattice } from "./lattice.ts";
import { Relaxation } from "./relaxation.ts";

/** Rounds take these heats in turn: a cool one refines the best split, and a hot one gets away from it. */
const HEATS = [0.015, 0.06];
/** Chains for each pairing in the first round and in the longest. */
const FIRST_ROUND = 20;
const LONGEST_ROUND = 2000;
const GROWTH = 2;
/** The search ends after this many of the longest rounds in a row have found nothing. */
const PATIENCE = 6;
const MIN_SWEEPS = 200;
const MAX_SWEEPS = 3000;
const SWEEPS_BETWEEN_BOUNDS = 25;

/** Raises the bound, in a part of the time left. Counts no iterations, since the plan does not depend on it. */
function tightenBound(lattice: Lattice, reporter: Reporter, context: SearchContext<CrewPlan>): void {
  const { budget, lanes, settings } = context;
  const split = reporter.rescored();
  const sweeps = Math.min(MAX_SWEEPS, MIN_SWEEPS + (settings.maxIterations ?? Infinity) / split.deskOf.length);
  const relaxation = new Relaxation(split, lattice);
  const until = budget.secondsLeft() * (lanes === 1 ? 0.8 : 0.4);
  for (let sweep = 1; sweep <= sweeps && !reporter.closed; sweep++) {
    if (budget.interrupted() || budget.secondsLeft() < until) return;
    relaxation.sweep();
    if (sweep % SWEEPS_BETWEEN_BOUNDS === 0) reporter.proveBound(boundAt(split.model, lattice, relaxation.prices));
  }
}

/** Tells the other lanes of this one's best split, and takes theirs if it is better. */
function compareWithOtherLanes(reporter: Reporter, context: SearchContext<CrewPlan>): void {
  context.broadcast(reporter.best);
  const theirs = reporter.rescored();
  for (let desks = context.receive(); desks instanceof Int32Array; desks = context.receive()) {
    theirs.reset(desks);
    reporter.offer(theirs);
  }
}

/** Anneals from `start` in rounds of growing length. The last lane also proves the bound. */
export function searchAuto(start: Split, reporter: Reporter, context: SearchContext<CrewPlan>): void {
  const { model } = start;
  const { budget, lane, lanes, settings } = context;
  const size = model.pairings.length;
  const lattice = new Lattice(model);
  reporter.offer(start);
  reporter.proveBound(boundAt(model, lattice, new Float64Array(model.weight.length)));
  const annealer = new Annealer(model, reporter, budget, new Random(settings.seed, lane));
  let idleRounds = 0;
  for (let round = 0; !reporter.closed && idleRounds < PATIENCE; round++) {
    const before = reporter.cost;
    const length = Math.min(LONGEST_ROUND, FIRST_ROUND * GROWTH ** round);
    annealer.round(HEATS[round === 0 ? 0 : (round + lane) % HEATS.length], length * size, length < LONGEST_ROUND);
    if (round === 0 && size <= MAX_EXHAUSTIVE_PAIRINGS && !reporter.closed && !budget.exhausted()) {
      searchExhaustively(model, reporter, budget);
    }
    if (round === 0 && lane === lanes - 1) tightenBound(lattice, reporter, context);
    if (!reporter.closed && budget.exhausted()) return;
    compareWithOtherLanes(reporter, context);
    idleRounds = length < LONGEST_ROUND || reporter.improvedOn(before) ? 0 : idleRounds + 1;
  }
  if (reporter.closed) context.finish();
}
