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
import {
  type Api,
  type ApiContext,
  addRoute,
  idParams,
  jsonAnswer,
  jsonBody,
  pathId,
  problemAnswer,
  readQuery,
  sendJsonText,
} from "../route.ts";
import {
  jobRequestSchema,
  jobSchema,
  kindSchema,
  pageOf,
  pageQuery,
  progressSchema,
  resultSchema,
  scenarioSchema,
  statusSchema,
} from "../schemas.ts";

const tags = ["Jobs"];
const request = { params: idParams };
const missing = problemAnswer("No such job");
const submitHeaders = z.object({
  "Idempotency-Key": z.string().min(1).max(255).optional().describe("Repeats of a request with one key make one job"),
});
const listQuery = pageQuery.extend({
  status: statusSchema.optional(),
  kind: kindSchema.optional(),
  scenarioId: z.string().optional(),
  scheduleId: z.string().optional(),
  parentId: z.string().optional().describe("The seeds of a race, which are otherwise left out"),
});

/** Answers with a job, and with when to ask again until it ends. A 202 also says where. */
export function sendJob(c: ApiContext, job: Job, status: 200 | 202): Response {
  c.set("log", c.var.log.child({ jobId: job.id }));
  if (job.finishedAt === null) c.header("Retry-After", "1");
  if (status === 202) c.header("Location", `/v1/jobs/${job.id}`);
  return c.json(job, status);
}

async function submit(c: ApiContext, store: Store): Promise<Job> {
  const key = validate(submitHeaders, { "Idempotency-Key": c.req.header("Idempotency-Key") })["Idempotency-Key"];
  const { scenario, options, hash, ...rest } = await inspect("jobRequest", await readText(c));
  const idempotency = key === undefined ? undefined : { key, hash };
  if ("body" in scenario) return submitJob(store, { ...rest, scenario, options: JSON.parse(options), idempotency });
  // A repeat is answered even if its scenario has been deleted since.
  const repeat = idempotency && (await findRepeat(store.db, idempotency));
  if (repeat) return repeat;
  const { id, version, name, body } = await namedScenario(store.db, scenario);
  return submitJob(store, {
    ...rest,
    scenario: { id, version, name },
    options: await inspect("options", options, body),
    idempotency,
  });
}

export function addJobRoutes(api: Api, store: Store): void {
  const { db } = store;

  addRoute(
    api,
    {
      method: "post",
      path: "/v1/jobs",
      operationId: "submitJob",
      summary: "Queue a solve",
      tags,
      request: { headers: submitHeaders, body: jsonBody(jobRequestSchema) },
      responses: {
        202: jsonAnswer("Accepted: the job will end, whatever dies", jobSchema),
        422: problemAnswer("Every fault in the request"),
        429: problemAnswer("The queue is full"),
      },
    },
    async (c) => sendJob(c, await submit(c, store), 202),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/jobs",
      operationId: "listJobs",
      summary: "List jobs, newest first",
      tags,
      request: { query: listQuery },
      responses: { 200: jsonAnswer("A page", pageOf(jobSchema)) },
    },
    async (c) => c.json(await listJobs(db, readQuery(c, listQuery))),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/jobs/{id}",
      operationId: "getJob",
      summary: "Poll a job",
      tags,
      request,
      responses: { 200: jsonAnswer("The job, with `Retry-After` until it ends", jobSchema), 404: missing },
    },
    async (c) => sendJob(c, await getJob(db, pathId(c)), 200),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/jobs/{id}/result",
      operationId: "getResult",
      summary: "Fetch the result, or the best so far",
      tags,
      request,
      responses: { 200: jsonAnswer("The result", resultSchema), 404: missing, 409: problemAnswer("There is none yet") },
    },
    async (c) => sendJsonText(c, await getResult(db, pathId(c))),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/jobs/{id}/scenario",
      operationId: "getJobScenario",
      summary: "Fetch the scenario exactly as solved",
      tags,
      request,
      responses: { 200: jsonAnswer("The scenario", scenarioSchema), 404: missing },
    },
    async (c) => sendJsonText(c, await getJobScenario(db, pathId(c))),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/jobs/{id}/history",
      operationId: "getJobHistory",
      summary: "See how the objective and the bound improved",
      tags,
      request,
      responses: {
        200: jsonAnswer("Up to 200 points, oldest first, in one page", pageOf(progressSchema)),
        404: missing,
      },
    },
    async (c) => c.json({ items: await getJobHistory(db, pathId(c)), next: null }),
  );

  addRoute(
    api,
    {
      method: "post",
      path: "/v1/jobs/{id}/cancel",
      operationId: "cancelJob",
      summary: "Stop a job and keep its best plan",
      tags,
      request,
      responses: {
        200: jsonAnswer("The job has ended", jobSchema),
        202: jsonAnswer("The job is stopping", jobSchema),
        404: missing,
      },
    },
    async (c) => {
      const job = await cancelJob(store, pathId(c));
      return sendJob(c, job, job.finishedAt === null ? 202 : 200);
    },
  );

  addRoute(
    api,
    {
      method: "post",
      path: "/v1/jobs/{id}/retry",
      operationId: "retryJob",
      summary: "Queue a failed job again",
      tags,
      request,
      responses: { 202: jsonAnswer("Queued", jobSchema), 404: missing, 409: problemAnswer("The job has not failed") },
    },
    async (c) => sendJob(c, await retryJob(store, pathId(c)), 202),
  );
}
