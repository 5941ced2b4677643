// The things that a lane can do. None is resumed once the record meets the bound.
import type { Random } from "../../common/random.ts";
import type { Budget } from "../../run/budget.ts";
import type { Allocation, Model } from "../model/index.ts";
import { Annealer } from "./anneal.ts";
import type { Standing, Task } from "./incumbent.ts";
import type { Tree } from "./tree.ts";
import { type WorkBound, workBound } from "./work-bound.ts";

const MOVES_PER_SLICE = 5000;
const WORK_PER_MOVE = 60;
/** The first cycle's moves for each flight, and the number past which cycles grow slowly. */
const SHORT_CYCLE = 300;
const LONG_CYCLE = 20_000;
const REDRAWS_PER_CYCLE = 4;
/** Times are whole, so below this nothing moves uphill. */
const MIN_TEMPERATURE = 0.25;
/** A cycle begins with ends that stray by about this share of a flight, so that aircraft can gain and lose flights. */
const FIRST_SPREAD = 0.4;
/** The part of the gap that a careful tree tries to close, until trees prove small. */
const LEAST_REACH = 1 / 8;
const SMALL_TREE = 100;
const FIRST_PATIENCE = 20;

/** The pairs that the first tuning of the work bound may look at, within these limits on its rounds. */
const FIRST_PAIR_VISITS = 2e7;
const MIN_ROUNDS = 100;
const MAX_FIRST_ROUNDS = 1500;
/** Like aircraft need about this many rounds each for their weights to settle. */
const ROUNDS_PER_AIRCRAFT = 50;

/** The best work bound so far, which the annealer prices by. */
export interface Valuation {
  best: WorkBound;
}

/** The rounds of a work bound that is ready in about a tenth of a second. */
export function firstRounds({ aircraftCount, minutes }: Model): number {
  const affordable = Math.min(MAX_FIRST_ROUNDS, FIRST_PAIR_VISITS / minutes.length);
  return MIN_ROUNDS + Math.min(affordable, ROUNDS_PER_AIRCRAFT * aircraftCount);
}

/** Tunes the work bound again with more rounds, for as long as that raises it. */
export function* refine(standing: Standing, valuation: Valuation): Task {
  const { model } = standing;
  for (let rounds = firstRounds(model); rounds < ROUNDS_PER_AIRCRAFT * model.aircraftCount; rounds *= 4) {
    const finer = yield* workBound(model, 4 * rounds, standing.record);
    if (finer.bound <= valuation.best.bound) return;
    valuation.best = finer;
    standing.proved(finer.bound);
  }
}

/** From `first` to `last` by equal ratios, as `share` goes from 0 to 1. */
function between(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}

/** Anneals in ever longer cycles, each with settings drawn afresh, and hurried if the budget would end first. */
export function* anneal(
  standing: Standing,
  start: Allocation,
  valuation: Valuation,
  random: Random,
  budget: Budget,
): Task {
  const { aircraftCount, flightCount } = standing.model;
  const annealer = new Annealer(standing.model, start, random);
  const { typicalMinutes } = annealer.targets;
  for (let length = SHORT_CYCLE; ; length *= length < LONG_CYCLE ? 3 : 1.2) {
    // The minutes that the record may be wasting on each flight set the scale of what is worth trying.
    const waste = ((standing.record - standing.bound) * aircraftCount) / flightCount;
    const coldest = Math.max(MIN_TEMPERATURE, Math.min(waste, typicalMinutes / 5) * between(0.05, 0.5, random.next()));
    const hottest = coldest * between(3, 8, random.next());
    // What one more minute costs at the end of the cycle, for an aircraft that ends at the record.
    const steepness = between(1, 6, random.next());
    const softest = hottest / (FIRST_SPREAD * typicalMinutes) ** 2;
    const began = budget.used();
    for (let moves = 0, progress = 0, redraws = 0; progress < 1; moves += MOVES_PER_SLICE) {
      if (progress >= redraws / REDRAWS_PER_CYCLE) {
        annealer.reprice(valuation.best, standing.record);
        redraws++;
        yield 20 * aircraftCount * flightCount;
      }
      const { record, bound } = standing;
      const stiffest = steepness / (2 * Math.max(2, record - bound));
      const temperature = between(hottest, coldest, progress);
      const stiffness = between(Math.min(softest, stiffest), stiffest, progress);
      if (annealer.run(MOVES_PER_SLICE, { temperature, stiffness, bound, record })) {
        standing.found(annealer.routes.allocation, annealer.routes.makespan());
      }
      yield MOVES_PER_SLICE * WORK_PER_MOVE;
      progress = Math.max(moves / (length * flightCount), (budget.used() - began) / (1.0001 - began));
    }
  }
}

/** The difference between two deadlines below which the relaxation can hardly tell them apart. */
function resolution({ bound }: Standing): number {
  return Math.floor(bound / 2000);
}

/** Raises the bound: as far as the relaxation alone goes, then by trees that miss nothing. */
export function* prove(tree: Tree, standing: Standing): Task {
  const least = resolution(standing);
  for (let stride = least, unrefuted = standing.record; standing.bound + least < unrefuted; stride = 2 * stride + 1) {
    const deadline = standing.bound + Math.min(stride, Math.floor((unrefuted - 1 - standing.bound) / 2));
    yield* tree.search(deadline, { caution: 1, patience: 0 });
    unrefuted = Math.min(standing.record, standing.bound > deadline ? unrefuted : deadline);
  }
  // The nearer a deadline is to the record, the harder it is to refute; so only small trees earn longer strides.
  for (let reach = LEAST_REACH; ; ) {
    const { bound, record } = standing;
    const deadline = bound + Math.floor(reach * (record - 1 - bound));
    const wanted = (): boolean => standing.isOpen(deadline) && (deadline === bound || standing.record === record);
    const nodes = yield* tree.search(deadline, { caution: 1, patience: Infinity }, wanted);
    if (nodes > SMALL_TREE) reach = LEAST_REACH;
    else if (standing.bound > deadline) reach = Math.min(1, 2 * reach);
  }
}

/** Looks for plans with hasty trees. They do best just at the bound, where the prices rule out most pairs. */
export function* dive(tree: Tree, standing: Standing, random: Random): Task {
  const leastStride = resolution(standing);
  let stride = leastStride;
  for (let patience = FIRST_PATIENCE; ; ) {
    const deadline = Math.min(standing.bound + stride, standing.record - 1);
    const caution = between(0.15, 0.6, random.next()) / Math.sqrt(1 + (deadline - standing.bound) / (1 + leastStride));
    if ((yield* tree.search(deadline, { caution, patience })) > 0) patience += 2;
    if (deadline >= standing.bound) stride = deadline >= standing.record - 1 ? leastStride : 2 * stride + 1;
  }
}
