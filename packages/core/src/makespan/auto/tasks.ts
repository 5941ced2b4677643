// The three things that a lane can do. Each goes on until the record meets the bound.
import type { Random } from "../../common/random.ts";
import type { Budget } from "../../run/budget.ts";
import type { Allocation } from "../model.ts";
import { Annealer } from "./anneal.ts";
import type { Standing, Task } from "./standing.ts";
import type { Tree } from "./tree.ts";
import type { WorkBound } from "./work-bound.ts";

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

/** From `first` to `last` by equal ratios, as `share` goes from 0 to 1. */
function between(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}

/** Anneals in ever longer cycles, each with settings drawn afresh, and hurried if the budget would end first. */
export function* anneal(
  standing: Standing,
  start: Allocation,
  prices: WorkBound,
  random: Random,
  budget: Budget,
): Task {
  const { aircraftCount, flightCount } = standing.model;
  const annealer = new Annealer(standing.model, start, prices, random);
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
        annealer.targets.redraw(standing.record);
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
  for (let patience = 20; ; patience++) {
    const deadline = Math.min(standing.bound + stride, standing.record - 1);
    const caution = between(0.15, 0.6, random.next()) / Math.sqrt(1 + (deadline - standing.bound) / (1 + leastStride));
    yield* tree.search(deadline, { caution, patience });
    if (deadline >= standing.bound) stride = deadline >= standing.record - 1 ? leastStride : 2 * stride + 1;
  }
}
