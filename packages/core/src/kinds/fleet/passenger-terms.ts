// What a scenario says of its passengers once the defaults are filled in. Times are as `toMinute` counts.
import { own } from "../../common/lists.ts";
import { perList } from "../../common/per-list.ts";
import { perScenario } from "../../common/per-scenario.ts";
import { toMinute } from "../../common/time.ts";
import type { FleetScenario, Itinerary, PassengerClass } from "./schema.ts";
import {
  costsOf,
  DEFAULT_CABIN,
  type Movement,
  type Service,
  scheduledGap,
  servicesNamed,
  timetableOf,
} from "./terms.ts";

const DEFAULT_CONNECTION_MINUTES = 30;

/** The class of an itinerary that names none. It need not be among `passengerClasses`. */
export const DEFAULT_CLASS = "default";

/** What a class of passengers costs. Itineraries of one class share the object. */
export interface ClassTerms {
  delayMinute: number;
  delaySteps: { afterMinutes: number; cost: number }[];
  /** Without the fare. */
  stranded: number;
  cabinCosts: PassengerClass["cabinCosts"];
  /** Infinity if there is none. */
  maxDelayMinutes: number;
}

/** An itinerary, listed or implied by a flight's `passengers`. */
export interface Booking {
  id: string;
  /** As listed, or as it would be. */
  itinerary: Itinerary;
  passengers: number;
  flights: Service[];
  /** One for each of `flights`. */
  cabins: string[];
  /** What the connection from each of `flights` to the next needs. */
  connections: number[];
  /** How many of `flights` its passengers have boarded. */
  boarded: number;
  /** The rest of `flights`. */
  ahead: Service[];
  /** Where the journey ahead begins. */
  origin: string;
  destination: string;
  dueAt: number;
  terms: ClassTerms;
  /** For each passenger, with the fare. */
  strandedCost: number;
}

/** What a connection that was not booked needs at an airport. */
export function connectionAt({ connectionMinutes: rule }: FleetScenario, airport: string): number {
  if (typeof rule === "number") return rule;
  return own(rule, airport) ?? own(rule, "*") ?? DEFAULT_CONNECTION_MINUTES;
}

/** What a booking's passengers need at `airport` between two legs. An extra flight is no service. */
export function connectionFor(
  scenario: FleetScenario,
  { flights, connections }: Booking,
  airport: string,
  inbound: Service | undefined,
  onward: Service | undefined,
): number {
  const place = onward ? flights.indexOf(onward) : -1;
  return place > 0 && flights[place - 1] === inbound ? connections[place - 1] : connectionAt(scenario, airport);
}

/** When the journey ahead may begin on `first`, which is absent for an extra flight. */
export function readyToLeave(scenario: FleetScenario, booking: Booking, first: Service | undefined): number {
  const last = booking.boarded > 0 ? booking.flights[booking.boarded - 1] : undefined;
  if (!last?.left) return booking.flights[0].departure;
  return last.left.arrival + connectionFor(scenario, booking, booking.origin, last, first);
}

/** When a booking's passengers can leave on `onward`: after `inbound`, or as the first leg ahead if that is absent. */
export function readyOn(
  scenario: FleetScenario,
  booking: Booking,
  inbound: (Movement & { service: Service | undefined }) | undefined,
  onward: Service | undefined,
): number {
  if (!inbound) return readyToLeave(scenario, booking, onward);
  return inbound.arrival + connectionFor(scenario, booking, inbound.to, inbound.service, onward);
}

/** What a class pays a passenger for the steps that a lateness exceeds. */
export function compensation({ delaySteps }: ClassTerms, lateMinutes: number): number {
  let cost = 0;
  for (const step of delaySteps) if (lateMinutes > step.afterMinutes) cost += step.cost;
  return cost;
}

const haulsOf = perScenario(({ hauls = [] }: FleetScenario): Map<string, Map<string, string>> => {
  const byOrigin = new Map<string, Map<string, string>>();
  for (const { from, to, haul } of hauls) byOrigin.set(from, (byOrigin.get(from) ?? new Map()).set(to, haul));
  return byOrigin;
});

/** What a class's `cabinCosts` ask for a cabin on a way, if they say. */
export function classCabinCost(
  scenario: FleetScenario,
  { cabinCosts }: ClassTerms,
  cabin: string,
  { from, to }: Pick<Movement, "from" | "to">,
): number | undefined {
  const cost = own(cabinCosts, cabin);
  if (typeof cost !== "object") return cost;
  const haul = haulsOf(scenario).get(from)?.get(to);
  return haul === undefined ? undefined : own(cost, haul);
}

/** The listed itineraries, then one for each flight that has more `passengers` than they. */
export function itinerariesOf({ itineraries, flights }: FleetScenario): Itinerary[] {
  if (!itineraries) return [];
  const counted = flights.filter(({ passengers, actualDeparture }) => passengers && actualDeparture === undefined);
  if (counted.length === 0) return itineraries;
  const listed = new Map<string, number>();
  for (const itinerary of itineraries)
    for (const id of itinerary.flights) listed.set(id, (listed.get(id) ?? 0) + itinerary.passengers);
  const implied = counted.map(({ id, passengers = 0 }) => ({
    id,
    passengers: passengers - (listed.get(id) ?? 0),
    flights: [id],
  }));
  return itineraries.concat(implied.filter(({ passengers }) => passengers > 0));
}

function classesOf(scenario: FleetScenario): Map<string, ClassTerms> {
  const costs = costsOf(scenario);
  const classes: Record<string, PassengerClass> = { [DEFAULT_CLASS]: {}, ...scenario.passengerClasses };
  const filled = (given: PassengerClass): ClassTerms => ({
    delayMinute: given.delayMinute ?? costs.passengerDelayMinute,
    delaySteps: given.delaySteps ?? [],
    stranded: given.stranded ?? costs.strandedPassenger,
    cabinCosts: given.cabinCosts,
    maxDelayMinutes: given.maxDelayMinutes ?? Infinity,
  });
  return new Map(Object.entries(classes).map(([name, given]) => [name, filled(given)]));
}

function countBoarded(flights: Service[], connections: number[]): number {
  let ready = -Infinity;
  for (const [place, { left }] of flights.entries()) {
    if (!left || left.departure < ready) return place;
    ready = left.arrival + (connections[place] ?? 0);
  }
  return flights.length;
}

type Way = Pick<Booking, "flights" | "connections" | "boarded" | "ahead">;

function wayOn(scenario: FleetScenario, ids: readonly string[], given?: number[]): Way {
  const flights = servicesNamed(timetableOf(scenario), ids);
  const connections =
    given ??
    flights
      .slice(1)
      .map((onward, place) => Math.min(connectionAt(scenario, onward.from), scheduledGap(flights[place], onward)));
  const boarded = countBoarded(flights, connections);
  return { flights, connections, boarded, ahead: boarded === 0 ? flights : flights.slice(boarded) };
}

/** A booking for each of `itinerariesOf` a valid scenario. Those on the same flights, or in the same cabins, share their lists. */
export const bookingsOf = perScenario((scenario: FleetScenario): Booking[] => {
  const classes = classesOf(scenario);
  const usualWay = perList((ids: readonly string[]) => wayOn(scenario, ids));
  const sharedCabins = perList((cabins: readonly string[]) => [...cabins]);
  return itinerariesOf(scenario).map((itinerary): Booking => {
    const { id, passengers, flights: ids, cabins, dueAt, connectionMinutes } = itinerary;
    const { flights, connections, boarded, ahead } = connectionMinutes
      ? wayOn(scenario, ids, connectionMinutes)
      : usualWay(ids);
    const last = flights[flights.length - 1];
    const terms = classes.get(itinerary.class ?? DEFAULT_CLASS) as ClassTerms;
    return {
      id,
      itinerary,
      passengers,
      flights,
      cabins: cabins?.length === flights.length ? cabins : sharedCabins(ids.map(() => cabins?.[0] ?? DEFAULT_CABIN)),
      connections,
      boarded,
      ahead,
      origin: boarded === 0 ? flights[0].from : flights[boarded - 1].to,
      destination: last.to,
      dueAt: dueAt === undefined ? last.arrival : toMinute(dueAt),
      terms,
      strandedCost: terms.stranded + (itinerary.fare ?? 0),
    };
  });
});

/** The bookings that have these ids. */
export function bookingsNamed(scenario: FleetScenario, ids: string[]): Map<string, Booking> {
  const wanted = new Set(ids);
  const named = wanted.size > 0 ? bookingsOf(scenario).filter(({ id }) => wanted.has(id)) : [];
  return new Map(named.map((booking) => [booking.id, booking]));
}

/** For each service, by its index, the bookings that have it ahead. */
export const bookingsAheadOn = perScenario((scenario: FleetScenario): Booking[][] => {
  const byService = Array.from(timetableOf(scenario), (): Booking[] => []);
  for (const booking of bookingsOf(scenario))
    if (booking.passengers > 0) for (const { index } of booking.ahead) byService[index].push(booking);
  return byService;
});
