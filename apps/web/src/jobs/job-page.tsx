import type { Job } from "@airside/client";
import type { Note, Result } from "@airside/core";
import { counted } from "@airside/core/common/format";
import { type ReactNode, useMemo } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { hasResult, isUnfinished, useHistory, useJob, useResult } from "../api/queries.ts";
import { figure, instant } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { Page } from "../shell/page.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";
import { Stats } from "../ui/stats.tsx";
import { JobActions } from "./job-actions.tsx";
import type { PlanProps } from "./kind-view.ts";
import { titleOf, viewOf } from "./kind-views.ts";
import { NoPlanYet, Notes, WhyNoPlan } from "./no-plan.tsx";
import { ProgressChart } from "./progress-chart.tsx";
import { JobStatus, proofOf } from "./status.tsx";
import { WithResult } from "./with-result.tsx";
import "./jobs.css";

function Warnings({ warnings }: { warnings: Note[] }): ReactNode {
  const clock = useClock();
  if (warnings.length === 0) return null;
  return (
    <details className="warnings">
      <summary>
        {counted(warnings.length, "warning")}: {clock.shorten(warnings[0].detail)}
      </summary>
      <Notes notes={warnings} />
    </details>
  );
}

function DraftNotes({ notes }: { notes: string[] }): ReactNode {
  const clock = useClock();
  return (
    <ol className="draft-notes" aria-label="Events and decisions">
      {notes.map((note, index) => (
        <li key={index}>{clock.shorten(note)}</li>
      ))}
    </ol>
  );
}

function Progress({ job }: { job: Job }): ReactNode {
  const history = useHistory(job).data?.items ?? [];
  return <ProgressChart points={[...history.filter(({ seconds }) => seconds < job.progress.seconds), job.progress]} />;
}

function Outcome({ job, scenario, result }: PlanProps): ReactNode {
  const view = viewOf(job.kind);
  const hasPlan = result.objective !== null;
  const stats = useMemo(
    () => (hasPlan ? view.headline({ job, scenario, result }) : []),
    [hasPlan, view, job, scenario, result],
  );
  return (
    <>
      {hasPlan ? (
        <section className="card headline" aria-label="Summary">
          <Stats stats={stats} />
          <Progress job={job} />
        </section>
      ) : (
        <WhyNoPlan job={job} result={result} />
      )}
      <Warnings warnings={result.warnings} />
      {hasPlan && <view.Plan job={job} scenario={scenario} result={result} />}
    </>
  );
}

function byline(job: Job, result: Result | undefined): string {
  const { seconds } = job.progress;
  const limit = job.options.timeLimitSeconds;
  return [
    result?.status !== "optimal" && proofOf(job.progress),
    isUnfinished(job)
      ? `${Math.floor(seconds)}${limit === undefined ? "" : ` of ${figure(limit)}`} s`
      : `${figure(seconds)} s`,
    job.options.algorithm !== "auto" && job.options.algorithm,
    instant(job.createdAt),
  ]
    .filter(Boolean)
    .join(" · ");
}

function JobView({ job }: { job: Job }): ReactNode {
  const result = useResult(job);
  // A best-so-far result says nothing of how the job ended.
  const final = result.data?.partial ? undefined : result.data;
  const aside = (
    <>
      <span role="status">
        <JobStatus job={job} result={final} />
      </span>
      <span className="muted">
        {byline(job, final)} ·{" "}
        <Link href={path`/scenarios/${job.scenarioId}?version=${job.version}`}>version {job.version}</Link>
      </span>
      <JobActions job={job} />
    </>
  );
  return (
    <Page title={titleOf(job)} aside={aside} wide>
      {job.draft && <DraftNotes notes={job.draft.notes} />}
      {job.status === "failed" && (
        <Notice tone="bad" title={job.error ?? "The job failed."}>
          <p>Retry starts it again, from its best plan if it had one.</p>
        </Notice>
      )}
      {hasResult(job) ? <WithResult job={job}>{(plan) => <Outcome {...plan} />}</WithResult> : <NoPlanYet job={job} />}
    </Page>
  );
}

/** A job: how it is going, and its plan as its kind shows it. */
export function JobPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useJob(id)} what="the job">
      {(job) => <JobView job={job} />}
    </Loaded>
  );
}
