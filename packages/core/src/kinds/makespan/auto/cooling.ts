import { geometric } from "../../../common/numbers.ts";
import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Allocation } from "../model/index.ts";
import { Annealer } from "./anneal.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Task } from "./turns.ts";
import type { Valuation } from "./valuation.ts";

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
export function* cool(
  incumbent: Incumbent,
  start: Allocation,
  valuation: Valuation,
  random: Random,
  budget: Budget,
): Task {
  const { aircraftCount, flightCount } = incumbent.model;
  const annealer = new Annealer(incumbent.model, start, random);
  const { typicalMinutes } = annealer.targets;
  for (let length = SHORT_CYCLE; ; length *= length < LONG_CYCLE ? 3 : 1.2) {
    // The minutes that the record may be wasting on each flight set the scale of what is worth trying.
    const waste = ((incumbent.record - incumbent.bound) * aircraftCount) / flightCount;
    const coldest = Math.max(
      MIN_TEMPERATURE,
      Math.min(waste, typicalMinutes / 5) * geometric(0.05, 0.5, random.next()),
    );
    const hottest = coldest * geometric(3, 8, random.next());
    // What one more minute costs at the end of the cycle, for an aircraft that ends at the record.
    const steepness = geometric(1, 6, random.next());
    const softest = hottest / (FIRST_SPREAD * typicalMinutes) ** 2;
    const began = budget.used();
    for (let moves = 0, progress = 0, redraws = 0; progress < 1; moves += MOVES_PER_SLICE) {
      if (progress >= redraws / REDRAWS_PER_CYCLE) {
        annealer.reprice(valuation.best, incumbent.record);
        redraws++;
        yield 20 * aircraftCount * flightCount;
      }
      const { record, bound } = incumbent;
      const stiffest = steepness / (2 * Math.max(2, record - bound));
      const temperature = geometric(hottest, coldest, progress);
      const stiffness = geometric(Math.min(softest, stiffest), stiffest, progress);
      if (annealer.run(MOVES_PER_SLICE, { temperature, stiffness, bound, record })) {
        incumbent.consider(annealer.routes.allocation, annealer.routes.makespan());
      }
      yield MOVES_PER_SLICE * WORK_PER_MOVE;
      progress = Math.max(moves / (length * flightCount), (budget.used() - began) / (1.0001 - began));
    }
  }
}
