import type { Result, Scenario } from "@airside/core";
import { toMinute } from "@airside/core/common/time";
import type { Flight, Leg } from "@airside/core/kinds/fleet/schema";
import { minutesOf, nowOf } from "@airside/core/kinds/fleet/terms";
import { Clock } from "../common/clock.ts";

/** Who flies a leg, and between which minutes. */
export interface Slot {
  aircraft: string;
  departure: number;
  arrival: number;
}

/** A flight as it was scheduled and as a plan has it. */
export interface FlightView {
  flight: Flight;
  scheduled: { departure: number; arrival: number };
  state: "flown" | "flies" | "cancelled";
  /** Absent when cancelled. */
  slot?: Slot;
  /** Against the schedule, so with what was known before the solve. */
  delay: number;
  addedDelay: number;
  swapped: boolean;
}

export type FerryView = Slot & Pick<Leg, "from" | "to">;

/** A scenario joined with a plan for it, with all times as minutes. */
export interface PlanView {
  scenario: Scenario<"fleet">;
  clock: Clock;
  now: number;
  flights: Map<string, FlightView>;
  ferries: FerryView[];
}

function slotOf({ aircraft, departure, arrival }: Leg): Slot {
  return { aircraft, departure: toMinute(departure), arrival: toMinute(arrival) };
}

function viewFlight(flight: Flight, plannedType: string | undefined, leg: Leg | undefined): FlightView {
  const departure = toMinute(flight.departure);
  const minutes = minutesOf(flight, plannedType ?? "");
  const unchanged = {
    flight,
    scheduled: { departure, arrival: departure + minutes },
    delay: 0,
    addedDelay: 0,
    swapped: false,
  };
  if (flight.actualDeparture !== undefined) {
    const left = toMinute(flight.actualDeparture);
    const slot = { aircraft: flight.aircraft ?? "", departure: left, arrival: left + minutes };
    return { ...unchanged, state: "flown", slot, delay: Math.max(0, left - departure) };
  }
  if (leg === undefined) return { ...unchanged, state: "cancelled" };
  const slot = slotOf(leg);
  const delay = slot.departure - departure;
  const swapped = flight.aircraft !== undefined && flight.aircraft !== leg.aircraft;
  return { ...unchanged, state: "flies", slot, delay, addedDelay: delay - (flight.delayMinutes ?? 0), swapped };
}

/** Joins a scenario with a plan for it. A flight that has neither left nor a leg is cancelled. */
export function viewPlan(scenario: Scenario<"fleet">, { legs = [] }: Pick<Result<"fleet">, "legs">): PlanView {
  const types = new Map(scenario.aircraft.map(({ id, type }) => [id, type]));
  const legOf = new Map(legs.map((leg) => [leg.flight, leg]));
  const views = scenario.flights.map((flight) =>
    viewFlight(flight, types.get(flight.aircraft ?? ""), legOf.get(flight.id)),
  );
  const clock = new Clock(scenario.now ?? scenario.flights[0]?.departure);
  return {
    scenario,
    clock,
    now: nowOf(scenario),
    flights: new Map(views.map((view) => [view.flight.id, view])),
    ferries: legs
      .filter(({ flight }) => flight === undefined)
      .map((leg) => ({ ...slotOf(leg), from: leg.from, to: leg.to })),
  };
}

/** Whether the plan asks for anything that the schedule and the known delay did not. */
export function isChanged({ flight, slot, addedDelay }: FlightView): boolean {
  return slot === undefined || slot.aircraft !== flight.aircraft || addedDelay > 0;
}

/** The flight before this one on its aircraft: in the plan, or for a cancelled flight in the schedule. */
export function inboundOf({ flights }: PlanView, view: FlightView): FlightView | undefined {
  const placeOf = ({ flight, scheduled, slot }: FlightView): { aircraft?: string; departure: number } =>
    view.slot ? (slot ?? scheduled) : { ...scheduled, aircraft: flight.aircraft };
  const rotation = [...flights.values()]
    .filter((other) => placeOf(other).aircraft === placeOf(view).aircraft)
    .sort((a, b) => placeOf(a).departure - placeOf(b).departure);
  return rotation[rotation.indexOf(view) - 1];
}

/** What becomes of a flight, in a few words. */
export function fateOf({ state, slot, delay, swapped, flight }: FlightView, clock: Clock): string {
  if (slot === undefined) return "cancelled";
  return [
    `${state === "flown" ? "left" : "leaves"} ${clock.time(slot.departure)} on ${slot.aircraft}`,
    ...(swapped ? [`swapped from ${flight.aircraft}`] : []),
    ...(delay > 0 ? [`${delay} min late`] : []),
  ].join(", ");
}

/** A ferry has no id, so it goes by its aircraft and departure. */
export function ferrySubject({ aircraft, departure }: Pick<Slot, "aircraft" | "departure">): string {
  return `ferry ${aircraft} ${departure}`;
}
