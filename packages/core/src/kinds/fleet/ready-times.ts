// Aircraft return to the schedule when their maintenance ends.
import type { Time } from "../../common/time.ts";
import { fault, InputError } from "../../input/faults.ts";
import type { FleetScenario } from "./schema.ts";
import { isDated } from "./terms.ts";

/** What is read of a maintenance plan or result. */
interface MaintenancePlan {
  assignments?: readonly { aircraft: string; end?: Time }[];
}

export interface ReadyTimes {
  scenario: FleetScenario;
  /** The aircraft that both have, each with the `readyAt` that it had and has. */
  changed: { aircraft: string; was: Time | undefined; readyAt: Time }[];
  /** The plan's aircraft that the fleet scenario lacks. */
  unknown: string[];
}

function refuse(detail: string): never {
  throw new InputError([fault(["assignments"], detail)]);
}

/**
 * A fleet scenario in which each aircraft of a maintenance plan is ready when its work ends. Aircraft match by id.
 * @throws InputError if the plan has no end times, writes them in the other style, or shares no aircraft with the fleet
 */
export function withReadyTimes(fleet: FleetScenario, { assignments = [] }: MaintenancePlan): ReadyTimes {
  const ends = new Map<string, Time>();
  for (const { aircraft, end } of assignments) {
    if (end === undefined) refuse("The maintenance plan has no end times. Solve it with the objective weightedDelay.");
    if ((typeof end === "string") !== isDated(fleet))
      refuse(
        "One of the maintenance plan and the fleet scenario has date-times, and the other minutes. Use one style in both.",
      );
    ends.set(aircraft, end);
  }
  const changed: ReadyTimes["changed"] = [];
  const aircraft = fleet.aircraft.map((one) => {
    const readyAt = ends.get(one.id);
    if (readyAt === undefined) return one;
    ends.delete(one.id);
    changed.push({ aircraft: one.id, was: one.readyAt, readyAt });
    return { ...one, readyAt };
  });
  if (changed.length === 0)
    refuse("No aircraft of the maintenance plan is in the fleet scenario. Their ids must be the same.");
  return { scenario: { ...fleet, aircraft }, changed, unknown: [...ends.keys()] };
}
