import type { Schedule } from "@airside/client/planning-types";
import { monthSchema } from "@airside/core/crew/schema";
import { validate } from "@airside/core/input/validate";
import { type Database, getScenario, type Store } from "@airside/store";
import { runSchedule } from "@airside/store/schedules/fire";
import {
  createSchedule,
  deleteSchedule,
  getSchedule,
  listSchedules,
  updateSchedule,
} from "@airside/store/schedules/manage";
import { recurrenceFaults } from "@airside/store/schedules/recurrence";
import { findLastPlan, listRuns } from "@airside/store/schedules/runs";
import { z } from "zod";
import { namedScenario, readJson } from "../body.ts";
import { inspect } from "../inspect/inspect.ts";
import {
  byScenarioQuery,
  scheduleChangeSchema,
  scheduleRequestSchema,
  scheduleRunSchema,
  scheduleSchema,
} from "../planning-schemas.ts";
import { Problem } from "../problem.ts";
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
import { jobSchema, pageOf, pageQuery, resultSchema } from "../schemas.ts";
import { sendJob } from "./jobs.ts";

const tags = ["Schedules"];
const request = { params: idParams };
const missing = problemAnswer("No such schedule");
const faulty = problemAnswer("Every fault in the request");
const planQuery = z.strictObject({
  month: monthSchema.optional().describe("YYYY-MM; default: that of the newest plan"),
});
const planSchema = z.intersection(z.object({ jobId: z.uuid(), month: z.string().nullable() }), resultSchema);

async function create(c: ApiContext, db: Database): Promise<Schedule> {
  const body = validate(scheduleRequestSchema, await readJson(c), recurrenceFaults);
  const scenario = await namedScenario(db, body);
  await inspect("options", JSON.stringify(body.options ?? {}), scenario.body);
  return createSchedule(db, body);
}

async function change(c: ApiContext, db: Database): Promise<Schedule> {
  const { id, scenarioId } = await getSchedule(db, pathId(c));
  const body = validate(scheduleChangeSchema, await readJson(c), recurrenceFaults);
  if (body.options) await inspect("options", JSON.stringify(body.options), (await getScenario(db, scenarioId)).body);
  return updateSchedule(db, id, body);
}

async function sendPlan(c: ApiContext, db: Database): Promise<Response> {
  const { month } = readQuery(c, planQuery);
  const { id, lastRun } = await getSchedule(db, pathId(c));
  const plan = await findLastPlan(db, id, month);
  if (!plan) {
    const why = lastRun?.jobId === null ? ` Its last run: ${lastRun.detail}` : "";
    throw new Problem(404, `The schedule has no plan${month === undefined ? "" : ` for ${month}`} yet.${why}`);
  }
  return sendJsonText(c, `{"jobId":"${plan.jobId}","month":${JSON.stringify(plan.month)},${plan.body.slice(1)}`);
}

export function addScheduleRoutes(api: Api, store: Store): void {
  const { db } = store;

  addRoute(
    api,
    {
      method: "post",
      path: "/v1/schedules",
      operationId: "createSchedule",
      summary: "Solve a scenario's newest version on a timetable",
      tags,
      request: { body: jsonBody(scheduleRequestSchema) },
      responses: { 201: jsonAnswer("The schedule", scheduleSchema), 422: faulty },
    },
    async (c) => {
      const schedule = await create(c, db);
      return c.json(schedule, 201, { Location: `/v1/schedules/${schedule.id}` });
    },
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/schedules",
      operationId: "listSchedules",
      summary: "List schedules, newest first",
      tags,
      request: { query: byScenarioQuery },
      responses: { 200: jsonAnswer("A page", pageOf(scheduleSchema)) },
    },
    async (c) => c.json(await listSchedules(db, readQuery(c, byScenarioQuery))),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/schedules/{id}",
      operationId: "getSchedule",
      summary: "Fetch a schedule, with its last run",
      tags,
      request,
      responses: { 200: jsonAnswer("The schedule", scheduleSchema), 404: missing },
    },
    async (c) => c.json(await getSchedule(db, pathId(c))),
  );

  addRoute(
    api,
    {
      method: "patch",
      path: "/v1/schedules/{id}",
      operationId: "updateSchedule",
      summary: "Change, pause or resume a schedule",
      tags,
      request: { ...request, body: jsonBody(scheduleChangeSchema) },
      responses: { 200: jsonAnswer("The schedule", scheduleSchema), 404: missing, 422: faulty },
    },
    async (c) => c.json(await change(c, db)),
  );

  addRoute(
    api,
    {
      method: "delete",
      path: "/v1/schedules/{id}",
      operationId: "deleteSchedule",
      summary: "Delete a schedule; its jobs stay",
      tags,
      request,
      responses: { 204: { description: "Deleted" }, 404: missing },
    },
    async (c) => {
      await deleteSchedule(db, pathId(c));
      return c.body(null, 204);
    },
  );

  addRoute(
    api,
    {
      method: "post",
      path: "/v1/schedules/{id}/run",
      operationId: "runSchedule",
      summary: "Run a schedule now",
      tags,
      request,
      responses: {
        202: jsonAnswer("The job", jobSchema),
        404: missing,
        409: problemAnswer("Its last job has not ended, or there is nothing to solve"),
        429: problemAnswer("The queue is full"),
      },
    },
    async (c) => sendJob(c, await runSchedule(store, pathId(c), (...inputs) => inspect("prepareRun", ...inputs)), 202),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/schedules/{id}/runs",
      operationId: "listScheduleRuns",
      summary: "List a schedule's runs, newest first",
      tags,
      request: { ...request, query: pageQuery },
      responses: { 200: jsonAnswer("A page", pageOf(scheduleRunSchema)), 404: missing },
    },
    async (c) => c.json(await listRuns(db, (await getSchedule(db, pathId(c))).id, readQuery(c, pageQuery))),
  );

  addRoute(
    api,
    {
      method: "get",
      path: "/v1/schedules/{id}/plan",
      operationId: "getSchedulePlan",
      summary: "Fetch a schedule's latest plan for a month",
      tags,
      request: { ...request, query: planQuery },
      responses: {
        200: jsonAnswer("The result, with its job and month", planSchema),
        404: problemAnswer("No such schedule, or no such plan"),
      },
    },
    (c) => sendPlan(c, db),
  );
}
