import { counted, formatNumber, listed } from "../../../common/format.ts";
import type { Note } from "../../../result.ts";
import {
  asBooked,
  bookedCabin,
  cabinOn,
  isRerouted,
  isStranded,
  type Journey,
  lateness,
  obstacleTo,
} from "../evaluate/journey.ts";
import type { Travel } from "../evaluate/passengers.ts";
import type { Operation, Ride } from "../evaluate/rotations.ts";
import type { Rebooking } from "../schema.ts";
import { type Alternatives, freeSeats, journeyCost } from "./alternatives.ts";

function instruction({ show, timetable }: Operation, journey: Journey): string {
  const { booking, passengers } = journey;
  const who = `${counted(passengers, "passenger")} of ${timetable.has(booking.id) ? "flight" : "itinerary"} ${booking.id}`;
  if (isStranded(journey))
    return `Refund or find another carrier for ${who}, from ${booking.origin} to ${booking.destination}.`;
  const rides = journey.rides as Ride[];
  const otherCabin = (ride: Ride, place: number): string => {
    const cabin = cabinOn(journey, place, ride);
    const usual = bookedCabin(booking, ride) ?? booking.cabins[booking.boarded];
    return ride.service?.other || cabin === usual ? "" : ` in ${cabin}`;
  };
  if (!isRerouted(journey))
    return `Seat ${who} on ${listed(rides.map((ride, place) => ride.id + otherCabin(ride, place)))}.`;
  const legs = rides.map(
    (ride, place) => `${ride.id}${otherCabin(ride, place)} from ${ride.from} at ${show(ride.departure)}`,
  );
  const late = lateness(journey);
  return `Rebook ${who} on ${legs.join(", then ")}, to reach ${booking.destination} ${late > 0 ? `${late} min late` : "on time"}.`;
}

/** Why a group cannot travel as booked, as a clause; nothing if some of it could. */
function whyNotAsBooked(operation: Operation, { loads }: Travel, journey: Journey): string | undefined {
  const booked = asBooked(operation, journey.booking, journey.passengers);
  const obstacle = obstacleTo(operation, booked);
  if (obstacle) return obstacle.detail;
  for (const [place, ride] of (booked.rides as Ride[]).entries()) {
    const cabin = cabinOn(booked, place, ride);
    const ownPlace = journey.rides.indexOf(ride);
    const hasSeat = ownPlace >= 0 && (ride.service?.other || cabinOn(journey, ownPlace, ride) === cabin);
    if (!hasSeat && loads.free(ride, cabin) <= 0)
      return `${ride.id} is full${ride.service?.other ? "" : ` in ${cabin}`}`;
  }
  return undefined;
}

function whyNoOtherWay(operation: Operation, { loads }: Travel, alternatives: Alternatives, journey: Journey): string {
  const { destination, terms, strandedCost } = journey.booking;
  let full = false;
  for (const other of alternatives.from(journey, 0)) {
    const late = lateness(other);
    if (late > terms.maxDelayMinutes) {
      if (full) break;
      return `The next way to ${destination} arrives ${late} min late, and at most ${terms.maxDelayMinutes} are allowed.`;
    }
    full = freeSeats(loads, other) <= 0;
    if (full) continue;
    const each = journeyCost(operation, { ...other, passengers: 1 });
    const costs = `${formatNumber(each)} each, against ${formatNumber(strandedCost)} for stranding`;
    return `The first way with a free seat, on ${listed(other.flights)}, costs ${costs}.`;
  }
  if (full) return `The ways of one or two legs that reach ${destination} in time are full in their cabin.`;
  return `No way of one or two legs reaches ${destination} after that.`;
}

/** The rebookings of a valid plan, each with its instruction, reason and cost; and a warning of needless stranding. */
export function explainRebookings(
  operation: Operation,
  travel: Travel,
  alternatives: Alternatives,
): { rebookings: Rebooking[]; warnings: Note[] } {
  const byChoice: Journey[] = [];
  const rebookings = Array.from(travel.rebooked, ([{ itinerary, passengers, flights, cabins }, journey]): Rebooking => {
    const stranded = isStranded(journey);
    const hindrance = whyNotAsBooked(operation, travel, journey);
    let reason = "The booked journey works and has seats, but the plan does not use it.";
    if (hindrance) reason = `They cannot travel as booked: ${hindrance}.`;
    if (stranded && hindrance) reason += ` ${whyNoOtherWay(operation, travel, alternatives, journey)}`;
    if (!hindrance) {
      const asPlanned = journeyCost(operation, asBooked(operation, journey.booking, passengers));
      const more = asPlanned - journeyCost(operation, journey);
      if (more > 0) reason = `The booked journey works and has seats, but costs ${formatNumber(more)} more.`;
      if (stranded) byChoice.push(journey);
    }
    return {
      itinerary,
      passengers,
      flights,
      ...(cabins && { cabins }),
      detail: instruction(operation, journey),
      reason,
      ...(!stranded && { lateMinutes: lateness(journey) }),
      cost: journeyCost(operation, journey),
    };
  });
  const ids = [...new Set(byChoice.map(({ booking }) => booking.id))];
  const detail =
    `Passengers of ${listed(ids)} are stranded, though their booked journey works and has seats. ` +
    'To keep them on it, make stranding cost more than their lateness: raise "strandedPassenger" or their class\'s "stranded".';
  return { rebookings, warnings: ids.length > 0 ? [{ code: "strandedByChoice", detail, ids }] : [] };
}
