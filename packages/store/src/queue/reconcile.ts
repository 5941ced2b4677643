import type { KindName } from "@airside/core";
import type { JobType } from "bullmq";
import { and, asc, eq, inArray, isNull } from "drizzle-orm";
import { handBack, recordFailure, WORKER_LOST } from "../jobs/attempts.ts";
import type { Store } from "../store.ts";
import { jobs } from "../tables.ts";
import { optionsOf } from "./job-queue.ts";

const UNFINISHED: JobType[] = ["waiting", "prioritized", "delayed", "active"];

/**
 * Has BullMQ take back stalled jobs, and makes a kind's queue agree with the rows. It never runs a job.
 * Any number of workers may do this at once.
 * @param thorough compare job by job even if the counts agree
 */
export async function reconcile({ db, log, queue: queues }: Store, kind: KindName, thorough: boolean): Promise<void> {
  const queue = await queues.open(kind);
  const stalled = await queue.getBackend().moveStalledJobsToWait();
  for (const id of stalled) {
    // BullMQ puts it last on Postgres, and before every priority on Redis. It belongs first among its equals.
    const job = await queue.getJob(id);
    await job?.changePriority({ priority: job.priority, lifo: true });
  }
  const unfinished = and(eq(jobs.kind, kind), inArray(jobs.status, ["queued", "running"]), isNull(jobs.race));
  const [queued, stored] = await Promise.all([queue.getJobCountByTypes(...UNFINISHED), db.$count(jobs, unfinished)]);
  if (queued === stored && stalled.length === 0 && !thorough) return;

  // Release 0.1 left messages without a priority, which only woke its workers.
  for (const message of await queue.getWaiting()) if (!message.opts.priority) await queue.remove(String(message.id));
  // The queue is read first. So what it has and the rows lack has ended, and what it has ended and they have is a retry.
  const live = new Set(await queue.getRanges(UNFINISHED, 0, -1));
  const ended = new Set(await queue.getRanges(["completed", "failed"], 0, -1));
  const { id, status, priority, claim } = jobs;
  const rows = await db.select({ id, status, priority, claim }).from(jobs).where(unfinished).orderBy(asc(jobs.seq));
  for (const row of rows.filter((one) => one.status === "running")) {
    const state = await queue.getJobState(row.id);
    if (state === "active") continue;
    const now = await (state === "unknown"
      ? handBack(db, row)
      : recordFailure(db, row, WORKER_LOST, state === "failed"));
    if (now) log.warn({ jobId: row.id }, `job ${now}: no worker holds it in the queue`);
  }
  const missing = rows.filter((row) => !live.delete(row.id));
  // A kept job blocks its id.
  for (const stale of [...live, ...missing.map((row) => row.id).filter((one) => ended.has(one))])
    await queue.remove(stale);
  await queue.addBulk(missing.map((row) => ({ name: "solve", data: {}, opts: optionsOf({ ...row, kind }) })));
}
