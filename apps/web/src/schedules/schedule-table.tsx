import type { Schedule, ScheduleRun } from "@airside/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import { titleOf } from "../jobs/kind-views.ts";
import { JobStatus } from "../jobs/status.tsx";
import { ListTable } from "../ui/loaded.tsx";
import { Badge, Empty } from "../ui/notice.tsx";
import { describeCron } from "./recurrence.ts";

/** What came of a run. */
export function RunStatus({ run: { outcome, status, objective } }: { run: ScheduleRun }): ReactNode {
  if (outcome === "noPairings") return <Badge tone="warn">No pairings</Badge>;
  if (outcome === "invalid") return <Badge tone="bad">Not valid</Badge>;
  if (outcome === "unchanged") return <Badge tone="good">Unchanged</Badge>;
  return status === null ? (
    <Badge tone="plain">Job deleted</Badge>
  ) : (
    <JobStatus job={{ status, progress: { objective, bound: null } }} />
  );
}

/** In the schedule's own zone, as its time of day is. */
export function nextRun({ nextRunAt, timezone }: Schedule): string {
  return nextRunAt === null ? "Paused" : instant(nextRunAt, timezone);
}

/** All schedules, or those of one scenario. */
export function ScheduleTable({ scenarioId = "" }: { scenarioId?: string }): ReactNode {
  return (
    <ListTable
      list={useList<Schedule>("/v1/schedules", { scenarioId })}
      label="Schedules"
      columns={[
        {
          title: "Schedule",
          cell: (schedule) => <Link href={path`/schedules/${schedule.id}`}>{titleOf(schedule)}</Link>,
        },
        { title: "Runs", cell: ({ cron }) => describeCron(cron) },
        { title: "Time zone", cell: ({ timezone }) => timezone },
        { title: "Next run", cell: nextRun },
        { title: "Last run", cell: ({ lastRun }) => (lastRun ? <RunStatus run={lastRun} /> : "None yet") },
      ]}
      empty={<Empty title="No schedules yet">Press New schedule to have a scenario solved every night.</Empty>}
    />
  );
}
