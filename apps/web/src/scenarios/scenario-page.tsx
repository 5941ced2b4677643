import type { VersionSummary } from "@airside/client";
import type { Scenario } from "@airside/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { type List, useList, useScenario } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import { titleOf, viewOf } from "../jobs/kind-views.ts";
import { SolveForm } from "../jobs/solve.tsx";
import { NewSchedule } from "../schedules/new-schedule.tsx";
import { ScheduleTable } from "../schedules/schedule-table.tsx";
import { Page } from "../shell/page.tsx";
import { Upload } from "../start/upload.tsx";
import { Card } from "../ui/card.tsx";
import { DeleteButton } from "../ui/delete-button.tsx";
import { DownloadButton } from "../ui/download-button.tsx";
import { ListTable, Loaded } from "../ui/loaded.tsx";
import { ScenarioJobs } from "./scenario-jobs.tsx";

interface ScenarioViewProps {
  id: string;
  version: number;
  versions: List<VersionSummary>;
}

function Versions({ id, version: shown, versions }: ScenarioViewProps): ReactNode {
  return (
    <Card title="Versions">
      <ListTable
        list={versions}
        label="Versions"
        empty={null}
        columns={[
          {
            title: "Version",
            cell: ({ version }) =>
              version === shown ? (
                <strong>Version {version}, shown</strong>
              ) : (
                <Link href={path`/scenarios/${id}?version=${version}`}>Version {version}</Link>
              ),
          },
          { title: "Name", cell: ({ name }) => name },
          { title: "Saved", numeric: true, cell: ({ createdAt }) => instant(createdAt) },
        ]}
      />
    </Card>
  );
}

function ScenarioView(props: ScenarioViewProps & { scenario: Scenario }): ReactNode {
  const { id, version, scenario } = props;
  const view = viewOf(scenario.kind);
  const title = titleOf(scenario);
  const newest = props.versions.data?.[0].version;
  const aside = (
    <>
      <span className="muted">
        {view.title} · {view.size(scenario)} · version {version} of {newest}
      </span>
      <DownloadButton className="button push" source={scenario} name={`${title} v${version}.json`}>
        Download JSON
      </DownloadButton>
      <DeleteButton what="scenario" route={path`/v1/scenarios/${id}`} goTo="/scenarios">
        Its finished jobs keep their plans. This cannot be undone.
      </DeleteButton>
    </>
  );
  return (
    <Page title={title} aside={aside}>
      <div className="card padded">
        <SolveForm request={() => ({ scenarioId: id, version })} action={`Solve version ${version}`} />
      </div>
      <ScenarioJobs scenarioId={id} />
      <div className="columns">
        <Versions {...props} />
        <Card title="Upload a new version">
          <Upload scenarioId={id} />
        </Card>
      </div>
      {view.ScenarioCard && <view.ScenarioCard scenarioId={id} version={version} />}
      <Card title="Schedules" aside={<NewSchedule scenario={{ id, kind: scenario.kind }} />}>
        <ScheduleTable scenarioId={id} />
      </Card>
    </Page>
  );
}

function VersionLoader(props: ScenarioViewProps): ReactNode {
  return (
    <Loaded query={useScenario(props.id, props.version)} what="the scenario">
      {({ version, scenario }) => <ScenarioView {...props} version={version} scenario={scenario} />}
    </Loaded>
  );
}

/** One version of a scenario, the newest unless the address names another, with all its jobs and versions. */
export function ScenarioPage({ id }: { id: string }): ReactNode {
  const [wanted] = useParam("version");
  const versions = useList<VersionSummary>(path`/v1/scenarios/${id}/versions`);
  return (
    <Loaded query={versions} what="the scenario">
      {([newest]) => <VersionLoader id={id} version={Number(wanted) || newest.version} versions={versions} />}
    </Loaded>
  );
}
