// A worker's side of a job's row. Each write is one statement, so a worker that freezes holds no lock,
// and each is made only under the current attempt's number, so one that wakes late changes nothing.
import type { JobProgress, JobStatus } from "@airside/client/types";
import type { KindName, Options } from "@airside/core";
import { type Database, isUuid, prepared } from "../database.ts";
import { JOB_WITH_INPUTS, SCENARIO_AS_SOLVED } from "./read.ts";

export const WORKER_LOST = "The worker that had this job stopped answering.";
const IS_CURRENT = "id = $id and claim = $claim and status = 'running'";

/** One attempt at a job: the right to write its progress and result. */
export interface Claim {
  id: string;
  claim: number;
}

/** A job as an attempt finds it, with the progress of earlier ones. */
export interface StartedJob extends Claim, JobProgress {
  kind: KindName;
  parentId: string | null;
  options: Options;
  attempts: number;
  history: JobProgress[];
  cancelRequested: boolean;
}

/** What a job solves, each as JSON. */
export interface JobInput {
  scenario: string;
  startPlan: string | null;
  /** The best result of earlier attempts. */
  saved: string | null;
}

/** The state of a solve. */
export interface Snapshot extends JobProgress {
  history: JobProgress[];
  /** JSON; absent if it has not changed since it was last saved. */
  result?: string;
}

/** What a write under a claim learns. It learns nothing if the claim is no longer current. */
type Answer = { cancelRequested: boolean };

const start = prepared<StartedJob>(
  "start-attempt",
  `update jobs set status = 'running', claim = claim + 1, attempts = attempts + 1, started_at = coalesce(started_at, now()),
    error = case when status = 'running' then '${WORKER_LOST}' else error end,
    seconds = case when objective is null then 0 else seconds end
  where id = $id and finished_at is null and race is null
  returning id, claim, kind, parent_id as "parentId", options, attempts, objective, bound, seconds, history,
    cancel_requested as "cancelRequested"`,
);

/**
 * Numbers a new attempt at a job that the queue has handed out, which ends any earlier one.
 * Time that left no plan behind is given back.
 * @returns undefined if the job has ended, or if there is none
 */
export async function startAttempt(db: Database, id: string): Promise<StartedJob | undefined> {
  return isUuid(id) ? (await start(db, { id }))[0] : undefined;
}

const selectInput = prepared<JobInput>(
  "select-input",
  `select ${SCENARIO_AS_SOLVED} as scenario, start_plan as "startPlan", (select body from results where job_id = $id) as saved
  from ${JOB_WITH_INPUTS} where id = $id`,
);

/** Apart from the start, since Postgres would hold the job's lock for as long as a frozen worker left a large answer unread. */
export async function loadInput(db: Database, { id }: Claim): Promise<JobInput> {
  return (await selectInput(db, { id }))[0];
}

const save = prepared<Answer>(
  "save-snapshot",
  `with job as (
    update jobs set status = $status, objective = $objective, bound = $bound, seconds = $seconds, history = $history,
      error = case when $status::job_status = 'running' then error end,
      finished_at = case when $status::job_status <> 'running' then now() end
    where ${IS_CURRENT}
    returning id, status, objective, cancel_requested
  ), saved as (
    insert into results (job_id, body, objective, final)
    select id, $result::text, objective, status <> 'running' from job where $result::text is not null
    on conflict (job_id) do update set body = excluded.body, objective = excluded.objective, final = excluded.final
  )
  select cancel_requested as "cancelRequested" from job`,
);

/** Saves the state of a solve. Either the job stays running, or it ends with that result. */
export async function saveSnapshot(
  db: Database,
  { id, claim }: Claim,
  snapshot: Snapshot,
  status: "running" | "succeeded" | "cancelled" = "running",
): Promise<Answer | undefined> {
  return (await save(db, { ...snapshot, id, claim, status, history: JSON.stringify(snapshot.history) }))[0];
}

/** Ends an attempt without a result. The job waits again, unless it was cancelled meanwhile or this was its last try. */
const release = prepared<{ status: JobStatus }>(
  "release-job",
  `update jobs set attempts = attempts - ($cause::text is null)::int, error = coalesce($cause, error),
    status = (case when cancel_requested then 'cancelled' when $last then 'failed' else 'queued' end)::job_status,
    finished_at = case when cancel_requested or $last then now() end
  where ${IS_CURRENT} returning status`,
);

/** Gives a job back at no cost to it. @returns its status, unless the claim was no longer current */
export async function handBack(db: Database, { id, claim }: Claim): Promise<JobStatus | undefined> {
  return (await release(db, { id, claim, last: false }))[0]?.status;
}

/** The same for an attempt that failed. */
export async function recordFailure(
  db: Database,
  { id, claim }: Claim,
  cause: string,
  last: boolean,
): Promise<JobStatus | undefined> {
  return (await release(db, { id, claim, last, cause: cause.replaceAll("\0", "").slice(0, 2000) }))[0]?.status;
}
