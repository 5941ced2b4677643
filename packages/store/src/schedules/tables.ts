import type { Options } from "@airside/core";
import { sql } from "drizzle-orm";
import {
  bigserial,
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  text,
  timestamp,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { jobs, scenarios } from "../tables.ts";

export const runOutcome = pgEnum("run_outcome", ["started", "unchanged", "noPairings", "invalid"]);

/** Whoever starts a job for a schedule holds its row's lock, so that two never run at once. */
export const schedules = pgTable(
  "schedules",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    seq: bigserial("seq", { mode: "number" }).notNull(),
    scenarioId: uuid("scenario_id")
      .notNull()
      .references(() => scenarios.id),
    cron: text("cron").notNull(),
    timezone: text("timezone").notNull(),
    month: text("month").$type<"next">(),
    moveCost: doublePrecision("move_cost"),
    maxMoves: integer("max_moves"),
    options: jsonb("options").$type<Options>().notNull(),
    /** The oldest tick that has not fired. Null while paused. */
    nextRunAt: timestamp("next_run_at", { withTimezone: true }),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
    updatedAt: timestamp("updated_at", { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [
    uniqueIndex("schedules_seq").on(table.seq),
    index("schedules_due").on(table.nextRunAt),
    index("schedules_scenario").on(table.scenarioId),
  ],
);

export type ScheduleRow = typeof schedules.$inferSelect;

/** One row for each firing. It goes with its job, if it has one. */
export const scheduleRuns = pgTable(
  "schedule_runs",
  {
    seq: bigserial("seq", { mode: "number" }).primaryKey(),
    scheduleId: uuid("schedule_id")
      .notNull()
      .references(() => schedules.id, { onDelete: "cascade" }),
    dueAt: timestamp("due_at", { withTimezone: true }).notNull(),
    manual: boolean("manual").notNull(),
    month: text("month"),
    version: integer("version").notNull(),
    outcome: runOutcome("outcome").notNull(),
    detail: text("detail"),
    jobId: uuid("job_id").references(() => jobs.id, { onDelete: "cascade" }),
    /** A digest of all that a crew run's plan depends on, to tell whether anything has changed since. */
    digest: text("digest"),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [
    uniqueIndex("schedule_runs_tick").on(table.scheduleId, table.dueAt).where(sql`not manual`),
    index("schedule_runs_schedule").on(table.scheduleId, table.seq),
    uniqueIndex("schedule_runs_job").on(table.jobId),
  ],
);
