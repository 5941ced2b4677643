import type { JobRequest, VersionSummary } from "@airside/client";
import type { Scenario } from "@airside/core";
import type { ReactNode } from "react";
import { client, path } from "../api/connection.ts";
import { type List, useList, useScenario } from "../api/queries.ts";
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
import { Loaded } from "../ui/loaded.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { History } from "./history.tsx";
import { InputTables } from "./input-tables.tsx";
import { ScenarioJobs } from "./scenario-jobs.tsx";
import { SettingsForm } from "./settings-form.tsx";
import "./scenarios.css";

interface ScenarioViewProps {
  id: string;
  version: number;
  versions: List<VersionSummary>;
}

function ScenarioView(props: ScenarioViewProps & { scenario: Scenario }): ReactNode {
  const { id, version, scenario } = props;
  const view = viewOf(scenario.kind);
  const title = titleOf(scenario);
  const newest = props.versions.data?.[0].version;
  /** A version that came of a plan starts from that plan, so that little changes, unless the job has expired. */
  async function request(): Promise<JobRequest> {
    const accepted = props.versions.data?.find((entry) => entry.version === version)?.accepted;
    const start =
      accepted &&
      (await client()
        .job(accepted.jobId)
        .catch(() => undefined));
    return { scenarioId: id, version, startFrom: start?.id };
  }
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
      <div className="card padded screen-only">
        <SolveForm request={request} action={`Solve version ${version}`} />
      </div>
      <div className="card">
        <Tabs
          label="About the scenario"
          tabs={[
            { name: "history", title: "History", content: <History {...props} /> },
            {
              name: "settings",
              title: "Costs and settings",
              content: <SettingsForm stored={{ id, version, scenario }} isNewest={version === newest} />,
            },
            { name: "tables", title: "Tables", content: <InputTables scenario={scenario} /> },
            { name: "upload", title: "Upload a new version", content: <Upload scenarioId={id} />, screenOnly: true },
          ]}
        />
      </div>
      <ScenarioJobs scenarioId={id} />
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
