import type { Job } from "@airside/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useList } from "../api/queries.ts";
import { useParam } from "../common/use-param.ts";
import { Page } from "../shell/page.tsx";
import { ListTable } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { jobColumns } from "./job-columns.tsx";
import { STATUS_WORDS } from "./status.tsx";

export function JobsPage(): ReactNode {
  const [status, setStatus] = useParam("status");
  const jobs = useList<Job>("/v1/jobs", { status });
  const { name, kind, version, objective, bound, seconds, created } = jobColumns;
  const filter = (
    <select className="push" aria-label="Status" value={status} onChange={(event) => setStatus(event.target.value)}>
      {Object.entries({ "": "Any status", ...STATUS_WORDS }).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
  return (
    <Page title="Jobs" aside={filter}>
      <div className="card">
        <ListTable
          list={jobs}
          label="Jobs"
          columns={[name, kind, version, jobColumns.status, objective, bound, seconds, created]}
          empty={
            <Empty title={status === "" ? "No jobs yet" : "No job has that status"}>
              <Link href="/">Solve your own files or an example</Link>
            </Empty>
          }
        />
      </div>
    </Page>
  );
}
