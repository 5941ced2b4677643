import type { Job } from "@airside/client/types";
import type { KindName } from "@airside/core";
import { type Database, getJob } from "@airside/store";
import { savedResult } from "@airside/store/jobs/results";
import { Problem } from "./problem.ts";

/**
 * A job of one kind that has ended with a plan, and its result as JSON.
 * @param done what is to be done with the plan, as in "published"
 * @throws Problem for any other job
 */
export async function endedWithPlan(
  db: Database,
  id: string,
  kind: KindName,
  done: string,
): Promise<{ job: Job; result: string; objective: number }> {
  const job = await getJob(db, id);
  if (job.kind !== kind)
    throw new Problem(409, `Only a ${kind} plan can be ${done}, and this job is of kind "${job.kind}".`);
  if (job.finishedAt === null) throw new Problem(409, `The job is ${job.status}. Wait until it ends, or cancel it.`);
  const result = await savedResult(db, job);
  if (!result || result.objective === null) throw new Problem(409, "The job ended without a plan.");
  return { job, result: result.body, objective: result.objective };
}
