import { entryOf, own, sum } from "../../../common/lists.ts";
import { perList } from "../../../common/per-list.ts";
import { DEFAULT_CLASS, itinerariesOf } from "../passenger-terms.ts";
import type { PassengerClass as ClassTerms, Flight, OtherService } from "../schema.ts";
import { type Ferry, type Flights, NEVER, NONE } from "./index.ts";
import { type Itinerary, latenessCost, type PassengerClass, type Passengers, pairOf, type Services } from "./people.ts";
import { DEFAULT_CABIN, DEFAULT_CONNECTION, flownTimes, type Source, scheduledMinutes } from "./source.ts";

/** A flight or other service as it was sold, and its actual times if it has gone. */
interface Sold {
  /** NONE if it has gone or was already cancelled. */
  service: number;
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

function soldServices(source: Source, services: Services): Map<string, Sold> {
  const { scenario, airports, at } = source;
  const sold = new Map<string, Sold>();
  const add = ({ id, from, to }: Flight | OtherService, departure: number, arrival: number, gone: Sold["gone"]): void =>
    void sold.set(id, { service: NONE, from: airports.of(from), to: airports.of(to), departure, arrival, gone });
  for (const flight of scenario.flights) {
    const departure = at(flight.departure);
    add(flight, departure, departure + scheduledMinutes(flight), flownTimes(source, flight));
  }
  for (const other of scenario.otherServices ?? []) {
    const [departure, arrival] = [at(other.departure), at(other.arrival)];
    add(other, departure, arrival, departure < 0 ? { departure, arrival } : undefined);
  }
  for (const [service, id] of services.ids.entries()) (sold.get(id) as Sold).service = service;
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

/** How far passengers have come on some flights, and what is ahead of them. */
interface Way {
  boarded: number;
  /** When the last flight that they boarded lands, and when the last of all was to. */
  landed: number;
  due: number;
  ahead?: Pick<Itinerary, "origin" | "destination" | "booked" | "stops" | "connections" | "ready" | "readyAsBooked">;
}

function compileWay(legs: Sold[], connection: Int32Array, given?: number[]): Way {
  const connections = legs.map(({ from, departure }, leg) =>
    leg === 0 ? 0 : (given?.[leg - 1] ?? Math.min(connection[from], Math.max(0, departure - legs[leg - 1].arrival))),
  );
  let boarded = 0;
  let landed = -NEVER;
  for (const { gone } of legs) {
    if (!gone || (boarded > 0 && gone.departure < landed + connections[boarded])) break;
    landed = gone.arrival;
    boarded++;
  }
  const last = legs[legs.length - 1];
  const left = legs.slice(boarded);
  const [next] = left;
  const ahead = next && {
    origin: next.from,
    destination: last.to,
    booked: left.map(({ service }) => service),
    stops: left.map(({ to }) => to),
    connections: connections.slice(boarded),
    ready: Math.max(0, boarded === 0 ? next.departure : landed + connection[next.from]),
    readyAsBooked: Math.max(0, boarded === 0 ? next.departure : landed + connections[boarded]),
  };
  return { boarded, landed, due: last.arrival, ahead };
}

function meanLoad(itineraries: Itinerary[], services: Services): number {
  const booked = new Uint8Array(services.count - NONE);
  let load = 0;
  for (const itinerary of itineraries) {
    load += itinerary.passengers * itinerary.booked.length;
    for (const service of itinerary.booked) booked[service - NONE] = 1;
  }
  return Math.max(1, load / Math.max(1, sum(booked)));
}

/** Where each itinerary's passengers are, and what is ahead of them. Itineraries that have equal lists share them. */
export function compilePassengers(source: Source, services: Services): Passengers {
  const { scenario, costs } = source;
  const sold = soldServices(source, services);
  const connection = connectionTimes(source);
  const wayOn = (ids: readonly string[], given?: number[]): Way =>
    compileWay(
      ids.map((id) => sold.get(id) as Sold),
      connection,
      given,
    );
  const usualWay = perList(wayOn);
  const shared = perList((cabins: readonly number[]) => [...cabins]);
  const classes = new Map<string, PassengerClass>();
  const itineraries: Itinerary[] = [];
  let fixedCost = 0;
  for (const booking of itinerariesOf(scenario)) {
    const { id, passengers, flights, connectionMinutes, class: name = DEFAULT_CLASS } = booking;
    if (passengers === 0) continue;
    const terms = own(scenario.passengerClasses, name) ?? {};
    const fareClass = entryOf(classes, name, () => compileClass(source, terms));
    const way = connectionMinutes ? wayOn(flights, connectionMinutes) : usualWay(flights);
    const { boarded, ahead } = way;
    const due = booking.dueAt === undefined ? way.due : source.at(booking.dueAt);
    if (!ahead) {
      fixedCost += passengers * latenessCost({ due, latestArrival: Infinity, fareClass }, way.landed);
      continue;
    }
    const cabins = shared(
      flights.map((_, leg) => source.cabins.of(booking.cabins?.[leg] ?? booking.cabins?.[0] ?? DEFAULT_CABIN)),
    );
    itineraries.push({
      id,
      passengers,
      origin: ahead.origin,
      destination: ahead.destination,
      booked: ahead.booked,
      cabins: boarded === 0 ? cabins : shared(cabins.slice(boarded)),
      stops: ahead.stops,
      connections: ahead.connections,
      anyCabins: cabins,
      ready: ahead.ready,
      readyAsBooked: ahead.readyAsBooked,
      due,
      latestArrival: due + (terms.maxDelayMinutes ?? Infinity),
      fareClass,
      strandedCost: (terms.stranded ?? costs.strandedPassenger) + (booking.fare ?? 0),
    });
  }
  return { itineraries, meanLoad: meanLoad(itineraries, services), cabins: source.cabins.list, connection, fixedCost };
}
