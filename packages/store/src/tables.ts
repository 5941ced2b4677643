// After a change here, `npx drizzle-kit generate --name WHAT` writes the migration. It sees only what is exported.
// Scenarios and results are JSON kept as text: they pass through whole, and are parsed only by a solver's process.
import type { Acceptance, Draft, JobProgress } from "@airside/client/types";
import type { KindName, Options } from "@airside/core";
import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  bigint,
  bigserial,
  boolean,
  doublePrecision,
  foreignKey,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  primaryKey,
  text,
  timestamp,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";

export const jobStatus = pgEnum("job_status", ["queued", "running", "succeeded", "failed", "cancelled"]);
/** Declared, and so sorted, most urgent first. */
export const jobPriority = pgEnum("job_priority", ["high", "normal", "low"]);
export const keyAccess = pgEnum("key_access", ["read-only", "read-write"]);

export type Access = (typeof keyAccess.enumValues)[number];

/** A table that refers to a scenario with a foreign key thereby keeps it from being deleted. */
export const scenarios = pgTable(
  "scenarios",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    seq: bigserial("seq", { mode: "number" }).notNull(),
    kind: text("kind").$type<KindName>().notNull(),
    name: text("name"),
    /** The newest. */
    version: integer("version").notNull().default(1),
    /** It came inside a job and has not been edited, so retention removes it with its last job. */
    inline: boolean("inline").notNull().default(false),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
    updatedAt: timestamp("updated_at", { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [uniqueIndex("scenarios_seq").on(table.seq)],
);

/** Never changed. A version outlives its scenario for as long as a job refers to it. */
export const scenarioVersions = pgTable(
  "scenario_versions",
  {
    scenarioId: uuid("scenario_id").notNull(),
    version: integer("version").notNull(),
    name: text("name"),
    body: text("body").notNull(),
    /** The events and decisions that led to it. */
    notes: jsonb("notes").$type<string[]>().notNull().default([]),
    /** Set if it was made by accepting a plan. It outlives that job. */
    accepted: jsonb("accepted").$type<Acceptance>(),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.scenarioId, table.version] })],
);

/** The record of every job that waits, runs or has ended. */
export const jobs = pgTable(
  "jobs",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    seq: bigserial("seq", { mode: "number" }).notNull(),
    status: jobStatus("status").notNull().default("queued"),
    kind: text("kind").$type<KindName>().notNull(),
    name: text("name"),
    scenarioId: uuid("scenario_id").notNull(),
    version: integer("version").notNull(),
    scheduleId: uuid("schedule_id"),
    /** Set on a race: no worker takes it, and its result is the best of this many children. */
    race: integer("race"),
    parentId: uuid("parent_id").references((): AnyPgColumn => jobs.id, { onDelete: "cascade" }),
    priority: jobPriority("priority").notNull().default("normal"),
    options: jsonb("options").$type<Options>().notNull(),
    startFrom: uuid("start_from"),
    /** Set if the job solves a changed copy of its version, which `job_inputs` holds. */
    draft: jsonb("draft").$type<Draft>(),
    idempotencyKey: text("idempotency_key"),
    requestHash: text("request_hash"),
    /** The current attempt's number, which never falls. Only its holder may write. */
    claim: integer("claim").notNull().default(0),
    /** Attempts, less those handed back. */
    attempts: integer("attempts").notNull().default(0),
    // BullMQ keeps these three now. The columns stay so that processes of release 0.1 run on during an upgrade.
    leaseUntil: timestamp("lease_until", { withTimezone: true }),
    crashes: integer("crashes").notNull().default(0),
    losses: integer("losses").notNull().default(0),
    cancelRequested: boolean("cancel_requested").notNull().default(false),
    objective: doublePrecision("objective"),
    bound: doublePrecision("bound"),
    /** How much of the time limit is spent. */
    seconds: doublePrecision("seconds").notNull().default(0),
    history: jsonb("history").$type<JobProgress[]>().notNull().default([]),
    error: text("error"),
    /** Its ending is counted in `job_tallies`. */
    tallied: boolean("tallied").notNull().default(false),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
    startedAt: timestamp("started_at", { withTimezone: true }),
    finishedAt: timestamp("finished_at", { withTimezone: true }),
  },
  (table) => [
    foreignKey({
      name: "jobs_scenario_version",
      columns: [table.scenarioId, table.version],
      foreignColumns: [scenarioVersions.scenarioId, scenarioVersions.version],
    }),
    uniqueIndex("jobs_seq").on(table.seq),
    uniqueIndex("jobs_idempotency_key").on(table.idempotencyKey).where(sql`idempotency_key is not null`),
    index("jobs_waiting").on(table.priority, table.seq).where(sql`status = 'queued' and race is null`),
    index("jobs_status").on(table.status, table.seq),
    index("jobs_kind").on(table.kind, table.seq),
    index("jobs_scenario").on(table.scenarioId, table.seq),
    index("jobs_schedule").on(table.scheduleId, table.seq).where(sql`schedule_id is not null`),
    index("jobs_parent").on(table.parentId).where(sql`parent_id is not null`),
    index("jobs_finished").on(table.tallied, table.finishedAt).where(sql`finished_at is not null`),
  ],
);

/** What a job solves beyond its scenario version. A race's children use their parent's row. */
export const jobInputs = pgTable("job_inputs", {
  jobId: uuid("job_id")
    .primaryKey()
    .references(() => jobs.id, { onDelete: "cascade" }),
  /** Solved in place of the version. */
  scenario: text("scenario"),
  /** A copy of the warm start, so that it cannot change or go while the job waits. */
  startPlan: text("start_plan"),
});

/** One row a job: the best so far, until it is `final`. */
export const results = pgTable("results", {
  jobId: uuid("job_id")
    .primaryKey()
    .references(() => jobs.id, { onDelete: "cascade" }),
  body: text("body").notNull(),
  /** Null without a plan. */
  objective: doublePrecision("objective"),
  final: boolean("final").notNull(),
});

/** Counts of ended jobs, by histogram bucket. They outlive the jobs, so that metrics never fall. */
export const jobTallies = pgTable(
  "job_tallies",
  {
    kind: text("kind").notNull(),
    status: jobStatus("status").notNull(),
    waitBucket: integer("wait_bucket").notNull(),
    solveBucket: integer("solve_bucket").notNull(),
    count: bigint("count", { mode: "number" }).notNull(),
    waitSeconds: doublePrecision("wait_seconds").notNull(),
    solveSeconds: doublePrecision("solve_seconds").notNull(),
  },
  (table) => [primaryKey({ columns: [table.kind, table.status, table.waitBucket, table.solveBucket] })],
);

/** A revoked key stays, so that revoking the last one does not open the service. */
export const apiKeys = pgTable("api_keys", {
  id: uuid("id").primaryKey().defaultRandom(),
  name: text("name").notNull(),
  hash: text("hash").notNull().unique(),
  access: keyAccess("access").notNull(),
  createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
  revokedAt: timestamp("revoked_at", { withTimezone: true }),
});
