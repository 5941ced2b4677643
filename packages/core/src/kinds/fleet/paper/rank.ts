import { type Model, mayCancel } from "../model/index.ts";
import type { Objective } from "../schema.ts";

/** How good a schedule is: the fewer faults, then the less burden, then the less cost. */
export interface Rank {
  /** Broken rules that a later change may still mend; a plan has none. */
  faults: number;
  /** The objective, or 0 where that is the cost. */
  burden: number;
  cost: number;
}

/** Negative if `a` is the better. */
export function compareRanks(a: Rank, b: Rank): number {
  return a.faults - b.faults || a.burden - b.burden || a.cost - b.cost;
}

/** An aircraft's share of the objective after one more leg. */
export function burdenAfter(objective: Objective, burden: number, delay: number, arrival: number): number {
  switch (objective) {
    case "cost":
      return 0;
    case "makespan":
      return arrival;
    case "maxDelay":
      return Math.max(burden, delay);
    default:
      return burden + delay;
  }
}

/** What leaving a flight unflown adds to a rank. */
export function rankOfDropping(model: Model, flight: number): Rank {
  return { faults: mayCancel(model, flight) ? 0 : 1, burden: 0, cost: model.flights.cancelCost[flight] };
}
