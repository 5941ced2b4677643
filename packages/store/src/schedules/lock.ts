import { and, eq, inArray } from "drizzle-orm";
import { type Database, isUuid } from "../database.ts";
import { Refusal } from "../errors.ts";
import { jobs } from "../tables.ts";
import { type ScheduleRow, schedules } from "./tables.ts";

/** A schedule's row, locked until the transaction ends; undefined if there is none. */
export async function lockSchedule(tx: Database, id: string): Promise<ScheduleRow | undefined> {
  const [row] = isUuid(id) ? await tx.select().from(schedules).where(eq(schedules.id, id)).for("no key update") : [];
  return row;
}

/** The id of the schedule's job that has not ended, if there is one. Under the lock, none can appear meanwhile. */
export async function unfinishedJob(tx: Database, id: string): Promise<string | undefined> {
  const [job] = await tx
    .select({ id: jobs.id })
    .from(jobs)
    .where(and(eq(jobs.scheduleId, id), inArray(jobs.status, ["queued", "running"])))
    .limit(1);
  return job?.id;
}

/**
 * Locks a schedule in order to give it a job.
 * @throws Refusal if it has one that has not ended
 */
export async function lockIdleSchedule(tx: Database, id: string): Promise<ScheduleRow | undefined> {
  const row = await lockSchedule(tx, id);
  const busy = row && (await unfinishedJob(tx, id));
  if (busy) throw new Refusal("conflict", `The schedule's job ${busy} has not ended. Wait for it, or cancel it.`);
  return row;
}
