CREATE TYPE "public"."run_outcome" AS ENUM('started', 'unchanged', 'noPairings', 'invalid');--> statement-breakpoint
CREATE TABLE "schedule_runs" (
	"seq" bigserial PRIMARY KEY NOT NULL,
	"schedule_id" uuid NOT NULL,
	"due_at" timestamp with time zone NOT NULL,
	"manual" boolean NOT NULL,
	"month" text,
	"version" integer NOT NULL,
	"outcome" "run_outcome" NOT NULL,
	"detail" text,
	"job_id" uuid,
	"digest" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "schedules" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"seq" bigserial NOT NULL,
	"scenario_id" uuid NOT NULL,
	"cron" text NOT NULL,
	"timezone" text NOT NULL,
	"month" text,
	"move_cost" double precision,
	"options" jsonb NOT NULL,
	"next_run_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "weight_search_jobs" (
	"job_id" uuid PRIMARY KEY NOT NULL,
	"search_id" uuid NOT NULL,
	"weights" json NOT NULL
);
--> statement-breakpoint
ALTER TABLE "schedule_runs" ADD CONSTRAINT "schedule_runs_schedule_id_schedules_id_fk" FOREIGN KEY ("schedule_id") REFERENCES "public"."schedules"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "schedule_runs" ADD CONSTRAINT "schedule_runs_job_id_jobs_id_fk" FOREIGN KEY ("job_id") REFERENCES "public"."jobs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_scenario_id_scenarios_id_fk" FOREIGN KEY ("scenario_id") REFERENCES "public"."scenarios"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "weight_search_jobs" ADD CONSTRAINT "weight_search_jobs_job_id_jobs_id_fk" FOREIGN KEY ("job_id") REFERENCES "public"."jobs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "schedule_runs_tick" ON "schedule_runs" USING btree ("schedule_id","due_at") WHERE not manual;--> statement-breakpoint
CREATE INDEX "schedule_runs_schedule" ON "schedule_runs" USING btree ("schedule_id","seq");--> statement-breakpoint
CREATE UNIQUE INDEX "schedule_runs_job" ON "schedule_runs" USING btree ("job_id");--> statement-breakpoint
CREATE UNIQUE INDEX "schedules_seq" ON "schedules" USING btree ("seq");--> statement-breakpoint
CREATE INDEX "schedules_due" ON "schedules" USING btree ("next_run_at");--> statement-breakpoint
CREATE INDEX "schedules_scenario" ON "schedules" USING btree ("scenario_id");--> statement-breakpoint
CREATE INDEX "weight_search_jobs_search" ON "weight_search_jobs" USING btree ("search_id");