import { and, isNull, type SQL, sql } from "drizzle-orm";
import type { Database } from "../database.ts";
import { jobs } from "../tables.ts";

/** Of the jobs that `which` picks, ends those that wait and flags the others, for their workers to see. */
export async function requestStop(db: Database, which: SQL): Promise<void> {
  const waiting = sql`status = 'queued' and race is null`;
  await db
    .update(jobs)
    .set({
      cancelRequested: true,
      status: sql`case when ${waiting} then 'cancelled' else status end`,
      finishedAt: sql`case when ${waiting} then now() end`,
    })
    .where(and(which, isNull(jobs.finishedAt)));
}
