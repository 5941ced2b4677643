import type { Job } from "@airside/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { figure, instant } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import type { Column } from "../ui/table.tsx";
import { nameOf } from "./job-name.ts";
import { titleOf, viewOf } from "./kind-views.ts";
import { JobStatus } from "./status.tsx";

function JobLink({ job, children }: { job: Job; children: ReactNode }): ReactNode {
  return <Link href={path`/jobs/${job.id}`}>{children}</Link>;
}

function JobName({ job }: { job: Job }): ReactNode {
  return nameOf(job, useClock());
}

/** The columns that lists of jobs choose from. */
export const jobColumns = {
  name: {
    title: "Job",
    cell: (job) => (
      <div className="job-title">
        <JobLink job={job}>{titleOf(job)}</JobLink>
        {job.draft && (
          <span className="muted">
            <JobName job={job} />
          </span>
        )}
      </div>
    ),
  },
  /** For a list of one scenario's jobs. */
  purpose: {
    title: "Job",
    cell: (job) => (
      <JobLink job={job}>
        <JobName job={job} />
      </JobLink>
    ),
  },
  kind: { title: "Kind", cell: ({ kind }) => viewOf(kind).title },
  version: { title: "Version", numeric: true, cell: ({ version }) => version },
  algorithm: { title: "Algorithm", cell: ({ options }) => options.algorithm ?? "auto" },
  status: { title: "Status", cell: (job) => <JobStatus job={job} /> },
  objective: { title: "Objective", numeric: true, cell: ({ progress }) => figure(progress.objective) },
  bound: { title: "Bound", numeric: true, cell: ({ progress }) => figure(progress.bound) },
  seconds: { title: "Seconds", numeric: true, cell: ({ progress }) => progress.seconds.toFixed(1) },
  created: { title: "Submitted", numeric: true, cell: ({ createdAt }) => instant(createdAt) },
} satisfies Record<string, Column<Job>>;
