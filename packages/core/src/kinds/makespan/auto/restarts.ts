import { geometric } from "../../../common/numbers.ts";
import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Allocation } from "../model/index.ts";
import { Annealer } from "./anneal.ts";
import type { Incumbent } from "./incumbent.ts";
import type { SharedWorkBound } from "./refine-bound.ts";
import type { Task } from "./time-slicing.ts";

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

/** Anneals in ever longer cycles, each with settings drawn afresh, and hurried if the budget would end first. */
export function* annealWithRestarts(
  incumbent: Incumbent,
  start: Allocation,
  shared: SharedWorkBound,
  random: Random,
  budget: Budget,
): Task {
  const { aircraftCount, flightCount } = incumbent.model;
  const annealer = new Annealer(incumbent.model, start, random);
  const { typicalMinutes } = annealer.candidates;
  for (let length = SHORT_CYCLE; ; length *= length < LONG_CYCLE ? 3 : 1.2) {
    // The minutes that the upper bound may be wasting on each flight set the scale of what is worth trying.
    const waste = ((incumbent.upperBound - incumbent.bound) * aircraftCount) / flightCount;
    const coldest = Math.max(
      MIN_TEMPERATURE,
      Math.min(waste, typicalMinutes / 5) * geometric(0.05, 0.5, random.next()),
    );
    const hottest = coldest * geometric(3, 8, random.next());
    // What one more minute costs at the end of the cycle, for an aircraft that ends at the upper bound.
    const steepness = geometric(1, 6, random.next());
    const firstPenalty = hottest / (FIRST_SPREAD * typicalMinutes) ** 2;
    const began = budget.used();
    for (let moves = 0, progress = 0, redraws = 0; progress < 1; moves += MOVES_PER_SLICE) {
      if (progress >= redraws / REDRAWS_PER_CYCLE) {
        annealer.setMultipliers(shared.best, incumbent.upperBound);
        redraws++;
        yield 20 * aircraftCount * flightCount;
      }
      const { upperBound, bound } = incumbent;
      const lastPenalty = steepness / (2 * Math.max(2, upperBound - bound));
      const temperature = geometric(hottest, coldest, progress);
      const penalty = geometric(Math.min(firstPenalty, lastPenalty), lastPenalty, progress);
      if (annealer.run(MOVES_PER_SLICE, { temperature, penalty, bound, upperBound })) {
        incumbent.consider(annealer.routes.allocation, annealer.routes.makespan());
      }
      yield MOVES_PER_SLICE * WORK_PER_MOVE;
      progress = Math.max(moves / (length * flightCount), (budget.used() - began) / (1.0001 - began));
    }
  }
}
