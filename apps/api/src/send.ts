import type { Job } from "@airside/client/types";
import type { ApiContext } from "./route.ts";

/** Sends text that is JSON already. */
export function sendJsonText(c: ApiContext, json: string): Response {
  return c.body(json, 200, { "Content-Type": "application/json" });
}

/** Sends something that is polled, with when to ask again until it ends. A 202 also says where: under `collection`. */
export function sendPolled(
  c: ApiContext,
  collection: string,
  polled: { id: string; finishedAt: string | null },
  status: 200 | 202,
): Response {
  if (polled.finishedAt === null) c.header("Retry-After", "1");
  if (status === 202) c.header("Location", `${collection}/${polled.id}`);
  return c.json(polled, status);
}

/** Sends a job, and names it on the request's log line. */
export function sendJob(c: ApiContext, job: Job, status: 200 | 202): Response {
  c.set("log", c.var.log.child({ jobId: job.id }));
  return sendPolled(c, "/v1/jobs", job, status);
}
