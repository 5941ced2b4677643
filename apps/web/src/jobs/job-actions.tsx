import type { Job, JobRequest } from "@airside/client";
import { useMutation } from "@tanstack/react-query";
import { Square } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { client, path } from "../api/connection.ts";
import { hasResult, isUnfinished } from "../api/queries.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { Failure } from "../ui/failure.tsx";
import { Downloads } from "./downloads.tsx";
import { viewOf } from "./kind-views.ts";
import { SolveForm } from "./solve.tsx";

/** What can be done with a job as it stands. */
export function JobActions({ job }: { job: Job }): ReactNode {
  const { id, scenarioId, scheduleId, version, startFrom } = job;
  const { mutate, error, isPending, isSuccess, variables } = useMutation({
    mutationFn: (action: "cancel" | "retry") => client().request("POST", path`/v1/jobs/${id}/${action}`),
  });
  const { Actions } = viewOf(job.kind);
  const hasPlan = job.progress.objective !== null;
  const stopping = variables === "cancel" && (isPending || isSuccess);
  async function again(): Promise<JobRequest> {
    const draft = job.draft ? { ...job.draft, scenario: await client().scenario(id) } : undefined;
    return { scenarioId, version, draft, startFrom: hasPlan ? id : undefined };
  }
  return (
    <>
      <div className="row push">
        {isUnfinished(job) && (
          <button type="button" className="button primary" disabled={stopping} onClick={() => mutate("cancel")}>
            <Square fill="currentColor" />
            {hasPlan ? "Stop and keep the best plan" : "Stop"}
          </button>
        )}
        {job.status === "failed" && (
          <button type="button" className="button primary" disabled={isPending} onClick={() => mutate("retry")}>
            Retry
          </button>
        )}
        {Actions && hasPlan && !isUnfinished(job) && <Actions job={job} />}
        {startFrom !== null && hasPlan && (
          <Link className="button" href={path`/jobs/${startFrom}/compare/${id}`}>
            Compare with previous
          </Link>
        )}
        {/* A schedule fills in the month and the desks, so its runs are repeated through it. */}
        {scheduleId !== null && (
          <Link className="button" href={path`/schedules/${scheduleId}`}>
            Its schedule
          </Link>
        )}
        {scheduleId === null && !isUnfinished(job) && (
          <DialogButton label="Solve again" title={`Solve ${job.draft ? "this draft" : `version ${version}`} again`}>
            {hasPlan && <p className="muted">It starts from this plan, in a new job.</p>}
            <SolveForm request={again} />
          </DialogButton>
        )}
        {hasResult(job) && <Downloads job={job} />}
      </div>
      {error && (
        <div className="whole-line">
          <Failure error={error} />
        </div>
      )}
    </>
  );
}
