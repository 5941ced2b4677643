import type { Job } from "@airside/client";
import { formatNumber, formatTable, printable } from "@airside/core/common/format";

function figure(value: number | null): string {
  return value === null ? "-" : formatNumber(value);
}

/** What a job or a schedule solves. */
export function titleOf({ name, kind }: Pick<Job, "name" | "kind">): string {
  return name === null ? kind : `${name} (${kind})`;
}

/** One job as a person wants to read it. */
export function describeJob(job: Job): string {
  const { id, status, progress, attempts, error } = job;
  const facts = [
    `Job ${id}: ${status}`,
    progress.objective !== null && `objective ${figure(progress.objective)}`,
    progress.bound !== null && `bound ${figure(progress.bound)}`,
    progress.seconds > 0 && `${figure(progress.seconds)} s`,
    attempts > 1 && `attempt ${attempts}`,
  ];
  return [facts.filter(Boolean).join(", "), titleOf(job), ...(error ? [error] : [])].map(printable).join("\n  ");
}

/** Jobs as a table. */
export function describeJobs(jobs: Job[]): string {
  if (jobs.length === 0) return "There are no jobs.";
  const rows = jobs.map(({ id, status, progress, createdAt }) => [
    id,
    `${createdAt.slice(0, 19)}Z`,
    status,
    figure(progress.objective),
  ]);
  const titles = ["scenario", ...jobs.map(titleOf)];
  return formatTable([["job", "created", "status", "objective"], ...rows])
    .map((line, index) => printable(`${line}  ${titles[index]}`))
    .join("\n");
}
