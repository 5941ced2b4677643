import { type Model, mayCancel } from "../model/index.ts";
import type { Objective } from "../schema.ts";

/** How good a schedule is: compared by violations, then by objective value, then by cost. */
export interface Rank {
  /** Broken rules that a later change may still mend; a plan has none. */
  violations: number;
  /** The objective's value, or 0 where that is the cost. */
  value: number;
  cost: number;
}

/** Negative if `a` is the better. */
export function compareRanks(a: Rank, b: Rank): number {
  return a.violations - b.violations || a.value - b.value || a.cost - b.cost;
}

/** An aircraft's share of the objective after one more leg. */
export function valueAfter(objective: Objective, value: number, delay: number, arrival: number): number {
  switch (objective) {
    case "cost":
      return 0;
    case "makespan":
      return arrival;
    case "maxDelay":
      return Math.max(value, delay);
    default:
      return value + delay;
  }
}

/** What leaving a flight unflown adds to a rank. */
export function rankOfDropping(model: Model, flight: number): Rank {
  return { violations: mayCancel(model, flight) ? 0 : 1, value: 0, cost: model.flights.cancelCost[flight] };
}
