// One group's way from where it is to where it is going: whether it works, and what it costs.
import { type Booking, classCabinCost, compensation, readyOn } from "../passenger-terms.ts";
import type { Operation, Ride } from "./rotations.ts";

/** Passengers of one booking who travel together on all that is ahead. */
export interface Journey {
  booking: Booking;
  passengers: number;
  /** Ids, as the plan or the booking has them. */
  flights: readonly string[];
  /** One for each of `flights`; absent where there is no such leg. */
  rides: (Ride | undefined)[];
  /** Those that the plan chose. */
  cabins: string[] | undefined;
}

/** Why a journey does not work. `detail` is a clause that can follow "because". */
export interface Obstacle {
  code: "cannotBoard" | "journeyContinuity" | "missedConnection" | "passengerDelayCap";
  detail: string;
  ids: string[];
}

/** The passengers' parts of a plan's cost. */
export interface TravelCosts {
  passengerDelay: number;
  delayCompensation: number;
  strandedPassengers: number;
  rebookedPassengers: number;
  cabinChanges: number;
  otherServices: number;
}

export function noTravelCosts(): TravelCosts {
  return {
    passengerDelay: 0,
    delayCompensation: 0,
    strandedPassengers: 0,
    rebookedPassengers: 0,
    cabinChanges: 0,
    otherServices: 0,
  };
}

/** The journey of passengers who keep their booking. */
export function asBooked({ rides }: Pick<Operation, "rides">, booking: Booking, passengers: number): Journey {
  const { itinerary, boarded, ahead } = booking;
  const flights = boarded === 0 ? itinerary.flights : itinerary.flights.slice(boarded);
  return { booking, passengers, flights, rides: ahead.map(({ index }) => rides[index]), cabins: undefined };
}

export function isStranded({ booking, flights }: Journey): boolean {
  return flights.length === 0 && booking.ahead.length > 0;
}

/** Whether it takes other flights than those ahead. */
export function isRerouted({ booking: { ahead }, flights }: Journey): boolean {
  return flights.length !== ahead.length || ahead.some(({ id }, place) => id !== flights[place]);
}

/** The cabin booked on a ride, if it was booked. */
export function bookedCabin({ flights, cabins }: Booking, { service }: Ride): string | undefined {
  const place = service ? flights.indexOf(service) : -1;
  return place < 0 ? undefined : cabins[place];
}

/** The cabin on the ride at `place` of a journey. */
export function cabinOn({ booking, cabins }: Journey, place: number, ride: Ride): string {
  return cabins?.[place] ?? bookedCabin(booking, ride) ?? booking.cabins[booking.boarded];
}

/** How late a journey that is not stranded arrives. */
export function lateness({ booking, rides }: Journey): number {
  const last = rides.length > 0 ? rides[rides.length - 1] : booking.flights[booking.flights.length - 1].left;
  return last ? Math.max(0, last.arrival - booking.dueAt) : 0;
}

function boardingObstacle(
  { scenario, timetable }: Operation,
  id: string,
  ride: Ride | undefined,
): Obstacle | undefined {
  const cannotBoard = (why: string): Obstacle => ({ code: "cannotBoard", detail: `${id} ${why}`, ids: [id] });
  if (!ride) return cannotBoard(timetable.has(id) ? "is cancelled" : "is in neither the scenario nor the plan");
  if (ride.left) return cannotBoard("has left");
  return ride.service || scenario.ferriesCarryPassengers
    ? undefined
    : cannotBoard("is a ferry, and takes no passengers");
}

function timingObstacle(
  operation: Operation,
  booking: Booking,
  inbound: Ride | undefined,
  ride: Ride,
): Obstacle | undefined {
  const { scenario, show } = operation;
  const ready = readyOn(scenario, booking, inbound, ride.service);
  if (ride.departure >= ready) return undefined;
  const landed =
    inbound ?? (booking.boarded > 0 ? operation.rides[booking.flights[booking.boarded - 1].index] : undefined);
  const leaves = `${ride.id} leaves ${ride.from} at ${show(ride.departure)}`;
  const detail = landed
    ? `${leaves}, ${ready - ride.departure} min too soon for the connection from ${landed.id}`
    : `${leaves}, before the booked journey begins`;
  return { code: "missedConnection", detail, ids: landed ? [ride.id, landed.id] : [ride.id] };
}

/** The first thing that stops a journey that is not stranded, seats aside. */
export function obstacleTo(operation: Operation, journey: Journey): Obstacle | undefined {
  const { booking, flights, rides } = journey;
  if (booking.ahead.length === 0) return undefined;
  let airport = booking.origin;
  let inbound: Ride | undefined;
  for (let place = 0; place < rides.length; place++) {
    const ride = rides[place];
    const closed = ride?.service && !ride.left ? undefined : boardingObstacle(operation, flights[place], ride);
    if (closed || !ride) return closed;
    if (ride.from !== airport) {
      const detail = `${ride.id} leaves ${ride.from}, and they are at ${airport}`;
      return { code: "journeyContinuity", detail, ids: [ride.id] };
    }
    const missed = timingObstacle(operation, booking, inbound, ride);
    if (missed) return missed;
    airport = ride.to;
    inbound = ride;
  }
  if (airport !== booking.destination)
    return { code: "journeyContinuity", detail: `the journey ends at ${airport}, not ${booking.destination}`, ids: [] };
  const late = lateness(journey);
  const most = booking.terms.maxDelayMinutes;
  if (late <= most) return undefined;
  return {
    code: "passengerDelayCap",
    detail: `they would be ${late} min late, and at most ${most} are allowed`,
    ids: [],
  };
}

function cabinCost({ scenario, costs }: Operation, booking: Booking, ride: Ride, cabin: string): number {
  const booked = bookedCabin(booking, ride);
  if (cabin === booked) return 0;
  const free = booked === undefined && booking.cabins.includes(cabin);
  return classCabinCost(scenario, booking.terms, cabin, ride) ?? (free ? 0 : costs.cabinChange);
}

/** Adds what a whole group costs to `total`. */
export function addJourneyCosts(operation: Operation, journey: Journey, total: TravelCosts): void {
  const { booking, passengers, rides } = journey;
  if (isStranded(journey)) {
    total.strandedPassengers += passengers * booking.strandedCost;
    return;
  }
  const late = lateness(journey);
  total.passengerDelay += passengers * late * booking.terms.delayMinute;
  total.delayCompensation += passengers * compensation(booking.terms, late);
  if (isRerouted(journey)) total.rebookedPassengers += passengers * operation.costs.rebookedPassenger;
  for (let place = 0; place < rides.length; place++) {
    const ride = rides[place];
    if (!ride) continue;
    const other = ride.service?.other;
    if (!other) total.cabinChanges += passengers * cabinCost(operation, booking, ride, cabinOn(journey, place, ride));
    else if (bookedCabin(booking, ride) === undefined) total.otherServices += passengers * (other.passengerCost ?? 0);
  }
}
