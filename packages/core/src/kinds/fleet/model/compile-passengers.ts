import { indexById, own, sum } from "../../../common/lists.ts";
import type { Itinerary as Booking, PassengerClass as ClassTerms, FleetScenario } from "../schema.ts";
import { type Ferry, type Flights, NONE } from "./index.ts";
import { type Itinerary, latenessCost, type PassengerClass, type Passengers, pairOf, type Services } from "./people.ts";
import { DEFAULT_CABIN, DEFAULT_CONNECTION, flownTimes, type Source, scheduledMinutes } from "./source.ts";

/** A flight or other service as it was sold, and its actual times if it has gone. */
interface Sold {
  from: number;
  to: number;
  departure: number;
  arrival: number;
  gone: { departure: number; arrival: number } | undefined;
}

/** The flights, the other services and the possible extra flights, in one numbering. */
export function compileServices(source: Source, flights: Flights, ferries: Ferry[][][]): Services {
  const { scenario, airports, hauls, at } = source;
  const others = (scenario.otherServices ?? []).filter(({ departure }) => at(departure) >= 0);
  const rows = flights.ids.map((_, flight) => ({
    from: flights.from[flight],
    to: flights.to[flight],
    earliest: flights.earliest[flight],
    latest: flights.latest[flight],
    minutes: flights.fastest[flight],
  }));
  for (const { from, to, departure, arrival } of others) {
    const times = { earliest: at(departure), latest: at(departure), minutes: at(arrival) - at(departure) };
    rows.push({ from: airports.of(from), to: airports.of(to), ...times });
  }
  const firstExtra = rows.length;
  const extraOf = new Map<number, number>();
  for (const byAirport of scenario.itineraries && scenario.ferriesCarryPassengers ? ferries : []) {
    for (const [from, leaving] of byAirport.entries()) {
      for (const { to, minutes } of leaving) {
        const known = extraOf.get(pairOf(from, to));
        if (known !== undefined) rows[known].minutes = Math.min(rows[known].minutes, minutes);
        else extraOf.set(pairOf(from, to), rows.push({ from, to, earliest: 0, latest: source.until, minutes }) - 1);
      }
    }
  }
  const haulOf = new Map(
    (scenario.hauls ?? []).map(({ from, to, haul }) => [pairOf(airports.of(from), airports.of(to)), hauls.of(haul)]),
  );
  const leaving: number[][] = airports.list.map(() => []);
  for (const [service, { from }] of rows.entries()) leaving[from].push(service);
  const otherAt = (service: number): (typeof others)[number] | undefined =>
    service < flights.count ? undefined : others[service - flights.count];
  return {
    count: rows.length,
    firstOther: flights.count,
    firstExtra,
    ids: [...flights.ids, ...others.map(({ id }) => id)],
    from: new Int32Array(rows.map(({ from }) => from)),
    to: new Int32Array(rows.map(({ to }) => to)),
    earliest: new Int32Array(rows.map(({ earliest }) => earliest)),
    latest: new Int32Array(rows.map(({ latest }) => latest)),
    minutes: new Int32Array(rows.map(({ minutes }) => minutes)),
    haul: new Int32Array(rows.map(({ from, to }) => haulOf.get(pairOf(from, to)) ?? hauls.list.length)),
    seats: new Float64Array(rows.map((_, service) => otherAt(service)?.seats ?? Infinity)),
    fee: new Float64Array(rows.map((_, service) => otherAt(service)?.passengerCost ?? 0)),
    leaving,
    extraOf,
  };
}

/** The listed itineraries, and one for each flight that has more passengers than they account for. */
function allBookings({ itineraries = [], flights }: FleetScenario): Booking[] {
  const listed = new Map<string, number>();
  for (const { flights: ids, passengers } of itineraries)
    for (const id of ids) listed.set(id, (listed.get(id) ?? 0) + passengers);
  const rest = flights
    .filter(({ actualDeparture }) => actualDeparture === undefined)
    .map(({ id, passengers = 0 }) => ({ id, passengers: passengers - (listed.get(id) ?? 0), flights: [id] }));
  return [...itineraries, ...rest].filter(({ passengers }) => passengers > 0);
}

function soldServices(source: Source): Map<string, Sold> {
  const { scenario, airports, at } = source;
  const sold = new Map<string, Sold>();
  for (const flight of scenario.flights) {
    const departure = at(flight.departure);
    const times = { departure, arrival: departure + scheduledMinutes(flight), gone: flownTimes(source, flight) };
    sold.set(flight.id, { from: airports.of(flight.from), to: airports.of(flight.to), ...times });
  }
  for (const { id, from, to, departure, arrival } of scenario.otherServices ?? []) {
    const times = { departure: at(departure), arrival: at(arrival) };
    const gone = times.departure < 0 ? times : undefined;
    sold.set(id, { from: airports.of(from), to: airports.of(to), ...times, gone });
  }
  return sold;
}

function compileClass({ costs, cabins, hauls }: Source, terms: ClassTerms): PassengerClass {
  const costsOn = (haul: string | undefined): number[] =>
    cabins.list.map((cabin) => {
      const cost = own(terms.cabinCosts, cabin);
      return (typeof cost !== "object" ? cost : haul === undefined ? undefined : own(cost, haul)) ?? Number.NaN;
    });
  return {
    delayMinute: terms.delayMinute ?? costs.passengerDelayMinute,
    steps: (terms.delaySteps ?? []).toSorted((a, b) => a.afterMinutes - b.afterMinutes),
    cabinCosts: [...hauls.list, undefined].map(costsOn),
  };
}

function connectionTimes({ scenario: { connectionMinutes: rule = DEFAULT_CONNECTION }, airports }: Source): Int32Array {
  return Int32Array.from(airports.list, (airport) =>
    typeof rule === "number" ? rule : (own(rule, airport) ?? own(rule, "*") ?? DEFAULT_CONNECTION),
  );
}

/** Where each itinerary's passengers are, and what is ahead of them. */
export function compilePassengers(source: Source, services: Services): Passengers {
  const { scenario, costs } = source;
  const sold = soldServices(source);
  const serviceOf = indexById(services.ids);
  const connection = connectionTimes(source);
  const classes = new Map<string, PassengerClass>();
  const itineraries: Itinerary[] = [];
  const arrived: number[] = [];
  for (const booking of allBookings(scenario)) {
    const { id, passengers, class: name = "default" } = booking;
    const terms = own(scenario.passengerClasses, name) ?? {};
    const fareClass = classes.get(name) ?? compileClass(source, terms);
    classes.set(name, fareClass);
    const legs = booking.flights.map((flight) => sold.get(flight) as Sold);
    const cabins = legs.map((_, leg) =>
      source.cabins.of(booking.cabins?.[leg] ?? booking.cabins?.[0] ?? DEFAULT_CABIN),
    );
    const connections = legs.map(({ from, departure }, leg) => {
      if (leg === 0) return 0;
      const scheduled = Math.max(0, departure - legs[leg - 1].arrival);
      return booking.connectionMinutes?.[leg - 1] ?? Math.min(connection[from], scheduled);
    });
    let boarded = 0;
    let landed = -Infinity;
    for (const { gone } of legs) {
      if (!gone || gone.departure < landed + connections[boarded]) break;
      landed = gone.arrival;
      boarded++;
    }
    const last = legs[legs.length - 1];
    const due = booking.dueAt === undefined ? last.arrival : source.at(booking.dueAt);
    if (boarded === legs.length) {
      arrived.push(passengers * latenessCost({ due, latestArrival: Infinity, fareClass }, landed));
      continue;
    }
    const next = legs[boarded];
    itineraries.push({
      id,
      passengers,
      origin: next.from,
      destination: last.to,
      booked: booking.flights.slice(boarded).map((flight) => serviceOf.get(flight) ?? NONE),
      cabins: cabins.slice(boarded),
      stops: legs.slice(boarded).map(({ to }) => to),
      connections: connections.slice(boarded),
      anyCabins: cabins,
      ready: Math.max(0, boarded === 0 ? next.departure : landed + connection[next.from]),
      readyAsBooked: Math.max(0, boarded === 0 ? next.departure : landed + connections[boarded]),
      due,
      latestArrival: due + (terms.maxDelayMinutes ?? Infinity),
      fareClass,
      strandedCost: (terms.stranded ?? costs.strandedPassenger) + (booking.fare ?? 0),
    });
  }
  const load = sum(itineraries, ({ passengers, booked }) => passengers * booked.length);
  const meanLoad = Math.max(1, load / Math.max(1, new Set(itineraries.flatMap(({ booked }) => booked)).size));
  return { itineraries, meanLoad, cabins: source.cabins.list, connection, fixedCost: sum(arrived) };
}
