import { groupBy } from "../../../common/lists.ts";
import { toMinute } from "../../../common/time.ts";
import type { FleetPlan, FleetScenario, MovedSlot } from "../schema.ts";
import type { Movement, Service } from "../terms.ts";
import { type AircraftFacts, type Downtime, type Facts, factsOf, type OpenFlight } from "./facts.ts";

/** A leg of a plan, with its times as `toMinute` counts. */
export interface TimedLeg extends Movement {
  aircraft: string;
  ferry: boolean;
  flightId: string | undefined;
  /** What rebookings call a ferry that carries passengers. */
  ferryId: string | undefined;
  /** Absent for a ferry, and for an id that is no open flight. */
  open: OpenFlight | undefined;
}

/** An entry of `unavailable`, where a plan has it. */
export interface PlacedDowntime extends Downtime {
  /** The minutes by which the plan puts it off. */
  putOff: number;
  /** Whether it is a maintenance slot that the plan can and must still meet. */
  binding: boolean;
}

/** What one aircraft does under a plan. */
export interface Rotation extends AircraftFacts {
  /** Where it is before the plan's first leg, if anything says so. */
  start: string | undefined;
  legs: TimedLeg[];
  /** One for each of `downtimes`. */
  outages: PlacedDowntime[];
}

/** A flight, an extra flight or another service, as it goes or went under a plan. */
export interface Ride extends Movement {
  id: string;
  /** Absent for an extra flight. */
  service: Service | undefined;
  /** Absent for another service. */
  aircraft: string | undefined;
  left: boolean;
}

/** A plan, valid or not, laid out by aircraft beside the facts of its scenario. */
export interface Operation extends Facts {
  plan: FleetPlan;
  /** In order of departure, those on unknown aircraft too. */
  legs: TimedLeg[];
  cancelled: string[];
  rotations: Rotation[];
  /** By the index of each service; absent for a flight that does not fly. */
  rides: (Ride | undefined)[];
}

function placeDowntimes({ downtimes, free }: AircraftFacts, moves: MovedSlot[]): PlacedDowntime[] {
  return downtimes.map((downtime, index) => {
    const from = toMinute(moves.find(({ slot }) => slot === index)?.from ?? downtime.from);
    const putOff = from - downtime.from;
    return {
      ...downtime,
      from,
      to: downtime.to + putOff,
      putOff,
      binding: downtime.airport !== undefined && from >= free,
    };
  });
}

/** `movement` as something that passengers and crews can be on. */
export function rideOf(
  id: string,
  { from, to, departure, arrival }: Movement,
  aircraft?: string,
  service?: Service,
): Ride {
  return { id, service, aircraft, from, to, departure, arrival, left: service?.left !== undefined };
}

function ridesOf({ timetable }: Facts, legs: TimedLeg[]): (Ride | undefined)[] {
  const rides = [...timetable.values()].map((service) => {
    const fixed = service.left ?? (service.other && service);
    return fixed && rideOf(service.id, fixed, service.flight?.aircraft, service);
  });
  for (const leg of legs) {
    const service = leg.open?.service;
    if (service) rides[service.index] = rideOf(service.id, leg, leg.aircraft, service);
  }
  return rides;
}

/** Lays a plan out by aircraft, whatever rules it breaks. */
export function readPlan(scenario: FleetScenario, plan: FleetPlan): Operation {
  const facts = factsOf(scenario);
  const legs = plan.legs
    .map(({ aircraft, flight, ferry = false, id, from, to, departure, arrival }): TimedLeg => {
      const flightId = ferry ? undefined : flight;
      const open = flightId === undefined ? undefined : facts.open.get(flightId);
      const ferryId = ferry ? id : undefined;
      return {
        aircraft,
        ferry,
        flightId,
        ferryId,
        open,
        from,
        to,
        departure: toMinute(departure),
        arrival: toMinute(arrival),
      };
    })
    .sort((a, b) => a.departure - b.departure);
  const legsOf = groupBy(legs, ({ aircraft }) => aircraft);
  const movesOf = groupBy(plan.movedSlots ?? [], ({ aircraft }) => aircraft);
  const rotations = Array.from(facts.fleet, ([id, known]): Rotation => {
    const own = legsOf.get(id) ?? [];
    const outages = placeDowntimes(known, movesOf.get(id) ?? []);
    const firstSlot = outages.find(({ binding }) => binding);
    const start = known.flown.at(-1)?.to ?? known.origin ?? own[0]?.from ?? firstSlot?.airport;
    return { ...known, legs: own, outages, start };
  });
  const cancelled = (plan.cancelled ?? []).map(({ flight }) => flight);
  return { ...facts, plan, legs, cancelled, rotations, rides: ridesOf(facts, legs) };
}

/** Whether a flight is on another aircraft than planned. */
export function isSwap({ open, aircraft }: TimedLeg): boolean {
  return (open?.flight.aircraft ?? aircraft) !== aircraft;
}
