// What a leg of a journey needs and costs. `place` is the leg's position among those booked, or NONE.
import { type Model, NONE } from "../model/index.ts";
import type { Itinerary, Passengers } from "../model/people.ts";

/** In place of a `place`: the passengers have yet to take a leg. */
export const AT_ORIGIN = -2;

/** The first departure that passengers can take who landed at `landed` on the leg at `lastPlace`. */
export function readyAt(
  { connection }: Passengers,
  itinerary: Itinerary,
  airport: number,
  landed: number,
  lastPlace: number,
  place: number,
): number {
  if (lastPlace === AT_ORIGIN) return place === 0 ? itinerary.readyAsBooked : itinerary.ready;
  return landed + (lastPlace !== NONE && place === lastPlace + 1 ? itinerary.connections[place] : connection[airport]);
}

/** What each passenger costs for taking a service in a cabin. */
export function legCost(model: Model, itinerary: Itinerary, service: number, place: number, cabin: number): number {
  const { services, costs } = model;
  if (isOtherService(model, service)) return place === NONE ? services.fee[service] : 0;
  if (place !== NONE && itinerary.cabins[place] === cabin) return 0;
  const named = itinerary.fareClass.cabinCosts[services.haul[service]][cabin];
  if (!Number.isNaN(named)) return named;
  return place === NONE && itinerary.anyCabins.includes(cabin) ? 0 : costs.cabinChange;
}

export function isOtherService({ services }: Model, service: number): boolean {
  return service >= services.firstOther && service < services.firstExtra;
}
