import type { Scenario } from "@airside/core";
import { type Time, toMinute } from "@airside/core/common/time";
import type { FleetPlan, Flight, Leg } from "@airside/core/kinds/fleet/schema";
import { minutesOf, nowOf } from "@airside/core/kinds/fleet/terms";
import type { Clock } from "../common/clock.ts";

/** Who flies a leg, and between which minutes. */
export interface Placement {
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
  leg?: Placement;
  /** Against the schedule, so with what was known before the solve. */
  delay: number;
  addedDelay: number;
  swapped: boolean;
}

export type FerryView = Placement & Pick<Leg, "id" | "from" | "to">;

/** A scenario joined with a plan for it, with all times as minutes. */
export interface PlanView {
  scenario: Scenario<"fleet">;
  plan: FleetPlan;
  clock: Clock;
  now: number;
  flights: Map<string, FlightView>;
  ferries: FerryView[];
}

function placementOf({ aircraft, departure, arrival }: Leg): Placement {
  return { aircraft, departure: toMinute(departure), arrival: toMinute(arrival) };
}

function viewFlight(flight: Flight, plannedType: string | undefined, planLeg: Leg | undefined): FlightView {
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
    const leg = { aircraft: flight.aircraft ?? "", departure: left, arrival: left + minutes };
    return { ...unchanged, state: "flown", leg, delay: Math.max(0, left - departure) };
  }
  if (planLeg === undefined) return { ...unchanged, state: "cancelled" };
  const leg = placementOf(planLeg);
  const delay = leg.departure - departure;
  const swapped = flight.aircraft !== undefined && flight.aircraft !== leg.aircraft;
  return { ...unchanged, state: "flies", leg, delay, addedDelay: delay - (flight.delayMinutes ?? 0), swapped };
}

/** Any time of the scenario, for its style. */
export function sampleTime({ now, flights }: Scenario<"fleet">): Time {
  return now ?? flights[0]?.departure ?? 0;
}

/** Joins a scenario with a plan for it. A flight that has neither left nor a leg is cancelled. */
export function viewPlan(scenario: Scenario<"fleet">, plan: FleetPlan, clock: Clock): PlanView {
  const { legs } = plan;
  const types = new Map(scenario.aircraft.map(({ id, type }) => [id, type]));
  const legOf = new Map(legs.map((leg) => [leg.flight, leg]));
  const views = scenario.flights.map((flight) =>
    viewFlight(flight, types.get(flight.aircraft ?? ""), legOf.get(flight.id)),
  );
  return {
    scenario,
    plan,
    clock,
    now: nowOf(scenario),
    flights: new Map(views.map((view) => [view.flight.id, view])),
    ferries: legs
      .filter(({ flight }) => flight === undefined)
      .map((leg) => ({ ...placementOf(leg), id: leg.id, from: leg.from, to: leg.to })),
  };
}

/** Whether the plan asks for anything that the schedule and the known delay did not. */
export function isChanged({ flight, leg, addedDelay }: FlightView): boolean {
  if (leg === undefined) return !flight.cancelled;
  return leg.aircraft !== flight.aircraft || addedDelay > 0;
}

/** The flight before this one on its aircraft: in the plan, or for a cancelled flight in the schedule. */
export function inboundOf({ flights }: PlanView, view: FlightView): FlightView | undefined {
  const placeOf = ({ flight, scheduled, leg }: FlightView): { aircraft?: string; departure: number } =>
    view.leg ? (leg ?? scheduled) : { ...scheduled, aircraft: flight.aircraft };
  const rotation = [...flights.values()]
    .filter((other) => placeOf(other).aircraft === placeOf(view).aircraft)
    .sort((a, b) => placeOf(a).departure - placeOf(b).departure);
  return rotation[rotation.indexOf(view) - 1];
}

/** What becomes of a flight, in a few words. */
export function fateOf({ state, leg, delay, swapped, flight }: FlightView, clock: Clock): string {
  if (leg === undefined) return "cancelled";
  return [
    `${state === "flown" ? "left" : "leaves"} ${clock.time(leg.departure)} on ${leg.aircraft}`,
    ...(swapped ? [`swapped from ${flight.aircraft}`] : []),
    ...(delay > 0 ? [`${delay} min late`] : []),
    ...(flight.pinned && state === "flies" ? ["pinned"] : []),
  ].join(", ");
}

/** A ferry has no id, so it goes by its aircraft and departure. */
export function ferrySubject({ aircraft, departure }: Pick<Placement, "aircraft" | "departure">): string {
  return `ferry ${aircraft} ${departure}`;
}
