import { range, sum } from "../../../common/lists.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { type Model, NO_DESK } from "../model/index.ts";
import { Split } from "../model/split.ts";
import { Lattice } from "./lattice.ts";

/** With more pairings than this, the tree is never finished within `MAX_NODES`. */
export const MAX_EXHAUSTIVE_PAIRINGS = 30;
const MAX_NODES = 1_000_000;

/** Branch and bound over all splits. If it gets through them, it proves the best one optimal. */
export function searchExhaustively(model: Model, incumbent: Incumbent, budget: Budget): void {
  const { desks, firstEntry, entryGroup, entryAmount, weight, linear, moveCost } = model;
  const split = new Split(model);
  /** By group: the amount that is still to be placed. */
  const remaining = new Lattice(model).total;
  let least = incumbent.rescored().cost;
  let nodes = 0;

  /** What a group's cells cost at the least: a surplus stays, and a shortfall shrinks by no more than what remains. */
  function groupFloor(group: number): number {
    let floor = 0;
    for (let cell = group * desks; cell < (group + 1) * desks; cell++) {
      const off = Math.max(0, split.surplus[cell], -split.surplus[cell] - remaining[group]);
      floor += weight[cell] * (linear ? off : off * off);
    }
    return floor;
  }

  function floorAround(pairing: number): number {
    let floor = 0;
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++)
      floor += groupFloor(entryGroup[entry]);
    return floor;
  }

  function addRemaining(pairing: number, sign: number): void {
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      remaining[entryGroup[entry]] += sign * entryAmount[entry];
    }
  }

  /** @returns false if it had to give up */
  function branch(pairing: number, floor: number): boolean {
    if (floor >= least) return true;
    if (pairing === model.pairings.length) {
      split.reset(split.deskOf);
      least = Math.min(least, split.cost);
      incumbent.consider(split);
      return true;
    }
    if (++nodes > MAX_NODES || (nodes % 1024 === 0 && budget.interrupted())) return false;
    const elsewhere = floor - floorAround(pairing);
    addRemaining(pairing, -1);
    for (let desk = 0; desk < desks; desk++) {
      if (!split.allows(pairing, desk)) continue;
      split.put(pairing, desk);
      const moving = moveCost * split.awayFromHome(pairing, desk);
      if (!branch(pairing + 1, elsewhere + floorAround(pairing) + moving)) return false;
      split.put(pairing, NO_DESK);
    }
    addRemaining(pairing, 1);
    return true;
  }

  const rootFloor = sum(range(model.groups), groupFloor);
  if (branch(0, rootFloor + moveCost * model.stranded.length)) incumbent.prove(least);
}
