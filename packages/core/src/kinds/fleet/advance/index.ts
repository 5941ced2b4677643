// Through the day: a scenario as it stands later, if a plan was followed until then.
import { z } from "zod";
import { sum } from "../../../common/lists.ts";
import { type Time, toMinute } from "../../../common/time.ts";
import { fault, InputError, quote } from "../../../input/faults.ts";
import { time } from "../../../input/time.ts";
import { validate } from "../../../input/validate.ts";
import { check } from "../check/index.ts";
import { timeFaults } from "../check/times.ts";
import { evaluate } from "../evaluate/index.ts";
import { assess } from "../evaluate/metrics.ts";
import type { Travel } from "../evaluate/passengers.ts";
import { type Operation, type Rotation, readPlan, type TimedLeg } from "../evaluate/rotations.ts";
import {
  type Aircraft,
  type FleetPlan,
  type FleetScenario,
  type Flight,
  type Leg,
  planSchema,
  scenarioSchema,
} from "../schema.ts";
import { isDated } from "../terms.ts";
import { Ids } from "./ids.ts";
import { advanceCrews, advanceItineraries } from "./people.ts";

const SHOWN_VIOLATIONS = 5;

function checkNow({ scenario, now: before, show }: Operation, now: Time): void {
  const refuse = (detail: string): never => {
    throw new InputError([fault(["now"], `${quote(now)} ${detail}`)]);
  };
  if (isDated(scenario) !== (typeof now === "string"))
    refuse(`is not in the style of the scenario's times. Give ${isDated(scenario) ? "a date-time" : "whole minutes"}.`);
  if (toMinute(now) < before) refuse(`is before the scenario's now, ${show(before)}. The clock only goes forward.`);
  if (timeFaults({ ...scenario, now, until: undefined }).length > 0)
    refuse("is years from the scenario's times. Check it.");
}

function advanceAircraft(
  { show }: Operation,
  { aircraft, origin, start, legs, outages }: Rotation,
  now: number,
): Aircraft {
  const airport = origin ?? start;
  const unavailable = aircraft.unavailable?.map((entry, index) => {
    const { from, to, putOff, flyingMinutesLeft } = outages[index];
    const flown = sum(legs, ({ departure, arrival }) => (departure < Math.min(now, from) ? arrival - departure : 0));
    return {
      ...entry,
      ...(putOff > 0 && { from: show(from), to: show(to) }),
      ...(flyingMinutesLeft < Infinity && { flyingMinutesLeft: Math.max(0, flyingMinutesLeft - flown) }),
    };
  });
  return { ...aircraft, ...(airport !== undefined && { airport }), ...(unavailable && { unavailable }) };
}

/** The ferries that become flights, with their ids. Those that carry passengers keep theirs. */
function nameFerries({ legs }: Operation, travel: Travel | undefined, now: number, ids: Ids): Map<TimedLeg, string> {
  const carrying = new Set(Array.from(travel?.rebooked.values() ?? [], ({ flights }) => flights).flat());
  const names = new Map<TimedLeg, string>();
  for (const leg of legs)
    if (leg.ferryId !== undefined && carrying.has(leg.ferryId) && ids.claim(leg.ferryId)) names.set(leg, leg.ferryId);
  for (const leg of legs)
    if (leg.ferry && leg.departure < now && !names.has(leg)) names.set(leg, ids.numbered(`ferry ${leg.aircraft}`));
  return names;
}

function advanceFlights(operation: Operation, ferries: Map<TimedLeg, string>, now: number): Flight[] {
  const { scenario, legs, open, show, mayFly, mayFerry } = operation;
  const types = [...new Set(scenario.aircraft.map(({ type }) => type))];
  const legOf = new Map(legs.map((leg) => [leg.flightId, leg]));
  const flownAs = ({ aircraft, departure }: TimedLeg): Partial<Flight> => ({
    aircraft,
    ...(departure < now && { actualDeparture: show(departure) }),
  });
  const flights = scenario.flights.map((flight): Flight => {
    const { passengers: _, ...withoutPassengers } = flight;
    const leg = legOf.get(flight.id);
    return {
      ...(scenario.itineraries ? withoutPassengers : flight),
      types: flight.types ?? types.filter((type) => mayFly(flight, type)),
      ...(leg ? flownAs(leg) : open.has(flight.id) && { cancelled: true }),
    };
  });
  const added = Array.from(ferries, ([leg, id]): Flight => {
    const { from, to, departure, arrival } = leg;
    const allowed = types.filter((type) => mayFerry(leg, type));
    return {
      id,
      from,
      to,
      departure: show(departure),
      minutes: arrival - departure,
      types: allowed,
      ferry: true,
      ...flownAs(leg),
    };
  });
  return [...flights, ...added];
}

function legsAhead({ legs, show }: Operation, ferries: Map<TimedLeg, string>, now: number): Leg[] {
  return legs
    .filter(({ departure }) => departure >= now)
    .map((leg) => {
      const { aircraft, from, to, departure, arrival, open } = leg;
      const flight = leg.flightId ?? ferries.get(leg);
      return {
        aircraft,
        ...(flight === undefined ? { ferry: true } : { flight }),
        from,
        to,
        departure: show(departure),
        arrival: show(arrival),
        delayMinutes: departure - (open?.scheduled ?? departure),
        addedDelayMinutes: departure - (open?.expected ?? departure),
      };
    });
}

/**
 * For a valid scenario and a valid plan of it: the scenario at `now`, and the rest of the plan, which is valid for that.
 * @throws InputError if `now` is earlier than the scenario's, or not in its style
 */
export function advancePlan(
  scenario: FleetScenario,
  plan: FleetPlan,
  now: Time,
): { scenario: FleetScenario; plan: FleetPlan } {
  const operation = readPlan(scenario, plan);
  checkNow(operation, now);
  const minute = toMinute(now);
  const { travel, crewing } = assess(operation);
  const ids = new Ids(operation.timetable.keys());
  const ferries = nameFerries(operation, travel, minute, ids);
  const reliefs = crewing?.reliefs
    .filter(({ ride }) => ride.departure >= minute)
    .map(({ duty, ride }) => ({ duty: duty.id, flight: ride.id }));
  return {
    scenario: {
      ...scenario,
      now,
      ...(operation.until < minute && { until: now }),
      aircraft: operation.rotations.map((rotation) => advanceAircraft(operation, rotation, minute)),
      flights: advanceFlights(operation, ferries, minute),
      ...(travel && { itineraries: advanceItineraries(operation, travel, ids) }),
      ...(crewing && advanceCrews(scenario, crewing, minute)),
    },
    plan: { legs: legsAhead(operation, ferries, minute), cancelled: [], ...(reliefs && { reliefs }) },
  };
}

/**
 * A fleet scenario as it stands at a later `now`, if `plan` was followed until then. What the plan does from then on
 * becomes the schedule. A whole result passes as a plan.
 * @throws InputError if the scenario, the plan or `now` is malformed, the plan is not valid, or `now` is earlier
 */
export function advance(scenario: FleetScenario, plan: Partial<FleetPlan>, now: Time): FleetScenario {
  validate(z.object({ kind: scenarioSchema.shape.kind }), scenario);
  const checked = validate(scenarioSchema, scenario, check);
  const followed = validate(planSchema, plan);
  validate(z.object({ now: time }), { now });
  const { violations } = evaluate(checked, followed);
  if (violations.length === 0) return advancePlan(checked, followed, now).scenario;
  const shown = violations.slice(0, SHOWN_VIOLATIONS);
  throw new InputError(
    shown.map(({ detail }) => fault(["plan"], `The plan is not valid for this scenario. ${detail}`)),
  );
}
