import { groupBy } from "../../../common/lists.ts";
import { toMinute } from "../../../common/time.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import { type AircraftFacts, type Facts, factsOf, type Movement, type OpenFlight } from "./facts.ts";

/** A leg of a plan, with its times as `toMinute` counts. */
export interface TimedLeg extends Movement {
  aircraft: string;
  ferry: boolean;
  flightId: string | undefined;
  /** Absent for a ferry, and for an id that is no open flight. */
  open: OpenFlight | undefined;
}

/** What one aircraft does under a plan. */
export interface Rotation extends AircraftFacts {
  /** Where it is before the plan's first leg, if anything says so. */
  start: string | undefined;
  legs: TimedLeg[];
}

/** A plan, valid or not, laid out by aircraft beside the facts of its scenario. */
export interface Operation extends Facts {
  /** In order of departure, those on unknown aircraft too. */
  legs: TimedLeg[];
  cancelled: string[];
  rotations: Rotation[];
}

/** Lays a plan out by aircraft, whatever rules it breaks. */
export function readPlan(scenario: FleetScenario, plan: FleetPlan): Operation {
  const facts = factsOf(scenario);
  const legs = plan.legs
    .map(({ aircraft, flight, ferry = false, from, to, departure, arrival }): TimedLeg => {
      const flightId = ferry ? undefined : flight;
      const open = flightId === undefined ? undefined : facts.open.get(flightId);
      return { aircraft, ferry, flightId, open, from, to, departure: toMinute(departure), arrival: toMinute(arrival) };
    })
    .sort((a, b) => a.departure - b.departure);
  const legsOf = groupBy(legs, ({ aircraft }) => aircraft);
  const rotations = Array.from(facts.fleet, ([id, known]): Rotation => {
    const own = legsOf.get(id) ?? [];
    const firstSlot = known.outages.find(({ binding }) => binding);
    return { ...known, legs: own, start: known.flown.at(-1)?.to ?? known.origin ?? own[0]?.from ?? firstSlot?.airport };
  });
  return { ...facts, legs, cancelled: (plan.cancelled ?? []).map(({ flight }) => flight), rotations };
}

/** Whether a flight is on another aircraft than planned. */
export function isSwap({ open, aircraft }: TimedLeg): boolean {
  return (open?.flight.aircraft ?? aircraft) !== aircraft;
}
