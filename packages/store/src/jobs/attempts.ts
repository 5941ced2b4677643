// A worker's side of a job. Each write is one statement, so a worker that freezes holds no lock,
// and each is made only under the job's current claim, so one that wakes late changes nothing.
import type { JobProgress, JobStatus } from "@airside/client/types";
import type { KindName, Options } from "@airside/core";
import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { type Database, prepared } from "../database.ts";
import { jobs } from "../tables.ts";
import { JOB_WITH_INPUTS, SCENARIO_AS_SOLVED } from "./read.ts";

/** A running job whose worker has been silent for this long is taken from it. */
const LEASE_SECONDS = 10;
const MAX_CRASHES = 3;
/** Higher than for crashes, since a job is seldom to blame for the death of its worker. */
const MAX_LOSSES = 10;

const NEW_LEASE = `now() + interval '${LEASE_SECONDS} seconds'`;

/** The right to solve a job and write its result, with the progress that earlier attempts made. */
export interface Claim extends JobProgress {
  id: string;
  claim: number;
  kind: KindName;
  parentId: string | null;
  options: Options;
  attempts: number;
  history: JobProgress[];
}

/** What a claimed job solves, each as JSON. */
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

/** A job that has been taken from its worker, with the status that this left it in. */
export interface ReleasedJob {
  id: string;
  kind: KindName;
  parentId: string | null;
  status: JobStatus;
}

function heldBy({ id, claim }: Claim): SQL {
  return sql`${jobs.id} = ${id} and ${jobs.claim} = ${claim} and ${jobs.status} = 'running'`;
}

const claimNext = prepared<Claim>(
  "claim-job",
  `update jobs set status = 'running', claim = claim + 1, attempts = attempts + 1,
    lease_until = ${NEW_LEASE}, started_at = coalesce(started_at, now())
  where id = (
    select id from jobs where status = 'queued' and race is null and kind = any ($kinds)
    order by priority, seq limit 1 for no key update skip locked)
  returning id, claim, kind, parent_id as "parentId", options, attempts, objective, bound, seconds, history`,
);

/** Claims the most urgent waiting job of these kinds, the oldest of equals. */
export async function claimJob(db: Database, kinds: readonly KindName[]): Promise<Claim | undefined> {
  const [claim] = await claimNext(db, { kinds });
  return claim;
}

const selectInput = prepared<JobInput>(
  "select-input",
  `select ${SCENARIO_AS_SOLVED} as scenario, start_plan as "startPlan", (select body from results where job_id = $id) as saved
  from ${JOB_WITH_INPUTS} where id = $id`,
);

/** Apart from the claim, since Postgres would hold the job's lock for as long as a frozen worker left a large answer unread. */
export async function loadInput(db: Database, { id }: Claim): Promise<JobInput> {
  const [input] = await selectInput(db, { id });
  return input;
}

/** "cancel" asks the worker to stop and keep its plan; "lost" means that the claim is no longer current. */
export type Standing = "held" | "cancel" | "lost";

function standingOf(row: { cancelRequested: boolean } | undefined): Standing {
  return row ? (row.cancelRequested ? "cancel" : "held") : "lost";
}

/** Looks for a cancel, without renewing the lease. */
export async function checkClaim(db: Database, claim: Claim): Promise<Standing> {
  const [row] = await db.select({ cancelRequested: jobs.cancelRequested }).from(jobs).where(heldBy(claim));
  return standingOf(row);
}

const saveState = prepared<{ cancelRequested: boolean }>(
  "save-snapshot",
  `with job as (
    update jobs set status = $status, objective = $objective, bound = $bound, seconds = $seconds, history = $history,
      lease_until = case when $status::job_status = 'running' then ${NEW_LEASE} end,
      error = case when $status::job_status = 'running' then error end,
      finished_at = case when $status::job_status <> 'running' then now() end
    where id = $id and claim = $claim and status = 'running'
    returning id, status, objective, cancel_requested
  ), saved as (
    insert into results (job_id, body, objective, final)
    select id, $result::text, objective, status <> 'running' from job where $result::text is not null
    on conflict (job_id) do update set body = excluded.body, objective = excluded.objective, final = excluded.final
  )
  select cancel_requested as "cancelRequested" from job`,
);

/** Saves the state of a solve. Either the job stays running, with a new lease, or it ends with that result. */
export async function saveSnapshot(
  db: Database,
  { id, claim }: Claim,
  snapshot: Snapshot,
  status: "running" | "succeeded" | "cancelled" = "running",
): Promise<Standing> {
  const [row] = await saveState(db, { ...snapshot, id, claim, status, history: JSON.stringify(snapshot.history) });
  return standingOf(row);
}

/** Takes running jobs from their workers. Each waits again, unless it was cancelled meanwhile or is `hopeless`. */
function release(
  db: Database,
  which: SQL | undefined,
  hopeless: SQL,
  change: PgUpdateSetSource<typeof jobs>,
): Promise<ReleasedJob[]> {
  return db
    .update(jobs)
    .set({
      ...change,
      leaseUntil: null,
      status: sql`(case when cancel_requested then 'cancelled' when ${hopeless} then 'failed' else 'queued' end)::job_status`,
      finishedAt: sql`case when cancel_requested or ${hopeless} then now() end`,
    })
    .where(which)
    .returning({ id: jobs.id, kind: jobs.kind, parentId: jobs.parentId, status: jobs.status });
}

/** Time that left no plan behind is given back. */
const secondsKept = sql`case when objective is null then 0 else seconds end`;

/** Gives a job back at no cost to it. */
export function handBack(db: Database, claim: Claim): Promise<ReleasedJob[]> {
  return release(db, heldBy(claim), sql`false`, { attempts: sql`attempts - 1` });
}

/** Records that the solver failed. */
export function recordCrash(db: Database, claim: Claim, cause: string): Promise<ReleasedJob[]> {
  const error = cause.replaceAll("\0", "").slice(0, 2000);
  return release(db, heldBy(claim), sql`crashes + 1 >= ${MAX_CRASHES}`, {
    crashes: sql`crashes + 1`,
    seconds: secondsKept,
    error,
  });
}

const selectNow = prepared<{ now: Date }>("select-now", "select now()");

/** The time by Postgres's clock, which is the one that leases go by. */
export async function leaseClock(db: Database): Promise<Date> {
  const [{ now }] = await selectNow(db);
  return now;
}

/**
 * Releases the jobs of workers that have died or frozen.
 * @param now from `leaseClock`. The statement's own time will not do: one that has waited out a freeze of Postgres
 * would find every lease expired.
 */
export function releaseExpired(db: Database, now: Date): Promise<ReleasedJob[]> {
  const expired = sql`(select id from jobs where status = 'running' and lease_until < ${now} for no key update skip locked)`;
  return release(db, and(inArray(jobs.id, expired), eq(jobs.status, "running")), sql`losses + 1 >= ${MAX_LOSSES}`, {
    losses: sql`losses + 1`,
    seconds: secondsKept,
    error: "The worker that had this job stopped answering.",
  });
}
