import type { Job } from "@airside/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { figure, instant, shortId } from "../common/format.ts";
import type { Column } from "../ui/table.tsx";
import { viewOf } from "./kind-views.ts";
import { JobStatus } from "./status.tsx";

/** A scenario's name, or its kind if it has none. */
export function titleOf({ name, kind }: Pick<Job, "name" | "kind">): string {
  return name?.trim() || viewOf(kind).title;
}

function JobLink({ job, children }: { job: Job; children: ReactNode }): ReactNode {
  return <Link href={path`/jobs/${job.id}`}>{children}</Link>;
}

/** The columns that lists of jobs choose from. */
export const jobColumns = {
  name: { title: "Job", cell: (job) => <JobLink job={job}>{titleOf(job)}</JobLink> },
  id: { title: "Job", cell: (job) => <JobLink job={job}>{shortId(job.id)}</JobLink> },
  kind: { title: "Kind", cell: ({ kind }) => viewOf(kind).title },
  version: { title: "Version", numeric: true, cell: ({ version }) => version },
  algorithm: { title: "Algorithm", cell: ({ options }) => options.algorithm ?? "auto" },
  status: { title: "Status", cell: (job) => <JobStatus job={job} /> },
  objective: { title: "Objective", numeric: true, cell: ({ progress }) => figure(progress.objective) },
  bound: { title: "Bound", numeric: true, cell: ({ progress }) => figure(progress.bound) },
  seconds: { title: "Seconds", numeric: true, cell: ({ progress }) => progress.seconds.toFixed(1) },
  created: { title: "Submitted", numeric: true, cell: ({ createdAt }) => instant(createdAt) },
} satisfies Record<string, Column<Job>>;
