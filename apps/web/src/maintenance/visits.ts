import { counted } from "@airside/core/common/format";
import { toMinute } from "@airside/core/common/time";
import type { Aircraft, Assignment } from "@airside/core/kinds/maintenance/schema";
import type { Clock } from "../common/clock.ts";
import { figure } from "../common/format.ts";
import type { Solved } from "../jobs/kind-view.ts";

/** When an aircraft is served. Without times, a position is drawn as a round that lasts 1. */
interface Timing {
  start: number;
  end: number;
  /** Minutes past its due time, or rounds behind its priority. */
  late: number;
  /** `start` and `end` in words. */
  when: string;
  /** `late` in words. */
  lateness: string;
}

/** One aircraft's place in a team's queue. */
export interface Visit extends Timing, Pick<Assignment, "team" | "position"> {
  aircraft: Aircraft;
}

function timingOf({ position, start, end, delayMinutes = 0 }: Assignment, aircraft: Aircraft, clock: Clock): Timing {
  if (start === undefined || end === undefined) {
    const late = Math.max(0, position - (aircraft.priority ?? 1));
    return { start: position, end: position + 1, late, when: `round ${position}`, lateness: counted(late, "round") };
  }
  const [from, to] = [toMinute(start), toMinute(end)];
  const lateness = `${figure(delayMinutes)} min`;
  return { start: from, end: to, late: delayMinutes, when: clock.range(from, to), lateness };
}

/** The plan's assignments, joined with the scenario's aircraft. */
export function visitsOf({ scenario, result: { assignments = [] } }: Solved<"maintenance">, clock: Clock): Visit[] {
  const byId = new Map(scenario.aircraft.map((aircraft) => [aircraft.id, aircraft]));
  return assignments.map((assignment) => {
    const { team, position } = assignment;
    const aircraft = byId.get(assignment.aircraft) ?? { id: assignment.aircraft };
    return { aircraft, team, position, ...timingOf(assignment, aircraft, clock) };
  });
}
