import type { Job, Schedule, ScheduleChange, ScheduleRun } from "@airside/client";
import { type UseMutationResult, useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { client, path } from "../api/connection.ts";
import { useList, useLive } from "../api/queries.ts";
import { figure, instant } from "../common/format.ts";
import { titleOf } from "../jobs/kind-views.ts";
import { Page } from "../shell/page.tsx";
import { Card } from "../ui/card.tsx";
import { DeleteButton } from "../ui/delete-button.tsx";
import { DialogButton, useCloseDialog } from "../ui/dialog.tsx";
import { Failure } from "../ui/failure.tsx";
import { Form } from "../ui/field.tsx";
import { ListTable, Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Stats } from "../ui/stats.tsx";
import { NextMonthWarning } from "./next-month.tsx";
import { describeCron } from "./recurrence.ts";
import { ScheduleFields, scheduleFrom } from "./schedule-fields.tsx";
import { nextRun, RunStatus } from "./schedule-table.tsx";

function useChange(id: string): UseMutationResult<Schedule, Error, ScheduleChange> {
  return useMutation({
    mutationFn: (body) => client().request<Schedule>("PATCH", path`/v1/schedules/${id}`, { body }),
  });
}

function EditForm({ schedule }: { schedule: Schedule }): ReactNode {
  const { mutate, error, isPending } = useChange(schedule.id);
  const close = useCloseDialog();
  return (
    <Form onSubmit={(values) => mutate(scheduleFrom(values, schedule), { onSuccess: close })}>
      <ScheduleFields kind={schedule.kind} scenarioId={schedule.scenarioId} schedule={schedule} />
      <Failure error={error} />
      <button type="submit" className="button primary" disabled={isPending}>
        Save
      </button>
    </Form>
  );
}

function Runs({ schedule: { id, timezone, month } }: { schedule: Schedule }): ReactNode {
  return (
    <Card title="Past runs">
      <ListTable
        list={useList<ScheduleRun>(path`/v1/schedules/${id}/runs`)}
        label="Past runs"
        columns={[
          { title: "Due", cell: ({ dueAt, manual }) => `${instant(dueAt, timezone)}${manual ? ", on request" : ""}` },
          ...(month === null ? [] : [{ title: "Month", cell: (run: ScheduleRun) => run.month }]),
          { title: "Version", numeric: true, cell: ({ version }) => version },
          { title: "Outcome", cell: (run) => <RunStatus run={run} /> },
          { title: "Objective", numeric: true, cell: ({ objective }) => figure(objective) },
          {
            title: "Plan",
            cell: ({ jobId, detail }) => (jobId === null ? detail : <Link href={path`/jobs/${jobId}`}>Open</Link>),
          },
        ]}
        empty={<Empty title="It has not run yet">Wait for the next run, or press Run now.</Empty>}
      />
    </Card>
  );
}

function ScheduleView({ schedule }: { schedule: Schedule }): ReactNode {
  const { id, scenarioId, cron, timezone, month, maxMoves, paused } = schedule;
  const change = useChange(id);
  const run = useMutation({ mutationFn: () => client().request<Job>("POST", path`/v1/schedules/${id}/run`) });
  const aside = (
    <>
      <Link href={path`/scenarios/${scenarioId}`}>Its scenario</Link>
      <button type="button" className="button primary push" disabled={run.isPending} onClick={() => run.mutate()}>
        Run now
      </button>
      <button type="button" className="button" onClick={() => change.mutate({ paused: !paused })}>
        {paused ? "Resume" : "Pause"}
      </button>
      <DialogButton label="Change" title="Change the schedule">
        <EditForm schedule={schedule} />
      </DialogButton>
      <DeleteButton what="schedule" route={path`/v1/schedules/${id}`} goTo="/schedules">
        The jobs that it has run are kept. To stop it for a while, pause it instead.
      </DeleteButton>
    </>
  );
  return (
    <Page title={`Schedule: ${titleOf(schedule)}`} aside={aside}>
      <Failure error={run.error ?? change.error} />
      {month === "next" && <NextMonthWarning scenarioId={scenarioId} timezone={timezone} />}
      <section className="card headline" aria-label="Summary">
        <Stats
          stats={[
            { label: "Next run", value: nextRun(schedule), note: timezone },
            { label: "Runs", value: describeCron(cron), note: timezone },
            {
              label: "Solves",
              value: month === "next" ? "Next month" : "The whole scenario",
              note: "from the scenario's newest version",
            },
            ...(maxMoves === null ? [] : [{ label: "Moves", value: `At most ${figure(maxMoves)}`, note: "in a run" }]),
          ]}
        />
      </section>
      <Runs schedule={schedule} />
    </Page>
  );
}

/** A schedule: when it runs next, and what came of its runs so far. */
export function SchedulePage({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useLive<Schedule>(path`/v1/schedules/${id}`, () => true)} what="the schedule">
      {(schedule) => <ScheduleView schedule={schedule} />}
    </Loaded>
  );
}
