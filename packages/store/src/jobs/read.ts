import type { Job, JobFilter, JobProgress, Page } from "@airside/client/types";
import { and, desc, eq, getTableColumns, isNull } from "drizzle-orm";
import { type Database, isUuid, prepared } from "../database.ts";
import { Refusal } from "../errors.ts";
import { type PageRequest, pastCursor, toPage } from "../page.ts";
import { jobs } from "../tables.ts";

const { history: _history, ...columnsLessHistory } = getTableColumns(jobs);
/** What `toJob` needs. */
export const jobColumns = columnsLessHistory;

/** The same, for a statement written in SQL. */
export const jobColumnList = Object.entries(jobColumns)
  .map(([field, { name }]) => `${name} as "${field}"`)
  .join();

export type JobRow = Omit<typeof jobs.$inferSelect, "history">;

/** A row as the API shows it. */
export function toJob(row: JobRow): Job {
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
    draft: row.draft,
    attempts: row.attempts,
    progress: { objective: row.objective, bound: row.bound, seconds: row.seconds },
    error: row.error,
    createdAt: row.createdAt.toISOString(),
    startedAt: row.startedAt?.toISOString() ?? null,
    finishedAt: row.finishedAt?.toISOString() ?? null,
  };
}

async function oneJobRow<Row>(id: string, query: () => PromiseLike<Row[]>): Promise<Row> {
  const [row] = isUuid(id) ? await query() : [];
  if (!row) throw new Refusal("notFound", "No job has that id.");
  return row;
}

const selectJob = prepared<JobRow>("select-job", `select ${jobColumnList} from jobs where id = $id`);

/** @throws Refusal if there is no such job, as does every reader of one job */
export async function getJob(db: Database, id: string): Promise<Job> {
  return toJob(await oneJobRow(id, () => selectJob(db, { id })));
}

/** How the objective and the bound improved, oldest first. */
export async function getJobHistory(db: Database, id: string): Promise<JobProgress[]> {
  return (await oneJobRow(id, () => db.select({ history: jobs.history }).from(jobs).where(eq(jobs.id, id)))).history;
}

/** A job beside what it solves. */
export const JOB_WITH_INPUTS = `jobs
  join scenario_versions versions using (scenario_id, version)
  left join job_inputs inputs on inputs.job_id = coalesce(jobs.parent_id, jobs.id)`;
/** Picks the job's scenario from `JOB_WITH_INPUTS`. */
export const SCENARIO_AS_SOLVED = "coalesce(inputs.scenario, versions.body)";

const selectScenario = prepared<{ body: string }>(
  "select-job-scenario",
  `select ${SCENARIO_AS_SOLVED} as body from ${JOB_WITH_INPUTS} where id = $id`,
);

/** The scenario exactly as solved, as JSON. */
export async function getJobScenario(db: Database, id: string): Promise<string> {
  return (await oneJobRow(id, () => selectScenario(db, { id }))).body;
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
        pastCursor(jobs.seq, cursor),
      ),
    )
    .orderBy(desc(jobs.seq))
    .limit(limit + 1);
  return toPage(rows, limit, toJob);
}
