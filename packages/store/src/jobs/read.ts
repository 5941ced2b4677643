import type { Job, JobFilter, JobProgress, Page } from "@airside/client/types";
import { and, desc, eq, getTableColumns, isNull, lt, sql } from "drizzle-orm";
import { type Database, isUuid } from "../database.ts";
import { Refusal } from "../errors.ts";
import { type PageRequest, toPage } from "../page.ts";
import { jobInputs, jobs, scenarioVersions } from "../tables.ts";

const { history: _history, ...columnsLessHistory } = getTableColumns(jobs);
/** What `toJob` needs. */
export const jobColumns = columnsLessHistory;

export function toJob(row: Omit<typeof jobs.$inferSelect, "history">): Job {
  return {
    id: row.id,
    status: row.status,
    kind: row.kind,
    name: row.name,
    scenarioId: row.scenarioId,
    version: row.version,
    scheduleId: row.scheduleId,
    parentId: row.parentId,
    race: row.race,
    priority: row.priority,
    options: row.options,
    startFrom: row.startFrom,
    attempts: row.attempts,
    progress: { objective: row.objective, bound: row.bound, seconds: row.seconds },
    error: row.error,
    createdAt: row.createdAt.toISOString(),
    startedAt: row.startedAt?.toISOString() ?? null,
    finishedAt: row.finishedAt?.toISOString() ?? null,
  };
}

async function oneJobRow<Row>(id: string, query: PromiseLike<Row[]>): Promise<Row> {
  const [row] = isUuid(id) ? await query : [];
  if (!row) throw new Refusal("notFound", "No job has that id.");
  return row;
}

export async function getJob(db: Database, id: string): Promise<Job> {
  return toJob(await oneJobRow(id, db.select(jobColumns).from(jobs).where(eq(jobs.id, id))));
}

/** How the objective and the bound improved, oldest first. */
export async function getJobHistory(db: Database, id: string): Promise<JobProgress[]> {
  return (await oneJobRow(id, db.select({ history: jobs.history }).from(jobs).where(eq(jobs.id, id)))).history;
}

/** Join conditions from `jobs` to what a job solves. */
export const inputsOfJob = eq(jobInputs.jobId, sql`coalesce(${jobs.parentId}, ${jobs.id})`);
export const versionOfJob = and(
  eq(scenarioVersions.scenarioId, jobs.scenarioId),
  eq(scenarioVersions.version, jobs.version),
);
export const scenarioAsSolved = sql<string>`coalesce(${jobInputs.scenario}, ${scenarioVersions.body})`;

/** The scenario exactly as solved, as JSON. */
export async function getJobScenario(db: Database, id: string): Promise<string> {
  const query = db
    .select({ body: scenarioAsSolved })
    .from(jobs)
    .innerJoin(scenarioVersions, versionOfJob)
    .leftJoin(jobInputs, inputsOfJob)
    .where(eq(jobs.id, id));
  return (await oneJobRow(id, query)).body;
}

/** Newest first. */
export async function listJobs(db: Database, request: JobFilter & PageRequest): Promise<Page<Job>> {
  const { status, kind, scenarioId, scheduleId, parentId, limit, cursor } = request;
  if ([scenarioId, scheduleId, parentId].some((id) => id !== undefined && !isUuid(id)))
    return { items: [], next: null };
  const rows = await db
    .select(jobColumns)
    .from(jobs)
    .where(
      and(
        status && eq(jobs.status, status),
        kind && eq(jobs.kind, kind),
        scenarioId ? eq(jobs.scenarioId, scenarioId) : undefined,
        scheduleId ? eq(jobs.scheduleId, scheduleId) : undefined,
        parentId ? eq(jobs.parentId, parentId) : isNull(jobs.parentId),
        cursor ? lt(jobs.seq, Number(cursor)) : undefined,
      ),
    )
    .orderBy(desc(jobs.seq))
    .limit(limit + 1);
  return toPage(rows, limit, toJob);
}
