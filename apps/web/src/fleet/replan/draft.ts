// A draft is a scenario as it would stand after some events and decisions, before any of it is stored.
import { fromMinute } from "@airside/core/common/time";
import { advancePlan } from "@airside/core/kinds/fleet/advance/index";
import { evaluate } from "@airside/core/kinds/fleet/evaluate/index";
import type { FleetPlan, FleetScenario, Flight } from "@airside/core/kinds/fleet/schema";
import { isDated, nowOf } from "@airside/core/kinds/fleet/terms";

export interface Draft {
  scenario: FleetScenario;
  /** The plan that was there before, which the next solve starts from. */
  plan: FleetPlan;
  /** The events and decisions since the stored version. */
  notes: string[];
  /**
   * A scenario counts only what a plan can still change. This is the rest of the day's cost: flights that have left,
   * delays that have become known, and what was decided earlier. With it, bad news cannot look like a saving.
   */
  settledCost: number;
}

/** A result's plan, without its explanations. */
export function planOf({ legs = [], cancelled, rebookings, reliefs, movedSlots }: Partial<FleetPlan>): FleetPlan {
  return { legs, cancelled, rebookings, reliefs, movedSlots };
}

export function costOf(scenario: FleetScenario, plan: FleetPlan): number {
  return evaluate(scenario, plan).metrics.cost;
}

/** The draft once its plan has been followed until `now`, and the rest of that plan has become the schedule. */
export function followedUntil(draft: Draft, now: number): Draft {
  const { scenario, plan } = advancePlan(draft.scenario, draft.plan, fromMinute(now, isDated(draft.scenario)));
  const settled = costOf(draft.scenario, draft.plan) - costOf(scenario, plan);
  return { ...draft, scenario, plan, settledCost: draft.settledCost + settled };
}

/** The draft at `now`. While the clock has not moved, a plan that nobody has accepted binds nothing. */
export function draftAt(draft: Draft, now: number): Draft {
  return now > nowOf(draft.scenario) ? followedUntil(draft, now) : draft;
}

export function withFlight(scenario: FleetScenario, id: string, change: Partial<Flight>): FleetScenario {
  return {
    ...scenario,
    flights: scenario.flights.map((flight) => (flight.id === id ? { ...flight, ...change } : flight)),
  };
}

/** The flight free of its pin, and of the lock on its time. */
export function unpinned({ pinned: _, ...flight }: Flight): Flight {
  return flight.maxAddedDelayMinutes === 0 ? { ...flight, maxAddedDelayMinutes: undefined } : flight;
}
