import type { ScheduleRun } from "@airside/client/planning-types";
import type { Page } from "@airside/client/types";
import { and, desc, eq, getTableColumns, isNotNull, isNull, sql } from "drizzle-orm";
import type { Database } from "../database.ts";
import { type PageRequest, pastCursor, toPage } from "../page.ts";
import { jobs, results } from "../tables.ts";
import { scheduleRuns } from "./tables.ts";

/** A schedule's runs, newest first. */
export async function listRuns(db: Database, id: string, { limit, cursor }: PageRequest): Promise<Page<ScheduleRun>> {
  const rows = await db
    .select({ ...getTableColumns(scheduleRuns), status: jobs.status, objective: jobs.objective })
    .from(scheduleRuns)
    .leftJoin(jobs, eq(jobs.id, scheduleRuns.jobId))
    .where(and(eq(scheduleRuns.scheduleId, id), pastCursor(scheduleRuns.seq, cursor)))
    .orderBy(desc(scheduleRuns.seq))
    .limit(limit + 1);
  return toPage(rows, limit, ({ seq: _seq, scheduleId: _scheduleId, digest: _digest, ...run }) => ({
    ...run,
    dueAt: run.dueAt.toISOString(),
    createdAt: run.createdAt.toISOString(),
  }));
}

export interface LastPlan {
  jobId: string;
  month: string | null;
  digest: string | null;
  /** The result, as JSON. */
  body: string;
}

/**
 * The newest plan of a schedule's jobs that succeeded.
 * @param month null for the runs that had no month; undefined for any
 */
export async function findLastPlan(db: Database, id: string, month?: string | null): Promise<LastPlan | undefined> {
  const ofMonth = month === null ? isNull(scheduleRuns.month) : month ? eq(scheduleRuns.month, month) : undefined;
  const [plan] = await db
    .select({ jobId: jobs.id, month: scheduleRuns.month, digest: scheduleRuns.digest, body: results.body })
    .from(scheduleRuns)
    .innerJoin(jobs, eq(jobs.id, scheduleRuns.jobId))
    .innerJoin(results, eq(results.jobId, jobs.id))
    .where(and(eq(scheduleRuns.scheduleId, id), ofMonth, eq(jobs.status, "succeeded"), isNotNull(results.objective)))
    .orderBy(desc(scheduleRuns.seq))
    .limit(1);
  return plan;
}

/** Deletes the runs that made no job, over `days` ago. The others go with their jobs. A schedule's last run stays. */
export async function deleteExpiredRuns(db: Database, days: number): Promise<void> {
  await db.execute(sql`
    delete from schedule_runs old where job_id is null and created_at < now() - ${days} * interval '1 day'
      and exists (select from schedule_runs later where later.schedule_id = old.schedule_id and later.seq > old.seq)`);
}
