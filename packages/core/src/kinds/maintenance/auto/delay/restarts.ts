import { range, sum } from "../../../../common/lists.ts";
import { geometric } from "../../../../common/numbers.ts";
import type { Random } from "../../../../common/random.ts";
import type { Budget } from "../../../../run/budget.ts";
import { Annealer } from "./anneal.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Problem, Sequences } from "./problem.ts";

const MOVES_PER_STEP = 1000;
/** Temperatures, in costs of an average job being late by its own length. */
const HOT = 1;
const WARM = 0.2;
const COLD = 0.008;
/** Each run is this much longer than the one before. */
const GROWTH = 1.6;

/**
 * Anneals run after run for as long as it is asked to, and yields after each thousand moves. Runs grow, so that a good
 * plan comes early whatever the limit; the last one is paced to end with the budget. They start in turn hot,
 * and warm from `roundedPlan`.
 */
export function* annealWithRestarts(
  problem: Problem,
  incumbent: Incumbent,
  random: Random,
  budget: Budget,
  roundedPlan: () => Sequences | undefined,
): Generator<void, never> {
  const { jobs, weight, teamStates, teamsOf } = problem;
  const annealer = new Annealer(problem, random, incumbent);
  const scale = sum(range(jobs), (job) => weight[job] * teamStates[teamsOf[job][0]].minutes[job]) / jobs;
  let steps = 20 + jobs / 2;
  for (let run = 0; ; run++) {
    const began = budget.used();
    const seed = run % 2 === 1 || steps === Infinity ? roundedPlan() : undefined;
    const heat = seed ? WARM : HOT;
    annealer.load(seed ?? incumbent.sequences);
    for (let step = 0, progress = 0; progress < 1; step++) {
      annealer.run(MOVES_PER_STEP, scale * geometric(heat, COLD, progress));
      yield;
      progress = Math.max(step / steps, budget.usedSince(began));
    }
    const isLast = (GROWTH + GROWTH ** 2) * (budget.used() - began) > 1 - budget.used();
    steps = isLast ? Infinity : GROWTH * steps;
  }
}
