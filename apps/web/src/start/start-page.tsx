import type { Job, JobRequest, ScenarioSummary } from "@airside/client";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { client } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { jobColumns } from "../jobs/job-columns.tsx";
import { viewOf, views } from "../jobs/kind-views.ts";
import { SolveForm } from "../jobs/solve.tsx";
import { Page } from "../shell/page.tsx";
import { Card } from "../ui/card.tsx";
import { DownloadButton } from "../ui/download-button.tsx";
import { ListTable } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Upload } from "./upload.tsx";
import "./start.css";

const RECENT_JOBS = 8;

function Examples(): ReactNode {
  const examples = Object.keys(views).flatMap((name) => EXAMPLES.filter(({ kind }) => kind === name));
  const [chosen, choose] = useState(examples[0].file);
  async function request(): Promise<JobRequest> {
    const scenario = await (await fetch(`/assets/${chosen}`)).json();
    const { id } = await client().request<ScenarioSummary>("POST", "/v1/scenarios", { body: scenario });
    return { scenarioId: id };
  }
  return (
    <div className="stack padded">
      <div className="examples" role="radiogroup" aria-label="Example">
        {examples.map(({ file, kind, name }) => (
          <label key={file}>
            <input type="radio" name="example" checked={file === chosen} onChange={() => choose(file)} />
            <span>{name}</span>
            <span className="muted">{viewOf(kind).title}</span>
          </label>
        ))}
      </div>
      <SolveForm request={request} action="Solve the example" />
    </div>
  );
}

function Templates(): ReactNode {
  return (
    <div className="row templates">
      <span className="muted">Workbooks to start from:</span>
      {Object.entries(views).map(([kind, { title }]) => (
        <DownloadButton key={kind} className="link" source={`/v1/templates/${kind}`} name={`${kind}.xlsx`}>
          {title}
        </DownloadButton>
      ))}
    </div>
  );
}

/** Upload, the examples and the latest jobs. */
export function StartPage(): ReactNode {
  const { name, kind, status, objective, created } = jobColumns;
  return (
    <Page title="Make a plan">
      <div className="columns">
        <Card title="Your own files">
          <Upload />
          <Templates />
        </Card>
        <Card title="Or an example">
          <Examples />
        </Card>
      </div>
      <Card
        title="Recent jobs"
        aside={
          <Link className="push" href="/jobs">
            All jobs
          </Link>
        }
      >
        <ListTable
          list={useList<Job>("/v1/jobs")}
          label="Recent jobs"
          first={RECENT_JOBS}
          columns={[name, kind, status, objective, created]}
          empty={<Empty title="No jobs yet">Drop your files above, or solve an example.</Empty>}
        />
      </Card>
    </Page>
  );
}
