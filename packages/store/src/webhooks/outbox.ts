import type { JobsOptions } from "bullmq";
import { eq, sql } from "drizzle-orm";
import { type Database, isUuid, prepared } from "../database.ts";
import { type JobRow, jobColumnList, toJob } from "../jobs/read.ts";
import { KEPT } from "../queue/job-queue.ts";
import type { Store } from "../store.ts";
import { webhookEvents } from "./tables.ts";

/** After 1 s, 2 s, 4 s and so on: for a day and a half in all. */
const RETRIES: JobsOptions = { attempts: 18, backoff: { type: "exponential", delay: 1000 } };

/** Queues new events, and again those queued a while ago, which BullMQ ignores unless it has lost them. */
export async function queueEvents({ db, config, queue: queues }: Store): Promise<void> {
  if (!config.webhook) {
    // Any worker that does post them will have queued an event within the minute, and is done with it in two days.
    const kept = sql`case when queued_at is null then interval '1 minute' else interval '2 days' end`;
    await db.delete(webhookEvents).where(sql`created_at < now() - ${kept}`);
    return;
  }
  const queue = await queues.open("webhooks");
  const { rows } = await db.execute<{ id: string; type: string }>(sql`
    with due as (
      update webhook_events set queued_at = now() where id = any (array(
        select id from webhook_events where queued_at is null or queued_at < now() - interval '10 seconds'
        order by queued_at nulls first, seq limit 1000 for update skip locked))
      returning id, type, seq)
    select id, type from due order by seq`);
  await queue.addBulk(rows.map(({ id, type }) => ({ name: type, data: {}, opts: { jobId: id, ...RETRIES, ...KEPT } })));
}

const selectJob = prepared<JobRow>(
  "select-event-job",
  `select ${jobColumnList} from jsonb_populate_record(null::jobs, $data)`,
);

/** What is posted for an event, as JSON; undefined if it has left the outbox. */
export async function readEvent(db: Database, id: string): Promise<string | undefined> {
  const [event] = isUuid(id) ? await db.select().from(webhookEvents).where(eq(webhookEvents.id, id)) : [];
  if (!event) return undefined;
  const { type, createdAt: timestamp, data } = event;
  return JSON.stringify({
    type,
    timestamp,
    data: type.startsWith("job.") ? toJob((await selectJob(db, { data }))[0]) : data,
  });
}

/** For an event that has been delivered, or given up on. */
export async function deleteEvent(db: Database, id: string): Promise<void> {
  await db.delete(webhookEvents).where(eq(webhookEvents.id, id));
}
