import type { Crewing } from "../evaluate/crews.ts";
import { asBooked, cabinOn, isStranded, type Journey } from "../evaluate/journey.ts";
import type { Travel } from "../evaluate/passengers.ts";
import type { Operation, Ride } from "../evaluate/rotations.ts";
import { bookingsOf, connectionFor } from "../passenger-terms.ts";
import type { FleetScenario, Itinerary } from "../schema.ts";
import type { Ids } from "./ids.ts";

/** A group's whole way, what it has boarded included, as an itinerary that leaves nothing to a default. */
function itineraryOf({ scenario, show, rides }: Operation, id: string, journey: Journey): Itinerary {
  const { booking, passengers } = journey;
  const boarded = booking.flights.slice(0, booking.boarded).map(({ index }) => rides[index] as Ride);
  const ahead = journey.rides as Ride[];
  // Another service has no cabins, so what the plan says of one must not pass for a cabin that was booked.
  const cabinsAhead = ahead.map((ride, place) =>
    cabinOn(ride.service?.other ? { ...journey, cabins: undefined } : journey, place, ride),
  );
  const cabins = [...booking.cabins.slice(0, booking.boarded), ...cabinsAhead];
  const way = [...boarded, ...ahead];
  return {
    ...booking.itinerary,
    id,
    passengers,
    flights: way.map((ride) => ride.id),
    cabins: new Set(cabins).size > 1 ? cabins : cabins.slice(0, 1),
    dueAt: booking.itinerary.dueAt ?? show(booking.dueAt),
    connectionMinutes: way
      .slice(1)
      .map(({ from, service }, place) => connectionFor(scenario, booking, from, way[place].service, service)),
  };
}

/** An itinerary for each group that travels. The first group of a booking keeps its id, where that is free. */
export function advanceItineraries(operation: Operation, { rebooked, moved }: Travel, ids: Ids): Itinerary[] {
  const groups = new Map(
    bookingsOf(operation.scenario).map((booking) => {
      const staying = booking.passengers - (moved.get(booking) ?? 0);
      return [booking, staying > 0 ? [asBooked(operation, booking, staying)] : []];
    }),
  );
  for (const journey of rebooked.values()) if (!isStranded(journey)) groups.get(journey.booking)?.push(journey);
  const keepsId = new Set([...groups.keys()].filter(({ id }) => ids.claim(id)));
  return [...groups].flatMap(([booking, journeys]) =>
    journeys.map((journey, index) =>
      itineraryOf(operation, index === 0 && keepsId.has(booking) ? booking.id : ids.numbered(booking.id), journey),
    ),
  );
}

/** The duties and reserves once the reliefs before `now` are made, and each extra flight has its crew. */
export function advanceCrews(
  { duties = [], reserves }: FleetScenario,
  { reliefs, extraFlights }: Crewing,
  now: number,
): Pick<FleetScenario, "duties" | "reserves"> {
  const made = reliefs.filter(({ ride }) => ride.departure < now);
  const relieved = new Set(made.map(({ duty }) => duty.id));
  const left = reserves?.map((reserve) => ({ ...reserve }));
  for (const { from } of [...made.map(({ ride }) => ride), ...extraFlights]) {
    const reserve = left?.find(({ airport, count }) => airport === from && count > 0);
    if (reserve) reserve.count--;
  }
  return {
    duties: duties.map(({ endBy, ...duty }) =>
      endBy === undefined || relieved.has(duty.id) ? duty : { ...duty, endBy },
    ),
    ...(left && { reserves: left }),
  };
}
