import type { Job } from "@airside/client";
import type { Clock } from "../common/clock.ts";

/** What tells a job from the others of its scenario: a draft's latest event or decision, or else what it solved. */
export function nameOf({ draft, scheduleId, startFrom, version }: Job, clock: Clock): string {
  if (draft !== null) return clock.shorten(draft.notes.at(-1) ?? `Draft of version ${version}`);
  if (scheduleId !== null) return `Scheduled run of version ${version}`;
  return startFrom === null ? `Plan for version ${version}` : `Replan of version ${version}`;
}
