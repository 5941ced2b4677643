// What the searches for passengers' and crews' paths share.
import { NONE } from "../../model/index.ts";
import { isWithin, type LinkRow, type Use } from "../master/links/family.ts";
import type { Link } from "../master/links/index.ts";
import { takesSeat } from "../master/links/seats.ts";

/** By service: when it may leave, and its least duration. One that cannot fly has its `latest` before its `earliest`. */
export interface Windows {
  earliest: Int32Array;
  latest: Int32Array;
  minutes: Int32Array;
}

/** The outcome of a search. */
export interface Found {
  value: number;
  reducedCost: number;
  uses: Use[];
}

/** A use that assumes nothing but its times. */
export function plainUse(service: number, departsFrom: number, arrivesBy: number, deadline: number): Use {
  return {
    service,
    departsFrom,
    arrivesBy,
    deadline,
    cabin: NONE,
    paysLateness: false,
    relief: false,
    staysFromLast: NONE,
    staysForNext: NONE,
  };
}

/** The dual of one row among a service's `links`; 0 if there is no such row. */
export function dualOf(links: readonly Link[], duals: Float64Array, family: LinkRow["family"], level: number): number {
  for (let index = 0; index < links.length; index++)
    if (links[index].level === level && links[index].family === family) return duals[links[index].row];
  return 0;
}

/** What it adds to a reduced cost to assume that a service leaves no earlier, and lands no later, than these times. */
export function timingDual(links: readonly Link[], duals: Float64Array, departure: number, arrival: number): number {
  let total = 0;
  for (let index = 0; index < links.length; index++) {
    const { family, within, row } = links[index];
    if (family === "timing" && isWithin(within, departure, arrival)) total += duals[row];
  }
  return total;
}

/** The dual of one seat in a cabin, among the `links` that all blocks have on a service. */
export function seatDual(
  links: readonly Link[],
  duals: Float64Array,
  block: number,
  cabin: number,
  departure: number,
  arrival: number,
): number {
  let total = 0;
  for (let index = 0; index < links.length; index++) {
    const link = links[index];
    if (duals[link.row] > 0 && link.family === "seats" && takesSeat(link, block, cabin, departure, arrival))
      total += duals[link.row];
  }
  return total;
}

/** The next arrival that is cheaper to assume than `arrival`, or Infinity. */
export function nextArrival(links: readonly Link[], duals: Float64Array, arrival: number): number {
  let next = Infinity;
  for (let index = 0; index < links.length; index++) {
    const { within, row } = links[index];
    const last = within?.arrivesBy ?? Infinity;
    if (last >= arrival && duals[row] > 0) next = Math.min(next, last + 1);
  }
  return next;
}
