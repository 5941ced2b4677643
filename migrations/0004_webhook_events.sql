CREATE TABLE "webhook_events" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"seq" bigserial NOT NULL,
	"type" text NOT NULL,
	"data" jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"queued_at" timestamp with time zone
);
--> statement-breakpoint
CREATE FUNCTION "record_job_end"() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	INSERT INTO "webhook_events" ("type", "data") VALUES ('job.' || NEW."status", to_jsonb(NEW) - 'history');
	RETURN NULL;
END
$$;--> statement-breakpoint
CREATE TRIGGER "jobs_ended" AFTER UPDATE OF "finished_at" ON "jobs" FOR EACH ROW
	WHEN (OLD."finished_at" IS NULL AND NEW."finished_at" IS NOT NULL AND NEW."parent_id" IS NULL)
	EXECUTE FUNCTION "record_job_end"();
