import {
  jobFilterSchema,
  jobRequestSchema,
  jobSchema,
  pageOf,
  progressSchema,
  resultSchema,
  scenarioSchema,
} from "@airside/client/schemas";
import type { Job } from "@airside/client/types";
import { validate } from "@airside/core/input/validate";
import {
  cancelJob,
  findRepeat,
  getJob,
  getJobHistory,
  getJobScenario,
  getResult,
  listJobs,
  retryJob,
  type Store,
  submitJob,
} from "@airside/store";
import { z } from "zod";
import { namedScenario, readText } from "../body.ts";
import { inspect } from "../inspect/inspect.ts";
import { type Api, type ApiContext, jsonAnswer, jsonBody, routeGroup } from "../route.ts";
import { sendJob, sendJsonText } from "../send.ts";

const missing = "No such job";
const submitHeaders = z.object({
  "Idempotency-Key": z.string().min(1).max(255).optional().describe("Repeats of a request with one key make one job"),
});

async function submit(c: ApiContext, store: Store): Promise<Job> {
  const key = validate(submitHeaders, { "Idempotency-Key": c.req.header("Idempotency-Key") })["Idempotency-Key"];
  const { scenario, options, startPlan, hash, ...rest } = await inspect("jobRequest", await readText(c));
  const idempotency = key === undefined ? undefined : { key, hash };
  if ("body" in scenario)
    return submitJob(store, { ...rest, scenario, options: JSON.parse(options), startPlan, idempotency });
  // A repeat is answered even if its scenario has been deleted since.
  const repeat = idempotency && (await findRepeat(store.db, idempotency));
  if (repeat) return repeat;
  const { id, version, name, kind, body } = await namedScenario(store.db, scenario);
  return submitJob(store, {
    ...rest,
    scenario: { id, version, name },
    options: await inspect("storedJob", options, startPlan ?? "", rest.solveAs ?? body, kind),
    startPlan,
    idempotency,
  });
}

/** Submitting, polling, fetching, cancelling and retrying. */
export function addJobRoutes(api: Api, store: Store): void {
  const { db } = store;
  const route = routeGroup(api, "Jobs");

  route("POST /v1/jobs", {
    operationId: "submitJob",
    summary: "Queue a solve",
    headers: submitHeaders,
    body: jsonBody(jobRequestSchema),
    responses: {
      202: jsonAnswer("Accepted: the job will end, whatever dies", jobSchema),
      422: "Every fault in the request",
      429: "The queue is full",
    },
    handle: async (c) => sendJob(c, await submit(c, store), 202),
  });

  route("GET /v1/jobs", {
    operationId: "listJobs",
    summary: "List jobs, newest first",
    query: jobFilterSchema,
    responses: { 200: jsonAnswer("A page", pageOf(jobSchema)) },
    handle: async (c, { query }) => c.json(await listJobs(db, query)),
  });

  route("GET /v1/jobs/{id}", {
    operationId: "getJob",
    summary: "Poll a job",
    responses: { 200: jsonAnswer("The job, with `Retry-After` until it ends", jobSchema), 404: missing },
    handle: async (c, { id }) => sendJob(c, await getJob(db, id), 200),
  });

  route("GET /v1/jobs/{id}/result", {
    operationId: "getResult",
    summary: "Fetch the result, or the best so far",
    responses: { 200: jsonAnswer("The result", resultSchema), 404: missing, 409: "There is none yet" },
    handle: async (c, { id }) => sendJsonText(c, await getResult(db, id)),
  });

  route("GET /v1/jobs/{id}/scenario", {
    operationId: "getJobScenario",
    summary: "Fetch the scenario exactly as solved",
    responses: { 200: jsonAnswer("The scenario", scenarioSchema), 404: missing },
    handle: async (c, { id }) => sendJsonText(c, await getJobScenario(db, id)),
  });

  route("GET /v1/jobs/{id}/history", {
    operationId: "getJobHistory",
    summary: "See how the objective and the bound improved",
    responses: {
      200: jsonAnswer("Up to 200 points, oldest first, in one page", pageOf(progressSchema)),
      404: missing,
    },
    handle: async (c, { id }) => c.json({ items: await getJobHistory(db, id), next: null }),
  });

  route("POST /v1/jobs/{id}/cancel", {
    operationId: "cancelJob",
    summary: "Stop a job and keep its best plan",
    responses: {
      200: jsonAnswer("The job has ended", jobSchema),
      202: jsonAnswer("The job is stopping", jobSchema),
      404: missing,
    },
    handle: async (c, { id }) => {
      const job = await cancelJob(store, id);
      return sendJob(c, job, job.finishedAt === null ? 202 : 200);
    },
  });

  route("POST /v1/jobs/{id}/retry", {
    operationId: "retryJob",
    summary: "Queue a failed job again",
    responses: { 202: jsonAnswer("Queued", jobSchema), 404: missing, 409: "The job has not failed" },
    handle: async (c, { id }) => sendJob(c, await retryJob(store, id), 202),
  });
}
