import { randomUUID } from "node:crypto";
import type { WeightCandidate, WeightSearch, WeightSearchSummary } from "@airside/client/planning-types";
import type { JobStatus, Page } from "@airside/client/types";
import type { Metrics } from "@airside/core";
import { paretoOptimal } from "@airside/core/kinds/crew/planning/weights";
import type { Criterion } from "@airside/core/kinds/crew/schema";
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

/** What a search solves. */
export interface Trials {
  /** The scenario without its criteria, as JSON. */
  rest: string;
  /** For each job, the criteria with its weights. */
  criteria: (Criterion & { weight: number })[][];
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

async function readCandidates(db: Database, id: string): Promise<WeightCandidate[]> {
  const rows = await db
    .select({
      jobId: jobs.id,
      status: jobs.status,
      weights: weightSearchJobs.weights,
      metrics: sql<Metrics<"crew"> | null>`${results.body}::json -> 'metrics'`,
    })
    .from(weightSearchJobs)
    .innerJoin(jobs, eq(jobs.id, weightSearchJobs.jobId))
    .leftJoin(results, and(eq(results.jobId, jobs.id), results.final, sql`${results.objective} is not null`))
    .where(eq(weightSearchJobs.searchId, id))
    .orderBy(asc(jobs.seq));
  const solved = rows.flatMap(({ jobId, metrics }) =>
    metrics ? [{ jobId, scores: [...metrics.criteria.map(({ imbalance }) => imbalance), metrics.moved] }] : [],
  );
  const optimal = paretoOptimal(solved.map(({ scores }) => scores));
  return rows.map(({ metrics, ...candidate }) => ({
    ...candidate,
    criteria: metrics?.criteria ?? null,
    moved: metrics?.moved ?? null,
    pareto: solved.some(({ jobId }, at) => jobId === candidate.jobId && optimal[at]),
  }));
}

/** A search, with the Pareto-optimal splits marked among those of the jobs that have ended. */
export async function getWeightSearch(db: Database, id: string): Promise<WeightSearch> {
  // The summary is read first, so that one which says that the search has ended never comes with stale candidates.
  const page = isUuid(id) ? await readSummaries(db, eq(weightSearchJobs.searchId, id), { limit: 1 }) : undefined;
  if (!page?.items[0]) throw new Refusal("notFound", "No weight search has that id.");
  return { ...page.items[0], candidates: await readCandidates(db, id) };
}

/** Stores a job for each set of weights, all or none, and wakes a worker for each. */
export async function submitWeightSearch(store: Store, shared: NewJob, trials: Trials): Promise<WeightSearch> {
  await requireQueueRoom(store, trials.criteria.length);
  const searchId = randomUUID();
  const waiting: QueuedJob[] = [];
  await inTransaction(store.db, async (tx) => {
    for (const criteria of trials.criteria) {
      const solveAs = `${trials.rest.slice(0, -1)},"criteria":${JSON.stringify(criteria)}}`;
      const { job } = await insertJob(tx, { ...shared, solveAs });
      const weights = Object.fromEntries(criteria.map(({ name, weight }) => [name, weight]));
      await tx.insert(weightSearchJobs).values({ searchId, jobId: job.id, weights });
      waiting.push(job);
    }
  });
  await store.queue.announce(waiting);
  return getWeightSearch(store.db, searchId);
}

/** Cancels each of a search's jobs. What has been found stays. */
export async function cancelWeightSearch(store: Store, id: string): Promise<WeightSearch> {
  const { candidates } = await getWeightSearch(store.db, id);
  // The last first, or a worker that is set free would take one that still waits.
  for (const { jobId } of candidates.toReversed()) await cancelJob(store, jobId);
  return getWeightSearch(store.db, id);
}
