import type { Budget } from "../../../run/budget.ts";
import type { Incumbent } from "./incumbent.ts";

/** One iteration, of a few milliseconds. */
const WORK_PER_ITERATION = 1e6;

/** A part of the search. It pauses often, telling how much it has done, in units of a few nanoseconds. */
export type Task<Outcome = void> = Generator<number, Outcome>;

/** A task and its part of the thread's work, relative to the other tasks'. */
export interface WeightedTask {
  task: Task;
  share: number;
}

/**
 * Runs the tasks until the upper bound meets the bound, after which none is resumed, or the budget ends.
 * They take turns by the work that they have done and never by the clock, so one thread always runs the same way.
 */
export function runTimeSliced(tasks: WeightedTask[], incumbent: Incumbent, budget: Budget): void {
  const turns = tasks.map((task) => ({ ...task, spent: 0 }));
  while (!incumbent.proved && !budget.exhausted()) {
    const turn = turns.reduce((next, other) => (other.spent < next.spent ? other : next));
    let work = 0;
    while (work < WORK_PER_ITERATION / 4 && !incumbent.proved && turn.spent < Infinity) {
      const { done, value } = turn.task.next();
      work += value ?? 0;
      turn.spent += done ? Infinity : value / turn.share;
    }
    budget.spend(work / WORK_PER_ITERATION);
    incumbent.receive();
  }
}
