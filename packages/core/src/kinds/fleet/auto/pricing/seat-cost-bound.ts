import { sum } from "../../../../common/lists.ts";
import { ferryCost, flyingCost } from "../../model/index.ts";
import { latenessCost, pairOf } from "../../model/people.ts";
import type { Problem } from "../problem.ts";
import { Distances } from "./distances.ts";

/**
 * A Lagrangian bound that needs no search. Each seat is priced at the least that it costs to fly, so that no leg earns
 * its aircraft anything. Each passenger then pays for the cheapest seats to the destination, and is as early as can be.
 */
export function seatCostBound({ network, seated, fixedValue }: Problem): number {
  const { model, groups, travelMinutes } = network;
  const { services, flights, tails, passengers } = model;
  if (!seated || !passengers) return 0;
  const seatCost = new Float64Array(services.count).fill(Infinity).fill(0, services.firstOther, services.firstExtra);
  for (const { aircraft, type, flights: open } of groups) {
    const { cabins, hourlyCost } = tails[aircraft[0]];
    const seats = sum(cabins);
    const offer = (service: number | undefined, cost: number): void => {
      if (service !== undefined && seats > 0) seatCost[service] = Math.min(seatCost[service], cost / seats);
    };
    for (const flight of open) offer(flight, flyingCost(model, hourlyCost, flights.minutesByType[type][flight]));
    for (const [from, ferries] of services.extraOf.size > 0 ? model.ferries[type].entries() : [])
      for (const { to, minutes } of ferries)
        offer(services.extraOf.get(pairOf(from, to)), ferryCost(model, aircraft[0], minutes));
  }
  const fares = new Distances(model, (service) => seatCost[service]);
  const each = sum(passengers.itineraries, (itinerary) => {
    const { origin, destination, ready, readyAsBooked } = itinerary;
    const minutes = travelMinutes.to(destination)[origin];
    const late = minutes === Infinity ? Infinity : latenessCost(itinerary, Math.min(ready, readyAsBooked) + minutes);
    return itinerary.passengers * Math.min(itinerary.strandedCost, fares.to(destination)[origin] + late);
  });
  return (fixedValue + each) * (1 - 1e-11);
}
