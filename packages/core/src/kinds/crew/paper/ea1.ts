import { range } from "../../../common/lists.ts";
import type { Budget } from "../../../run/budget.ts";
import { asSquared, type Model } from "../model/index.ts";
import { Partition } from "../model/partition.ts";

/**
 * The paper's EA-1: each step adds the pairing and desk that are best by formula (2). An iteration is one step;
 * if the budget ends first, the remaining pairings are placed in turn.
 *
 * Costs are convex and desks only fill up, so what a pairing would cost never falls. Its cost when last looked at is
 * thus a lower bound, and most pairings need no fresh look. The choices are those of the full scan.
 */
export function ea1(model: Model, budget: Budget): Partition {
  const partition = new Partition(asSquared(model));
  const waiting = range(model.pairings.length);
  const lastCost = new Float64Array(waiting.length).fill(-Infinity);

  function refresh(pairing: number): number {
    lastCost[pairing] = partition.change(pairing, partition.cheapestDesk(pairing), 1);
    return lastCost[pairing];
  }

  while (waiting.length > 0 && !budget.exhausted()) {
    let chosen = waiting[0];
    for (const pairing of waiting) if (lastCost[pairing] < lastCost[chosen]) chosen = pairing;
    let least = refresh(chosen);
    for (const pairing of waiting) {
      if (lastCost[pairing] > least) continue;
      const cost = refresh(pairing);
      if (cost < least || (cost === least && pairing < chosen)) {
        least = cost;
        chosen = pairing;
      }
    }
    partition.put(chosen, partition.cheapestDesk(chosen));
    waiting.splice(waiting.indexOf(chosen), 1);
    budget.spend();
  }
  return Partition.of(model, partition.fill(waiting).deskOf);
}
