ALTER TABLE "jobs" ADD COLUMN "draft" jsonb;--> statement-breakpoint
ALTER TABLE "scenario_versions" ADD COLUMN "notes" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "scenario_versions" ADD COLUMN "accepted" jsonb;