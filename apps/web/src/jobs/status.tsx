import type { Job } from "@airside/client";
import type { Result } from "@airside/core";
import type { ReactNode } from "react";
import { percent } from "../common/format.ts";
import { Badge } from "../ui/notice.tsx";

/** How far a plan can be from the best, as far as is proved. Rounded up, so that it never claims too much. */
export function proofOf({ objective, bound }: Job["progress"]): string | undefined {
  if (objective === null || bound === null || objective <= 0) return undefined;
  const gap = (objective - bound) / objective;
  return gap < 1 ? `within ${percent(Math.ceil(Math.max(0, gap) * 1e4) / 1e4)} of optimal` : undefined;
}

/** Where a job stands. With its result, it can say more. */
export function JobStatus({ job, result }: { job: Job; result?: Result }): ReactNode {
  const { objective, bound } = job.progress;
  switch (job.status) {
    case "queued":
      return <Badge tone="plain">Waiting</Badge>;
    case "running":
      return <Badge tone="busy">Solving</Badge>;
    case "failed":
      return <Badge tone="bad">Failed</Badge>;
    case "cancelled":
      return <Badge tone="plain">Stopped</Badge>;
    case "succeeded": {
      if (objective === null)
        return <Badge tone="warn">{result?.status === "infeasible" ? "Infeasible" : "No plan"}</Badge>;
      const isOptimal = result ? result.status === "optimal" : objective === bound;
      return <Badge tone="good">{isOptimal ? "Proved optimal" : "Solved"}</Badge>;
    }
  }
}
