import { bigserial, jsonb, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core";

/**
 * The outbox: events that are yet to be posted. Each is written in the transaction of what it tells of, so no crash
 * loses one. The trigger `jobs_ended`, which only the migrations show, writes one whenever a job ends.
 */
export const webhookEvents = pgTable("webhook_events", {
  id: uuid("id").primaryKey().defaultRandom(),
  seq: bigserial("seq", { mode: "number" }).notNull(),
  type: text("type").notNull(),
  /** For a job, its row as it was at that moment. */
  data: jsonb("data").$type<object>().notNull(),
  createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
  /** When it was last put in the queue. */
  queuedAt: timestamp("queued_at", { withTimezone: true }),
});
