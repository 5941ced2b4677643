import type { Job, JobProgress } from "@airside/client";
import type { Result } from "@airside/core";
import { formatGap } from "@airside/core/common/format";
import { gapOf } from "@airside/core/run/verdict";
import type { ReactNode } from "react";
import { Badge } from "../ui/notice.tsx";

/** How far a plan can be from the best, as far as is proved. Rounded up, so that it never claims too much. */
export function proofOf({ objective, bound }: JobProgress): string | undefined {
  if (objective === null || bound === null || objective === 0) return undefined;
  const gap = gapOf(objective, bound);
  return gap < 1 ? `within ${formatGap(gap)} of optimal` : undefined;
}

export const STATUS_WORDS: Record<Job["status"], string> = {
  queued: "Waiting",
  running: "Solving",
  succeeded: "Finished",
  failed: "Failed",
  cancelled: "Stopped",
};

const TONES = { queued: "plain", running: "busy", failed: "bad", cancelled: "plain" } as const;

interface JobStatusProps {
  job: { status: Job["status"]; progress: Pick<JobProgress, "objective" | "bound"> };
  result?: Result;
}

/** Where a job stands. With its result, it can say more. */
export function JobStatus({ job, result }: JobStatusProps): ReactNode {
  const { objective, bound } = job.progress;
  if (job.status !== "succeeded") return <Badge tone={TONES[job.status]}>{STATUS_WORDS[job.status]}</Badge>;
  if (objective === null)
    return <Badge tone="warn">{result?.status === "infeasible" ? "Infeasible" : "No plan"}</Badge>;
  const isOptimal = result ? result.status === "optimal" : objective === bound;
  return <Badge tone="good">{isOptimal ? "Proved optimal" : "Solved"}</Badge>;
}
