import type { Job } from "@airside/client/types";
import type { Result } from "@airside/core";
import { mergeResults } from "@airside/core/run/merge-results";
import { asc, eq } from "drizzle-orm";
import type { Database } from "../database.ts";
import { Refusal } from "../errors.ts";
import { jobs, results } from "../tables.ts";
import { getJob } from "./read.ts";

export type SavedResult = Omit<typeof results.$inferSelect, "jobId">;

const saved = { body: results.body, objective: results.objective, final: results.final };

/** The best that the seeds of a race have saved. */
export async function bestOfSeeds(db: Database, raceId: string): Promise<Result | undefined> {
  const rows = await db
    .select({ body: results.body })
    .from(results)
    .innerJoin(jobs, eq(jobs.id, results.jobId))
    .where(eq(jobs.parentId, raceId))
    .orderBy(asc(jobs.seq));
  return rows.length === 0 ? undefined : mergeResults(rows.map(({ body }) => JSON.parse(body)));
}

/** What a job has saved; for a race that is still on, the best that any child has. */
export async function savedResult(db: Database, job: Pick<Job, "id" | "race">): Promise<SavedResult | undefined> {
  const [own] = await db.select(saved).from(results).where(eq(results.jobId, job.id));
  if (own || job.race === null) return own;
  const best = await bestOfSeeds(db, job.id);
  return best && { body: JSON.stringify(best), objective: best.objective, final: false };
}

function whyNoResult({ status, error }: Job): string {
  if (status === "failed") return `The job failed before it had a plan: ${error}`;
  if (status === "cancelled") return "The job was cancelled before it had a plan.";
  return `The job is ${status} and has no plan yet. Ask again shortly.`;
}

/**
 * A job's result as JSON: the best so far, marked `partial`, unless the job has succeeded or been cancelled.
 * @throws Refusal while there is none
 */
export async function getResult(db: Database, id: string): Promise<string> {
  const job = await getJob(db, id);
  const result = await savedResult(db, job);
  if (!result) throw new Refusal("conflict", whyNoResult(job));
  if (result.final) return result.body;
  if (job.status === "cancelled") return JSON.stringify({ ...JSON.parse(result.body), stopReason: "cancelled" });
  return `{"partial":true,${result.body.slice(1)}`;
}
