import { range, sum } from "../../../common/lists.ts";
import type { Budget } from "../../../run/budget.ts";
import { LoadDomains } from "../bound/load-domains.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { type Model, NO_DESK } from "../model/index.ts";
import { Partition } from "../model/partition.ts";

/** With more pairings than this, the tree is never finished within `MAX_NODES`. */
export const MAX_EXHAUSTIVE_PAIRINGS = 30;
const MAX_NODES = 1_000_000;

/** Branch and bound over all partitions. If it gets through them, it proves the best one optimal. */
export function searchExhaustively(model: Model, incumbent: Incumbent, budget: Budget): void {
  const { desks, firstEntry, entryGroup, entryAmount, weight, linear, moveCost } = model;
  const partition = new Partition(model);
  /** By group: the amount that is still to be placed. */
  const remaining = new LoadDomains(model).total;
  let least = incumbent.rescored().cost;
  let nodes = 0;

  /** What a group's cells cost at the least: a surplus stays, and a shortfall shrinks by no more than what remains. */
  function groupBound(group: number): number {
    let bound = 0;
    for (let cell = group * desks; cell < (group + 1) * desks; cell++) {
      const off = Math.max(0, partition.surplus[cell], -partition.surplus[cell] - remaining[group]);
      bound += weight[cell] * (linear ? off : off * off);
    }
    return bound;
  }

  function boundOfGroups(pairing: number): number {
    let bound = 0;
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++)
      bound += groupBound(entryGroup[entry]);
    return bound;
  }

  function addRemaining(pairing: number, sign: number): void {
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      remaining[entryGroup[entry]] += sign * entryAmount[entry];
    }
  }

  /** @returns false if it had to give up */
  function branch(pairing: number, bound: number): boolean {
    if (bound >= least) return true;
    if (pairing === model.pairings.length) {
      partition.reset(partition.deskOf);
      least = Math.min(least, partition.cost);
      incumbent.consider(partition);
      return true;
    }
    if (++nodes > MAX_NODES || (nodes % 1024 === 0 && budget.interrupted())) return false;
    const otherwise = bound - boundOfGroups(pairing);
    addRemaining(pairing, -1);
    for (let desk = 0; desk < desks; desk++) {
      if (!partition.allows(pairing, desk)) continue;
      partition.put(pairing, desk);
      const moving = moveCost * partition.countsAsMove(pairing, desk);
      if (!branch(pairing + 1, otherwise + boundOfGroups(pairing) + moving)) return false;
      partition.put(pairing, NO_DESK);
    }
    addRemaining(pairing, 1);
    return true;
  }

  const rootBound = sum(range(model.groups), groupBound);
  if (branch(0, rootBound + moveCost * model.mustMove.length)) incumbent.prove(least);
}
