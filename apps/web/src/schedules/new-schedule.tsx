import type { ScenarioSummary, Schedule } from "@airside/client";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import { titleOf } from "../jobs/kind-views.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { Failure } from "../ui/failure.tsx";
import { Form, type FormValues, Select } from "../ui/field.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { ScheduleFields, scheduleFrom } from "./schedule-fields.tsx";

type Target = Pick<ScenarioSummary, "id" | "kind">;

function NewScheduleForm({ scenario: { id, kind } }: { scenario: Target }): ReactNode {
  const { mutate, error, isPending } = useMutation({
    mutationFn: (values: FormValues) =>
      client().request<Schedule>("POST", "/v1/schedules", { body: { scenarioId: id, ...scheduleFrom(values) } }),
    onSuccess: (schedule) => navigate(path`/schedules/${schedule.id}`),
  });
  return (
    <Form onSubmit={mutate}>
      <ScheduleFields kind={kind} scenarioId={id} />
      <p className="muted">Each run solves the scenario's newest version.</p>
      <Failure error={error} />
      <button type="submit" className="button primary" disabled={isPending}>
        Create the schedule
      </button>
    </Form>
  );
}

function ForAnyScenario(): ReactNode {
  const [id, setId] = useState("");
  return (
    <Loaded query={useList<ScenarioSummary>("/v1/scenarios", { limit: "1000" })} what="the scenarios">
      {(scenarios) => {
        const chosen =
          scenarios.find((scenario) => scenario.id === id) ??
          scenarios.find(({ kind }) => kind === "crew") ??
          scenarios.at(0);
        return chosen === undefined ? (
          <Empty title="A schedule needs a scenario">
            <Link href="/">Upload one first</Link>
          </Empty>
        ) : (
          <>
            <Select
              label="Scenario"
              choices={scenarios.map((scenario) => [
                scenario.id,
                `${titleOf(scenario)} (${instant(scenario.updatedAt)})`,
              ])}
              value={chosen.id}
              onChange={(event) => setId(event.target.value)}
            />
            <NewScheduleForm scenario={chosen} />
          </>
        );
      }}
    </Loaded>
  );
}

/** Makes a schedule for this scenario, or for one that the user picks. */
export function NewSchedule({ scenario }: { scenario?: Target }): ReactNode {
  return (
    <div className="push">
      <DialogButton label="New schedule" title="New schedule" primary={scenario === undefined}>
        {scenario ? <NewScheduleForm scenario={scenario} /> : <ForAnyScenario />}
      </DialogButton>
    </div>
  );
}
