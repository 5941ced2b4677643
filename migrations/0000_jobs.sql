CREATE TYPE "public"."job_priority" AS ENUM('high', 'normal', 'low');--> statement-breakpoint
CREATE TYPE "public"."job_status" AS ENUM('queued', 'running', 'succeeded', 'failed', 'cancelled');--> statement-breakpoint
CREATE TYPE "public"."key_access" AS ENUM('read-only', 'read-write');--> statement-breakpoint
CREATE TABLE "api_keys" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"access" "key_access" NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"revoked_at" timestamp with time zone,
	CONSTRAINT "api_keys_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "job_inputs" (
	"job_id" uuid PRIMARY KEY NOT NULL,
	"scenario" text,
	"start_plan" text
);
--> statement-breakpoint
CREATE TABLE "job_tallies" (
	"kind" text NOT NULL,
	"status" "job_status" NOT NULL,
	"wait_bucket" integer NOT NULL,
	"solve_bucket" integer NOT NULL,
	"count" bigint NOT NULL,
	"wait_seconds" double precision NOT NULL,
	"solve_seconds" double precision NOT NULL,
	CONSTRAINT "job_tallies_kind_status_wait_bucket_solve_bucket_pk" PRIMARY KEY("kind","status","wait_bucket","solve_bucket")
);
--> statement-breakpoint
CREATE TABLE "jobs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"seq" bigserial NOT NULL,
	"status" "job_status" DEFAULT 'queued' NOT NULL,
	"kind" text NOT NULL,
	"name" text,
	"scenario_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"schedule_id" uuid,
	"race" integer,
	"parent_id" uuid,
	"priority" "job_priority" DEFAULT 'normal' NOT NULL,
	"options" jsonb NOT NULL,
	"start_from" uuid,
	"idempotency_key" text,
	"request_hash" text,
	"claim" integer DEFAULT 0 NOT NULL,
	"lease_until" timestamp with time zone,
	"attempts" integer DEFAULT 0 NOT NULL,
	"crashes" integer DEFAULT 0 NOT NULL,
	"losses" integer DEFAULT 0 NOT NULL,
	"cancel_requested" boolean DEFAULT false NOT NULL,
	"objective" double precision,
	"bound" double precision,
	"seconds" double precision DEFAULT 0 NOT NULL,
	"history" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"error" text,
	"tallied" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"started_at" timestamp with time zone,
	"finished_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "results" (
	"job_id" uuid PRIMARY KEY NOT NULL,
	"body" text NOT NULL,
	"objective" double precision,
	"final" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "scenario_versions" (
	"scenario_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"name" text,
	"body" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "scenario_versions_scenario_id_version_pk" PRIMARY KEY("scenario_id","version")
);
--> statement-breakpoint
CREATE TABLE "scenarios" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"seq" bigserial NOT NULL,
	"kind" text NOT NULL,
	"name" text,
	"version" integer DEFAULT 1 NOT NULL,
	"inline" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "job_inputs" ADD CONSTRAINT "job_inputs_job_id_jobs_id_fk" FOREIGN KEY ("job_id") REFERENCES "public"."jobs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_parent_id_jobs_id_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."jobs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_scenario_version" FOREIGN KEY ("scenario_id","version") REFERENCES "public"."scenario_versions"("scenario_id","version") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "results" ADD CONSTRAINT "results_job_id_jobs_id_fk" FOREIGN KEY ("job_id") REFERENCES "public"."jobs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "jobs_seq" ON "jobs" USING btree ("seq");--> statement-breakpoint
CREATE UNIQUE INDEX "jobs_idempotency_key" ON "jobs" USING btree ("idempotency_key") WHERE idempotency_key is not null;--> statement-breakpoint
CREATE INDEX "jobs_waiting" ON "jobs" USING btree ("priority","seq") WHERE status = 'queued' and race is null;--> statement-breakpoint
CREATE INDEX "jobs_status" ON "jobs" USING btree ("status","seq");--> statement-breakpoint
CREATE INDEX "jobs_scenario" ON "jobs" USING btree ("scenario_id","seq");--> statement-breakpoint
CREATE INDEX "jobs_schedule" ON "jobs" USING btree ("schedule_id","seq") WHERE schedule_id is not null;--> statement-breakpoint
CREATE INDEX "jobs_parent" ON "jobs" USING btree ("parent_id") WHERE parent_id is not null;--> statement-breakpoint
CREATE INDEX "jobs_finished" ON "jobs" USING btree ("tallied","finished_at") WHERE finished_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "scenarios_seq" ON "scenarios" USING btree ("seq");