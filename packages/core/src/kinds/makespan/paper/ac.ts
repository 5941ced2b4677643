// A_C of Mezentsev and Estraykh (2018): takes flights off the aircraft that ends last, then swaps its flights with
// others', as long as that shortens the schedule.
import type { Budget } from "../../../run/budget.ts";
import { type Model, NONE } from "../model/index.ts";
import type { Routes } from "../model/routes.ts";

/** Makes the exchange if it shortens the schedule. `taken` may be `NONE`. */
function exchanged(routes: Routes, last: number, given: number, other: number, taken: number): boolean {
  const length = routes.ends[last];
  if (routes.leastEndAfter(other, taken, given) >= length) return false;
  if (routes.endAfter(other, taken, given) >= length || routes.endAfter(last, given, taken) >= length) return false;
  if (routes.ends.some((end, aircraft) => end === length && aircraft !== last && aircraft !== other)) return false;
  routes.change(last, given, taken);
  routes.change(other, taken, given);
  return true;
}

function moveOne(model: Model, routes: Routes, last: number): boolean {
  const { aircraftCount, flightCount, minutes, minFlights, maxFlights } = model;
  if (routes.counts[last] <= minFlights[last]) return false;
  for (const flight of routes.routeOf(last)) {
    for (let other = 0; other < aircraftCount; other++) {
      if (other === last || minutes[other * flightCount + flight] === NONE) continue;
      if (routes.counts[other] < maxFlights[other] && exchanged(routes, last, flight, other, NONE)) return true;
    }
  }
  return false;
}

/** The paper's steps 2 to 15. */
function swapOne({ aircraftCount, flightCount, minutes }: Model, routes: Routes, last: number): boolean {
  const own = routes.routeOf(last);
  const lastRow = last * flightCount;
  for (let other = 0; other < aircraftCount; other++) {
    if (other === last) continue;
    const theirs = routes.routeOf(other);
    const otherRow = other * flightCount;
    const gap = routes.ends[last] - routes.ends[other];
    for (let i = 0; i < own.length; i++) {
      const given = own[i];
      if (minutes[otherRow + given] === NONE) continue;
      for (let j = 0; j < theirs.length; j++) {
        const taken = theirs[j];
        // Step 7: the swap must shorten the last aircraft's flying, and lengthen the other's by less than the gap.
        if (minutes[otherRow + given] - minutes[otherRow + taken] >= gap) continue;
        if (minutes[lastRow + taken] === NONE || minutes[lastRow + taken] >= minutes[lastRow + given]) continue;
        if (exchanged(routes, last, given, other, taken)) return true;
      }
    }
  }
  return false;
}

/** Improves valid routes in place. An iteration is one search for an exchange. */
export function exchange(model: Model, routes: Routes, budget: Budget): void {
  for (const improveOnce of [moveOne, swapOne]) {
    while (!budget.exhausted()) {
      budget.spend();
      if (!improveOnce(model, routes, routes.ends.indexOf(routes.makespan()))) break;
    }
  }
}
