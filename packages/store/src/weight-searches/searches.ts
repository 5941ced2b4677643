import { randomUUID } from "node:crypto";
import type { WeightSearchSummary } from "@airside/client/planning-types";
import type { JobStatus, Page } from "@airside/client/types";
import { and, asc, desc, eq, type SQL, sql } from "drizzle-orm";
import { type Database, inTransaction, isUuid } from "../database.ts";
import { Refusal } from "../errors.ts";
import { cancelJob } from "../jobs/control.ts";
import { insertJob, type NewJob, requireQueueRoom } from "../jobs/submit.ts";
import { type PageRequest, pastCursor, toPage } from "../page.ts";
import type { QueuedJob } from "../queue/job-queue.ts";
import type { Store } from "../store.ts";
import { jobs, results } from "../tables.ts";
import { weightSearchJobs } from "./tables.ts";

/** One job of a search. */
export interface Trial {
  weights: Record<string, number>;
  /** The scenario with those weights, as JSON. */
  solveAs: string;
}

/** How far a trial has come. */
interface TrialState extends Pick<Trial, "weights"> {
  jobId: string;
  status: JobStatus;
  /** Those of its final result; null while it has none, or if that has no plan. */
  metrics: object | null;
}

/** A search as it is stored. Comparing its trials is the business of their kind. */
export interface StoredSearch extends WeightSearchSummary {
  trials: TrialState[];
}

function statusOf(statuses: JobStatus[]): JobStatus {
  if (statuses.every((status) => status === "queued")) return "queued";
  if (statuses.includes("queued") || statuses.includes("running")) return "running";
  return statuses.includes("cancelled") ? "cancelled" : statuses.includes("succeeded") ? "succeeded" : "failed";
}

async function readSummaries(
  db: Database,
  which: SQL | undefined,
  { limit, cursor }: PageRequest,
): Promise<Page<WeightSearchSummary>> {
  const seq = sql`min(${jobs.seq})`.mapWith(Number);
  const rows = await db
    .select({
      seq,
      id: weightSearchJobs.searchId,
      statuses: sql<JobStatus[]>`array_agg(${jobs.status}::text)`,
      scenarioId: jobs.scenarioId,
      version: jobs.version,
      name: jobs.name,
      createdAt: sql`min(${jobs.createdAt})`.mapWith(jobs.createdAt),
      finishedAt: sql`case when every(${jobs.finishedAt} is not null) then max(${jobs.finishedAt}) end`.mapWith(
        jobs.finishedAt,
      ),
    })
    .from(weightSearchJobs)
    .innerJoin(jobs, eq(jobs.id, weightSearchJobs.jobId))
    .where(which)
    .groupBy(weightSearchJobs.searchId, jobs.scenarioId, jobs.version, jobs.name)
    .having(pastCursor(seq, cursor))
    .orderBy(desc(seq))
    .limit(limit + 1);
  return toPage(rows, limit, ({ seq: _seq, statuses, createdAt, finishedAt, ...head }) => ({
    ...head,
    status: statusOf(statuses),
    createdAt: createdAt.toISOString(),
    finishedAt: finishedAt?.toISOString() ?? null,
  }));
}

/** Newest first. */
export async function listWeightSearches(
  db: Database,
  { scenarioId, ...page }: PageRequest & { scenarioId?: string },
): Promise<Page<WeightSearchSummary>> {
  if (scenarioId !== undefined && !isUuid(scenarioId)) return { items: [], next: null };
  return readSummaries(db, scenarioId ? eq(jobs.scenarioId, scenarioId) : undefined, page);
}

function readTrials(db: Database, id: string): Promise<TrialState[]> {
  return db
    .select({
      jobId: jobs.id,
      status: jobs.status,
      weights: weightSearchJobs.weights,
      metrics: sql<object | null>`${results.body}::json -> 'metrics'`,
    })
    .from(weightSearchJobs)
    .innerJoin(jobs, eq(jobs.id, weightSearchJobs.jobId))
    .leftJoin(results, and(eq(results.jobId, jobs.id), results.final, sql`${results.objective} is not null`))
    .where(eq(weightSearchJobs.searchId, id))
    .orderBy(asc(jobs.seq));
}

/** A search with its trials. */
export async function getWeightSearch(db: Database, id: string): Promise<StoredSearch> {
  // The summary is read first, so that one which says that the search has ended never comes with stale trials.
  const page = isUuid(id) ? await readSummaries(db, eq(weightSearchJobs.searchId, id), { limit: 1 }) : undefined;
  if (!page?.items[0]) throw new Refusal("notFound", "No weight search has that id.");
  return { ...page.items[0], trials: await readTrials(db, id) };
}

/** Stores a job for each set of weights, all or none, and queues them. */
export async function submitWeightSearch(store: Store, shared: NewJob, trials: Trial[]): Promise<StoredSearch> {
  await requireQueueRoom(store, trials.length);
  const searchId = randomUUID();
  const waiting: QueuedJob[] = [];
  await inTransaction(store.db, async (tx) => {
    for (const { weights, solveAs } of trials) {
      const { job } = await insertJob(tx, { ...shared, solveAs });
      await tx.insert(weightSearchJobs).values({ searchId, jobId: job.id, weights });
      waiting.push(job);
    }
  });
  await store.queue.add(waiting);
  return getWeightSearch(store.db, searchId);
}

/** Cancels each of a search's jobs. What has been found stays. */
export async function cancelWeightSearch(store: Store, id: string): Promise<StoredSearch> {
  const { trials } = await getWeightSearch(store.db, id);
  // The last first, or a worker that is set free would take one that still waits.
  for (const { jobId } of trials.toReversed()) await cancelJob(store, jobId);
  return getWeightSearch(store.db, id);
}
