// An exact method for few flights, whose work does not grow with their lengths: dynamic programming over sets of
// flights. A set is a bit mask.
import { type Model, NONE } from "../model/index.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Task } from "./time-slicing.ts";

const MAX_WORK = 3e9;
/** Sets times aircraft. */
const MAX_STATES = 2e7;
const WORK_BETWEEN_YIELDS = 100_000;
const NEVER = 2 ** 31 - 1;

export function subsetsFit({ flightCount, aircraftCount }: Model): boolean {
  return aircraftCount * 3 ** flightCount <= MAX_WORK && aircraftCount * 2 ** flightCount <= MAX_STATES;
}

/** By set: when the aircraft ends exactly those flights, in release order; `NEVER` if it may not fly them. */
function endsOfSets(model: Model, aircraft: number): Int32Array {
  const { flightCount, flightsOf, minutes, release, minFlights, maxFlights } = model;
  const sets = [0];
  const ends = new Int32Array(2 ** flightCount).fill(NEVER, 1);
  const sizes = new Uint8Array(ends.length);
  for (const flight of flightsOf[aircraft]) {
    const pair = aircraft * flightCount + flight;
    for (let index = sets.length - 1; index >= 0; index--) {
      const set = sets[index] | (1 << flight);
      ends[set] = Math.max(ends[sets[index]], release[pair]) + minutes[pair];
      sizes[set] = sizes[sets[index]] + 1;
      sets.push(set);
    }
  }
  for (const set of sets) if (sizes[set] < minFlights[aircraft] || sizes[set] > maxFlights[aircraft]) ends[set] = NEVER;
  return ends;
}

/**
 * Finds the optimum and proves it. It drops all that cannot beat the best plan so far, which spares most of the work.
 */
export function* solveBySubsets(incumbent: Incumbent): Task {
  const { model } = incumbent;
  const all = 2 ** model.flightCount - 1;
  /** By set: the least makespan with which the aircraft so far fly exactly these flights. */
  let least = new Int32Array(all + 1).fill(NEVER, 1);
  /** By aircraft, then set: the part of it that this aircraft then flies. */
  const parts: Int32Array[] = [];
  for (let aircraft = 0; aircraft < model.aircraftCount; aircraft++) {
    const ends = endsOfSets(model, aircraft);
    const next = new Int32Array(all + 1).fill(NEVER);
    const chosen = new Int32Array(all + 1);
    let work = 4 * all;
    for (let own = 0; own <= all; own++) {
      if (ends[own] < incumbent.upperBound) work += addSet(own, ends[own], all ^ own, least, next, chosen);
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
    least = next;
    parts.push(chosen);
  }
  if (least[all] < incumbent.upperBound) {
    const allocation = new Int32Array(model.flightCount).fill(NONE);
    for (let aircraft = parts.length - 1, left = all; aircraft >= 0; aircraft--) {
      const own = parts[aircraft][left];
      for (const flight of allocation.keys()) if (own & (1 << flight)) allocation[flight] = aircraft;
      left ^= own;
    }
    incumbent.consider(allocation);
  }
  incumbent.prove(incumbent.upperBound);
}

/** Joins one aircraft's set with each subset of the `others` that the aircraft before it fly. @returns how many */
function addSet(
  own: number,
  end: number,
  others: number,
  least: Int32Array,
  next: Int32Array,
  chosen: Int32Array,
): number {
  for (let done = others, tried = 1; ; done = (done - 1) & others, tried++) {
    const makespan = Math.max(end, least[done]);
    if (makespan < next[done | own]) {
      next[done | own] = makespan;
      chosen[done | own] = own;
    }
    if (done === 0) return tried;
  }
}
