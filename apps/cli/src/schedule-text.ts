import type { Schedule, ScheduleRun } from "@airside/client";
import { formatNumber, printable } from "@airside/core/common/format";
import { titleOf } from "./job-text.ts";

function localTime(instant: string, timeZone: string): string {
  // Swedish dates are written as ISO 8601 has them.
  return new Date(instant).toLocaleString("sv-SE", { timeZone });
}

function describeRun({ dueAt, month, status, objective, jobId, detail }: ScheduleRun, timezone: string): string {
  const job = jobId && `job ${jobId} ${status}${objective === null ? "" : `, objective ${formatNumber(objective)}`}`;
  const what = [job, detail].filter(Boolean).join(". ");
  return `${localTime(dueAt, timezone)}${month === null ? "" : ` for ${month}`}: ${what}`;
}

/** A schedule and its runs as a person wants to read them, with times in the schedule's zone. */
export function describeSchedule(schedule: Schedule, runs: ScheduleRun[]): string {
  const { id, scenarioId, cron, timezone, month, nextRunAt } = schedule;
  return [
    `Schedule ${id}: "${cron}" in ${timezone}${month === "next" ? ", for the next month" : ""}`,
    `Scenario ${scenarioId}: ${titleOf(schedule)}`,
    nextRunAt === null ? "Paused" : `Next run ${localTime(nextRunAt, timezone)}`,
    ...runs.map((run) => `Ran ${describeRun(run, timezone)}`),
  ]
    .map(printable)
    .join("\n  ");
}
