// A plan as the challenge's two solution files.
import { groupBy, sum } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import type { FleetPlan, Rebooking } from "@airside/core/kinds/fleet/schema";
import { type DatedFlight, type Instance, referenceCabin, type Trip } from "./instance.ts";
import { DAY } from "./table.ts";

const CANCELLED = "cancelled";

/** A line of sol_rotations.csv. */
interface Flown extends Omit<DatedFlight, "id" | "vehicle" | "delay" | "left"> {
  aircraft: string;
  surface: boolean;
}

function clock(minutes: number): string {
  const days = Math.floor(minutes / DAY);
  return new Date(minutes * 60_000).toISOString().slice(11, 16) + (days > 0 ? `+${days}` : "");
}

/** Every flight of the instance, and then the ferries under new numbers; by the id that rebookings use. */
function flownOf({ flights, lastFlightNumber }: Instance, { legs }: FleetPlan): Map<string | number, Flown> {
  const flown = new Map<string | number, Flown>();
  for (const { id, vehicle, delay, left, ...flight } of flights) {
    const { surface } = vehicle;
    const fixed = { aircraft: vehicle.id, departure: flight.departure + delay, arrival: flight.arrival + delay };
    flown.set(id, { ...flight, surface, ...(left || surface ? fixed : { aircraft: CANCELLED }) });
  }
  let number = lastFlightNumber;
  for (const { aircraft, flight, id, from, to, ...leg } of legs) {
    const [departure, arrival] = [toMinute(leg.departure), toMinute(leg.arrival)];
    const known = (flight !== undefined && flown.get(flight)) || {
      number: String(++number),
      date: new Date(departure * 60_000).toISOString().slice(2, 10).split("-").reverse().join("/"),
      midnight: departure - (departure % DAY),
      previous: "0",
      surface: false,
    };
    flown.set(flight ?? id ?? number, { ...known, aircraft, from, to, departure, arrival });
  }
  return flown;
}

/** A line of sol_itineraries.csv for each group of a trip, and whether the group is stranded on its way. */
function tripLines(
  trip: Trip,
  rebookings: Rebooking[],
  flown: Map<string | number, Flown>,
): { line: string; strandedOnWay: boolean }[] {
  const { id, direction, fare, cabins, boarded } = trip;
  const booked = trip.flights.map((flight) => flight.id);
  const staying = trip.passengers - sum(rebookings, ({ passengers }) => passengers);
  const asBooked = { itinerary: id, passengers: staying, flights: booked.slice(boarded) };
  return [...rebookings, ...(staying > 0 ? [asBooked] : [])].map((group: Rebooking) => {
    const legs = [...booked.slice(0, boarded), ...group.flights].flatMap((flight, place) => {
      const { number, date, surface } = flown.get(flight) as Flown;
      const usual = cabins[booked.indexOf(flight)];
      // A shuttle has no cabins, so it must not look like a downgrade.
      const cabin = surface
        ? (usual ?? referenceCabin(trip))
        : (group.cabins?.[place - boarded] ?? usual ?? cabins[boarded]);
      return [number, date, cabin];
    });
    const stranded = group.flights.length === 0 && boarded < booked.length;
    const line = [id, direction, fare, group.passengers, ...legs, ...(stranded ? [CANCELLED] : [])].join(" ");
    return { line, strandedOnWay: stranded && boarded > 0 };
  });
}

/** The text of each file, by its name, for a valid plan of `scenarioOf(instance)`. */
export function solutionFiles(instance: Instance, plan: FleetPlan): Record<string, string> {
  const flown = flownOf(instance, plan);
  const rotations = Array.from(
    flown.values(),
    ({ number, from, to, departure, arrival, midnight, previous, date, aircraft }) =>
      [number, from, to, clock(departure - midnight), clock(arrival - midnight), previous, date, aircraft].join(" "),
  );
  const rebookingsOf = groupBy(plan.rebookings ?? [], ({ itinerary }) => itinerary);
  // The organisers' cost checker takes a cancelled trip for one stranded on its way if the line before was: those go last.
  const itineraries = instance.trips
    .flatMap((trip) => tripLines(trip, rebookingsOf.get(trip.id) ?? [], flown))
    .sort((a, b) => Number(a.strandedOnWay) - Number(b.strandedOnWay))
    .map(({ line }) => line);
  const text = (lines: string[]): string => `${[...lines, "#"].join("\n")}\n`;
  return { "sol_rotations.csv": text(rotations), "sol_itineraries.csv": text(itineraries) };
}
