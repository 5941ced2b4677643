import { type Model, NO_DESK } from "../model/index.ts";
import type { Lattice } from "./lattice.ts";

const BISECTIONS = 48;
/** Taken off a bound for each unit in the terms that were summed: far more than their rounding errors. */
const SAFETY = 1e-14;

/** A sum that errs on the low side. */
class LowSum {
  value = 0;

  add(term: number): void {
    this.value += term - SAFETY * Math.abs(term);
  }
}

/** Each pairing takes its cheapest desk at these prices, and only those that gain most may leave home. */
function addPairings(model: Model, prices: Float64Array, bound: LowSum): void {
  const { desks, firstEntry, entryGroup, entryAmount, cleared, home, moveCost } = model;
  const gainsOfMoving: number[] = [];
  for (let pairing = 0; pairing < home.length; pairing++) {
    let atHome = Infinity;
    let elsewhere = Infinity;
    for (let desk = 0; desk < desks; desk++) {
      if (cleared[pairing * desks + desk] === 0) continue;
      let price = 0;
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        price += entryAmount[entry] * prices[entryGroup[entry] * desks + desk];
      }
      if (desk === home[pairing]) atHome = price;
      else if (price < elsewhere) elsewhere = price;
    }
    bound.add(home[pairing] === NO_DESK ? elsewhere : atHome);
    if (home[pairing] !== NO_DESK && elsewhere + moveCost < atHome) gainsOfMoving.push(atHome - elsewhere - moveCost);
  }
  const gains = new Float64Array(gainsOfMoving).sort().reverse();
  for (const gain of gains.subarray(0, Math.min(gains.length, model.spareMoves))) bound.add(-gain);
}

/**
 * Each of a group's cells takes its best load at these prices. The loads must add up to the group's total, which is
 * priced too: any surcharge gives a bound, and bisection finds the best.
 */
function addGroup(model: Model, lattice: Lattice, prices: Float64Array, group: number, bound: LowSum): void {
  const first = group * model.desks;
  const end = first + model.desks;
  const total = lattice.total[group];
  let high = 0;
  for (let cell = first; cell < end; cell++) {
    const steepest = model.linear ? 1 : 2 * (Math.abs(model.startSurplus[cell]) + total);
    high = Math.max(high, Math.abs(prices[cell]) + steepest * model.weight[cell]);
  }
  let low = -high;
  let surcharge = 0;
  for (let round = 0; round < BISECTIONS; round++) {
    surcharge = (low + high) / 2;
    let taken = 0;
    for (let cell = first; cell < end; cell++) taken += lattice.bestLoad(cell, prices[cell] + surcharge);
    if (taken === total) break;
    if (taken < total) low = surcharge;
    else high = surcharge;
  }
  bound.add(surcharge * total);
  for (let cell = first; cell < end; cell++) {
    const price = prices[cell] + surcharge;
    const load = lattice.bestLoad(cell, price);
    bound.add(lattice.cost(cell, load));
    bound.add(-price * load);
  }
}

/**
 * A Lagrangian bound, true for any `prices`: pairings pay them for the load that they bring to a cell, and cells earn
 * them for the load that they take, so the two can choose apart. At prices of 0 it is each group at its best whole numbers.
 */
export function boundAt(model: Model, lattice: Lattice, prices: Float64Array): number {
  const bound = new LowSum();
  bound.add(model.moveCost * model.stranded.length);
  addPairings(model, prices, bound);
  for (let group = 0; group < model.groups; group++) addGroup(model, lattice, prices, group, bound);
  return bound.value;
}
