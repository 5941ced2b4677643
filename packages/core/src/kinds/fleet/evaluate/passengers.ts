import { counted } from "../../../common/format.ts";
import type { Note } from "../../../result.ts";
import { type Booking, bookingsNamed, bookingsOf } from "../passenger-terms.ts";
import type { Rebooking } from "../schema.ts";
import { seatsIn } from "../terms.ts";
import {
  addJourneyCosts,
  asBooked,
  cabinOn,
  isRerouted,
  isStranded,
  type Journey,
  lateness,
  noTravelCosts,
  obstacleTo,
  type TravelCosts,
} from "./journey.ts";
import { type Operation, type Ride, rideOf } from "./rotations.ts";

/** The one cabin of another service, whose seats are for all. */
const ANY_CABIN = "";

/** The seats taken on each ride. */
export class Loads {
  private readonly taken = new Map<Ride, Map<string, number>>();
  private readonly fleet: Operation["fleet"];

  constructor({ fleet }: Operation) {
    this.fleet = fleet;
  }

  /** Gives a group its seats, whether or not they are free. */
  seat(journey: Journey): void {
    for (let place = 0; place < journey.rides.length; place++) {
      const ride = journey.rides[place];
      if (!ride) continue;
      const cabin = ride.aircraft === undefined ? ANY_CABIN : cabinOn(journey, place, ride);
      const cabins = this.taken.get(ride);
      if (cabins) cabins.set(cabin, (cabins.get(cabin) ?? 0) + journey.passengers);
      else this.taken.set(ride, new Map([[cabin, journey.passengers]]));
    }
  }

  /** Negative where a cabin is overfull. */
  free(ride: Ride, cabin: string): number {
    const taken = this.taken.get(ride)?.get(ride.aircraft === undefined ? ANY_CABIN : cabin) ?? 0;
    return this.seats(ride, cabin) - taken;
  }

  violations(): Note[] {
    const violations: Note[] = [];
    for (const [ride, cabins] of this.taken) {
      for (const [cabin, taken] of cabins) {
        const seats = this.seats(ride, cabin);
        if (taken <= seats) continue;
        const where = cabin === ANY_CABIN ? "" : ` in ${cabin}`;
        const detail = `${ride.id} has ${counted(taken, "passenger")}${where}, and ${counted(seats, "seat")}.`;
        violations.push({ code: "seats", detail, ids: [ride.id] });
      }
    }
    return violations;
  }

  private seats({ aircraft, service }: Ride, cabin: string): number {
    const flying = aircraft === undefined ? undefined : this.fleet.get(aircraft);
    return flying ? seatsIn(flying.aircraft, cabin) : (service?.other?.seats ?? Infinity);
  }
}

/** How the passengers fare under a plan, valid or not. */
export interface Travel {
  counts: Record<"strandedPassengers" | "rebookedPassengers" | "latePassengers" | "passengerDelayMinutes", number>;
  costs: TravelCosts;
  violations: Note[];
  /** The journey of each of the plan's rebookings that is sound, in the plan's order. */
  rebooked: Map<Rebooking, Journey>;
  /** For each booking that has rebookings, the passengers in them. */
  moved: Map<Booking, number>;
  loads: Loads;
}

function extraFlightsOf({ legs, timetable }: Operation, violations: Note[]): Map<string, Ride> {
  const extraFlights = new Map<string, Ride>();
  for (const leg of legs) {
    const id = leg.ferryId;
    if (id === undefined) continue;
    if (timetable.has(id) || extraFlights.has(id))
      violations.push({ code: "ferryId", detail: `The id ${id} of a ferry of ${leg.aircraft} is taken.`, ids: [id] });
    extraFlights.set(id, rideOf(id, leg, leg.aircraft));
  }
  return extraFlights;
}

function readRebookings(operation: Operation, { rebooked, moved, violations }: Travel): void {
  const { scenario, plan, timetable } = operation;
  const extraFlights = extraFlightsOf(operation, violations);
  const rideNamed = (id: string): Ride | undefined => {
    const service = timetable.get(id);
    return service ? operation.rides[service.index] : extraFlights.get(id);
  };
  const refuse = (id: string, fault: string): void => {
    violations.push({ code: "rebooking", detail: `Itinerary ${id} ${fault}.`, ids: [id] });
  };
  const { rebookings = [] } = plan;
  const bookings = bookingsNamed(
    scenario,
    rebookings.map(({ itinerary }) => itinerary),
  );
  for (const rebooking of rebookings) {
    const { itinerary, passengers, flights, cabins } = rebooking;
    const booking = bookings.get(itinerary);
    if (!booking) refuse(itinerary, "is not in the scenario");
    else if (!Number.isInteger(passengers) || passengers < 1)
      refuse(itinerary, `has a group of ${passengers}, but a group is one or more whole passengers`);
    else if (booking.ahead.length === 0) refuse(itinerary, "has boarded its last flight, and cannot be rebooked");
    else {
      rebooked.set(rebooking, { booking, passengers, flights, rides: flights.map(rideNamed), cabins });
      moved.set(booking, (moved.get(booking) ?? 0) + passengers);
    }
  }
  for (const [{ id, passengers }, count] of moved)
    if (count > passengers) refuse(id, `has ${counted(passengers, "passenger")}, and its groups have ${count}`);
}

function follow(operation: Operation, journey: Journey, { counts, costs, loads, violations }: Travel): void {
  const { booking, passengers } = journey;
  addJourneyCosts(operation, journey, costs);
  if (isStranded(journey)) {
    counts.strandedPassengers += passengers;
    return;
  }
  const late = lateness(journey);
  counts.passengerDelayMinutes += late * passengers;
  if (late > 0) counts.latePassengers += passengers;
  const rerouted = isRerouted(journey);
  if (rerouted) counts.rebookedPassengers += passengers;
  loads.seat(journey);
  const obstacle = obstacleTo(operation, journey);
  if (!obstacle) return;
  const who = `${counted(passengers, "passenger")} of itinerary ${booking.id}`;
  const detail = `${who} cannot travel as ${rerouted ? "rebooked" : "booked"}: ${obstacle.detail}.`;
  violations.push({ code: obstacle.code, detail, ids: [booking.id, ...obstacle.ids] });
}

/** Follows every passenger to where the plan takes them. */
export function followPassengers(operation: Operation): Travel {
  const travel: Travel = {
    counts: { strandedPassengers: 0, rebookedPassengers: 0, latePassengers: 0, passengerDelayMinutes: 0 },
    costs: noTravelCosts(),
    violations: [],
    rebooked: new Map(),
    moved: new Map(),
    loads: new Loads(operation),
  };
  readRebookings(operation, travel);
  for (const journey of travel.rebooked.values()) follow(operation, journey, travel);
  for (const booking of bookingsOf(operation.scenario)) {
    const staying = booking.passengers - (travel.moved.get(booking) ?? 0);
    if (staying > 0) follow(operation, asBooked(operation, booking, staying), travel);
  }
  for (const violation of travel.loads.violations()) travel.violations.push(violation);
  return travel;
}
