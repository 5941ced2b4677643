import type { Job } from "@airside/client";
import type { Note, Result } from "@airside/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { useClock } from "../common/use-clock.ts";
import { Empty, Notice } from "../ui/notice.tsx";
import { useShowMore } from "../ui/show-more.tsx";

/** Warnings or reasons, one a line. */
export function Notes({ notes }: { notes: Note[] }): ReactNode {
  const clock = useClock();
  const [shown, showMore] = useShowMore([...new Set(notes.map(({ detail }) => detail))]);
  return (
    <>
      <ul className="notes">
        {shown.map((detail) => (
          <li key={detail}>{clock.shorten(detail)}</li>
        ))}
      </ul>
      {showMore}
    </>
  );
}

/** What a job without any result is waiting for. A failed one has its own notice. */
export function NoPlanYet({ job: { status } }: { job: Job }): ReactNode {
  return (
    status !== "failed" && (
      <div className="card">
        {status === "queued" && (
          <Empty title="Waiting for a worker">
            It starts as soon as one is free. If no job is solving, no worker is running: start one with{" "}
            <code>airside worker</code>.
          </Empty>
        )}
        {status === "running" && (
          <Empty title="Looking for a first plan">
            It appears here as soon as there is one. You can leave this page; the job goes on.
          </Empty>
        )}
        {status === "cancelled" && <Empty title="Stopped before it had a plan">Solve again to start afresh.</Empty>}
      </div>
    )
  );
}

/** What stands in the way of a plan, and what to do about it. */
export function WhyNoPlan({ job, result: { status, reasons } }: { job: Job; result: Result }): ReactNode {
  const isProved = status === "infeasible";
  return (
    <Notice tone="warn" title={isProved ? "No plan can keep all the rules" : "No plan was found"}>
      <Notes notes={reasons} />
      <p>
        {isProved
          ? "More time will not help. Ease one of these rules, then "
          : "One may still exist. Solve again with more time, or ease a rule and "}
        <Link href={path`/scenarios/${job.scenarioId}?tab=upload`}>upload a new version</Link>
        {job.startFrom !== null && (
          <>
            , or go back to <Link href={path`/jobs/${job.startFrom}`}>the previous plan</Link>
          </>
        )}
        .
      </p>
    </Notice>
  );
}
