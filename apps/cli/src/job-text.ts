import type { Job } from "@airside/client";
import { formatNumber, formatTable, printable } from "@airside/core/common/format";

function figure(value: number | null | undefined): string {
  return value === null || value === undefined ? "-" : formatNumber(value);
}

/** One job as a person wants to read it. */
export function describeJob({ id, status, progress, attempts, error }: Job): string {
  const facts = [
    progress?.objective != null && `objective ${figure(progress.objective)}`,
    progress?.bound != null && `bound ${figure(progress.bound)}`,
    progress && `${figure(progress.seconds)} s`,
    attempts > 1 && `attempt ${attempts}`,
  ].filter(Boolean);
  return [[`Job ${id}: ${status}`, ...facts].join(", "), ...(error ? [`  ${error}`] : [])].map(printable).join("\n");
}

/** Jobs as a table. */
export function describeJobs(jobs: Job[]): string {
  if (jobs.length === 0) return "There are no jobs.";
  const rows = jobs.map(({ id, status, progress, createdAt }) => [
    id,
    status,
    figure(progress?.objective),
    figure(progress?.bound),
    `${createdAt.slice(0, 19)}Z`,
  ]);
  return formatTable([["job", "status", "objective", "bound", "created"], ...rows])
    .map(printable)
    .join("\n");
}
