import type { Job } from "@airside/client/types";
import { and, eq, or } from "drizzle-orm";
import { inTransaction } from "../database.ts";
import { Refusal } from "../errors.ts";
import { lockIdleSchedule } from "../schedules/lock.ts";
import type { Store } from "../store.ts";
import { jobs } from "../tables.ts";
import { settleRace } from "./race.ts";
import { getJob } from "./read.ts";
import { requestStop } from "./stop.ts";
import { requireQueueRoom } from "./submit.ts";

/** Ends a waiting job at once, and tells a running one to stop with its best plan. An ended job stays as it is. */
export async function cancelJob({ db, queue }: Store, id: string): Promise<Job> {
  const job = await getJob(db, id);
  await inTransaction(db, async (tx) => {
    await requestStop(tx, eq(jobs.id, id));
    if (job.race !== null) await settleRace(tx, id);
  });
  if (job.parentId !== null) await settleRace(db, job.parentId);
  if (job.status === "queued") await queue.remove([job]);
  return getJob(db, id);
}

/** Queues a failed job again, with all its tries and its whole time limit. It starts from its best saved plan. */
export async function retryJob(store: Store, id: string): Promise<Job> {
  const job = await getJob(store.db, id);
  if (job.parentId !== null) throw new Refusal("conflict", `This job is part of race ${job.parentId}. Retry that.`);
  if (job.status !== "failed")
    throw new Refusal("conflict", `Only a failed job can be retried; this one is ${job.status}.`);
  await requireQueueRoom(store, job.race ?? 1);
  const queued = await inTransaction(store.db, async (tx) => {
    if (job.scheduleId !== null) await lockIdleSchedule(tx, job.scheduleId);
    return tx
      .update(jobs)
      .set({
        status: "queued",
        seconds: 0,
        history: [],
        error: null,
        finishedAt: null,
        tallied: false,
      })
      .where(and(or(eq(jobs.id, id), eq(jobs.parentId, id)), eq(jobs.status, "failed")))
      .returning({ id: jobs.id, kind: jobs.kind, priority: jobs.priority, race: jobs.race });
  });
  const waiting = queued.filter(({ race }) => race === null);
  // BullMQ keeps failed jobs, and a kept job blocks its id.
  await store.queue.remove(waiting);
  await store.queue.add(waiting);
  return getJob(store.db, id);
}
