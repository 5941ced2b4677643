import { type Model, NO_DESK } from "../model/index.ts";
import type { LoadDomains } from "./load-domains.ts";

const BISECTIONS = 48;
/** Taken off a bound for each unit in the terms that were summed: far more than their rounding errors. */
const SAFETY = 1e-14;

/** A sum that errs on the low side. */
export class LowSum {
  value = 0;

  add(term: number): void {
    this.value += term - SAFETY * Math.abs(term);
  }
}

/** Each pairing takes its cheapest desk at these multipliers, and only those that gain most may move. */
function addPairings(model: Model, multipliers: Float64Array, bound: LowSum, deskCosts?: Float64Array): void {
  const { desks, firstEntry, entryGroup, entryAmount, cleared, currentDesk, moveCost } = model;
  const gainsOfMoving: number[] = [];
  for (let pairing = 0; pairing < currentDesk.length; pairing++) {
    let ifKept = Infinity;
    let otherwise = Infinity;
    for (let desk = 0; desk < desks; desk++) {
      if (cleared[pairing * desks + desk] === 0) continue;
      let multiplier = deskCosts ? deskCosts[pairing * desks + desk] : 0;
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        multiplier += entryAmount[entry] * multipliers[entryGroup[entry] * desks + desk];
      }
      if (desk === currentDesk[pairing]) ifKept = multiplier;
      else if (multiplier < otherwise) otherwise = multiplier;
    }
    bound.add(currentDesk[pairing] === NO_DESK ? otherwise : ifKept);
    if (currentDesk[pairing] !== NO_DESK && otherwise + moveCost < ifKept)
      gainsOfMoving.push(ifKept - otherwise - moveCost);
  }
  const gains = new Float64Array(gainsOfMoving).sort().reverse();
  for (const gain of gains.subarray(0, Math.min(gains.length, model.spareMoves))) bound.add(-gain);
}

/**
 * Each of a group's cells takes its best load at these multipliers. The loads must add up to the group's total, which
 * is relaxed too: any multiplier on it gives a bound, and bisection finds the best.
 */
export function addGroup(
  model: Model,
  domains: LoadDomains,
  multipliers: Float64Array,
  group: number,
  bound: LowSum,
): void {
  const first = group * model.desks;
  const end = first + model.desks;
  const total = domains.total[group];
  let high = 0;
  for (let cell = first; cell < end; cell++) {
    const steepest = model.linear ? 1 : 2 * (Math.abs(model.startSurplus[cell]) + total);
    high = Math.max(high, Math.abs(multipliers[cell]) + steepest * model.weight[cell]);
  }
  let low = -high;
  let totalMultiplier = 0;
  for (let round = 0; round < BISECTIONS; round++) {
    totalMultiplier = (low + high) / 2;
    let taken = 0;
    for (let cell = first; cell < end; cell++) taken += domains.bestLoad(cell, multipliers[cell] + totalMultiplier);
    if (taken === total) break;
    if (taken < total) low = totalMultiplier;
    else high = totalMultiplier;
  }
  bound.add(totalMultiplier * total);
  for (let cell = first; cell < end; cell++) {
    const multiplier = multipliers[cell] + totalMultiplier;
    const load = domains.bestLoad(cell, multiplier);
    bound.add(domains.cost(cell, load));
    bound.add(-multiplier * load);
  }
}

/**
 * A Lagrangian bound, true for any `multipliers`: pairings pay them for the load that they bring to a cell, and cells
 * earn them for the load that they take, so the two can choose apart. At multipliers of 0 it is each group at its best
 * whole numbers.
 * @param deskCosts at `pairing * desks + desk`: a further cost of that choice
 */
export function lagrangianBound(
  model: Model,
  domains: LoadDomains,
  multipliers: Float64Array,
  deskCosts?: Float64Array,
): number {
  const bound = new LowSum();
  bound.add(model.moveCost * model.mustMove.length);
  addPairings(model, multipliers, bound, deskCosts);
  for (let group = 0; group < model.groups; group++) addGroup(model, domains, multipliers, group, bound);
  return bound.value;
}
