import type { ScenarioSummary } from "@airside/client";
import { counted, listed } from "@airside/core/common/format";
import { toMinute } from "@airside/core/common/time";
import { type ReadyTimes, withReadyTimes } from "@airside/core/kinds/fleet/ready-times";
import type { Assignment } from "@airside/core/kinds/maintenance/schema";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { client, path } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { revise, type Stored } from "../jobs/revise.ts";
import { Failure } from "../ui/failure.tsx";
import { Form, type FormValues, Select } from "../ui/field.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Empty, Notice } from "../ui/notice.tsx";
import { Table } from "../ui/table.tsx";

function Carried({ saved, changed, unknown }: ReadyTimes & { saved: ScenarioSummary }): ReactNode {
  const clock = useClock(changed[0].readyAt);
  return (
    <>
      <Notice tone="good" title={`${counted(changed.length, "ready time")} set`}>
        <p>
          <Link href={path`/scenarios/${saved.id}?version=${saved.version}`}>Open version {saved.version}</Link> to plan
          the flights around them.
        </p>
      </Notice>
      {unknown.length > 0 && <Notice tone="warn" title={`Not in that fleet: ${listed(unknown)}`} />}
      <Table
        label="Ready times"
        items={changed}
        columns={[
          { title: "Aircraft", cell: ({ aircraft }) => aircraft },
          { title: "Was ready", cell: ({ was }) => (was === undefined ? "–" : clock.moment(toMinute(was))) },
          { title: "Is ready", cell: ({ readyAt }) => clock.moment(toMinute(readyAt)) },
        ]}
      />
    </>
  );
}

/** Writes a plan's end times into the next version of a fleet scenario, as its aircraft's ready times. */
export function ToFleet({ assignments }: { assignments: Assignment[] }): ReactNode {
  const fleets = useList<ScenarioSummary>("/v1/scenarios", { kind: "fleet", limit: "1000" });
  const { mutate, data, error, isPending } = useMutation({
    async mutationFn(values: FormValues) {
      const newest = await client().request<Stored<"fleet">>("GET", path`/v1/scenarios/${values("fleet")}`);
      const carried = withReadyTimes(newest.scenario, { assignments });
      const note = `Ready after maintenance: ${listed(carried.changed.map(({ aircraft }) => aircraft))}`;
      return { ...carried, saved: await revise(newest, carried.scenario, note) };
    },
  });
  if (data) return <Carried {...data} />;
  return (
    <Loaded query={fleets} what="the fleet scenarios">
      {(scenarios) =>
        scenarios.length === 0 ? (
          <Empty title="There is no fleet scenario">
            <Link href="/">Upload one first</Link>
          </Empty>
        ) : (
          <Form onSubmit={mutate}>
            <p>
              Each aircraft becomes ready when its work ends, in a new version of the fleet scenario. Aircraft match by
              id.
            </p>
            <Select
              label="Fleet scenario"
              name="fleet"
              choices={scenarios.map((one) => [one.id, `${one.name || "Unnamed"} (${instant(one.updatedAt)})`])}
            />
            <Failure error={error} />
            <button type="submit" className="button primary" disabled={isPending}>
              Set the ready times
            </button>
          </Form>
        )
      }
    </Loaded>
  );
}
