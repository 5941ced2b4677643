import { and, eq, notExists, sql } from "drizzle-orm";
import { type Database, inTransaction } from "../database.ts";
import { Refusal } from "../errors.ts";
import { deleteScenario, deleteUnsolvedVersions } from "../scenarios.ts";
import { jobs, scenarios } from "../tables.ts";

const BATCH = 100;

/** Deletes what only the expired jobs of this scenario had kept. */
async function tidyScenario(tx: Database, id: string): Promise<void> {
  if ((await tx.$count(scenarios, eq(scenarios.id, id))) === 0) return deleteUnsolvedVersions(tx, id);
  const anyJob = tx.select({ id: jobs.id }).from(jobs).where(eq(jobs.scenarioId, id));
  if ((await tx.$count(scenarios, and(eq(scenarios.id, id), scenarios.inline, notExists(anyJob)))) === 0) return;
  await tx.execute(sql`savepoint tidy`);
  try {
    await deleteScenario(tx, id, [1]);
  } catch (error) {
    // A schedule uses it, or someone has just begun to.
    if (!(error instanceof Refusal)) throw error;
    await tx.execute(sql`rollback to savepoint tidy`);
  }
}

/**
 * Deletes a batch of the jobs that ended over `days` ago, with their results and the scenarios that came inside them.
 * A schedule's last plan for each month stays for as long as the schedule does, since its next run starts from it.
 * @returns how many were deleted
 */
export function deleteExpiredJobs(db: Database, days: number): Promise<number> {
  return inTransaction(db, async (tx) => {
    const { rows } = await tx.execute<{ scenario_id: string }>(sql`
      delete from jobs where id = any (array(
        select id from jobs old
        where tallied and finished_at < now() - ${days} * interval '1 day' and parent_id is null
          and (status <> 'succeeded' or not exists (select from schedules where id = old.schedule_id) or exists (
            select from jobs later
            where later.schedule_id = old.schedule_id and later.seq > old.seq and later.status = 'succeeded'
              and (later.objective is not null or old.objective is null)
              and (select month from schedule_runs where job_id = later.id)
                is not distinct from (select month from schedule_runs where job_id = old.id)))
        limit ${BATCH} for update skip locked))
      returning scenario_id`);
    for (const id of new Set(rows.map((row) => row.scenario_id).sort())) await tidyScenario(tx, id);
    return rows.length;
  });
}
