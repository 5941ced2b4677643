import {
  byScenarioQuery,
  scheduleChangeSchema,
  scheduleRequestSchema,
  scheduleRunSchema,
  scheduleSchema,
} from "@airside/client/planning-schemas";
import type { Schedule } from "@airside/client/planning-types";
import { jobSchema, pageOf, pageQuery, resultSchema } from "@airside/client/schemas";
import { validate } from "@airside/core/input/validate";
import { monthSchema } from "@airside/core/kinds/crew/schema";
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
import { Problem } from "../problem.ts";
import { type Api, type ApiContext, jsonAnswer, jsonBody, routeGroup } from "../route.ts";
import { sendJob, sendJsonText } from "../send.ts";

const missing = "No such schedule";
const faulty = "Every fault in the request";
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

async function change(c: ApiContext, db: Database, id: string): Promise<Schedule> {
  const { scenarioId } = await getSchedule(db, id);
  const body = validate(scheduleChangeSchema, await readJson(c), recurrenceFaults);
  if (body.options) await inspect("options", JSON.stringify(body.options), (await getScenario(db, scenarioId)).body);
  return updateSchedule(db, id, body);
}

/** The result as JSON, with its job and month. */
async function latestPlan(db: Database, id: string, month?: string): Promise<string> {
  const { lastRun } = await getSchedule(db, id);
  const plan = await findLastPlan(db, id, month);
  if (!plan) {
    const why = lastRun?.jobId === null ? ` Its last run: ${lastRun.detail}` : "";
    throw new Problem(404, `The schedule has no plan${month === undefined ? "" : ` for ${month}`} yet.${why}`);
  }
  return `{"jobId":"${plan.jobId}","month":${JSON.stringify(plan.month)},${plan.body.slice(1)}`;
}

/** Schedules, their runs and their plans. */
export function addScheduleRoutes(api: Api, store: Store): void {
  const { db } = store;
  const route = routeGroup(api, "Schedules");

  route("POST /v1/schedules", {
    operationId: "createSchedule",
    summary: "Solve a scenario's newest version on a timetable",
    body: jsonBody(scheduleRequestSchema),
    responses: { 201: jsonAnswer("The schedule", scheduleSchema), 422: faulty },
    handle: async (c) => {
      const schedule = await create(c, db);
      return c.json(schedule, 201, { Location: `/v1/schedules/${schedule.id}` });
    },
  });

  route("GET /v1/schedules", {
    operationId: "listSchedules",
    summary: "List schedules, newest first",
    query: byScenarioQuery,
    responses: { 200: jsonAnswer("A page", pageOf(scheduleSchema)) },
    handle: async (c, { query }) => c.json(await listSchedules(db, query)),
  });

  route("GET /v1/schedules/{id}", {
    operationId: "getSchedule",
    summary: "Fetch a schedule, with its last run",
    responses: { 200: jsonAnswer("The schedule", scheduleSchema), 404: missing },
    handle: async (c, { id }) => c.json(await getSchedule(db, id)),
  });

  route("PATCH /v1/schedules/{id}", {
    operationId: "updateSchedule",
    summary: "Change, pause or resume a schedule",
    body: jsonBody(scheduleChangeSchema),
    responses: { 200: jsonAnswer("The schedule", scheduleSchema), 404: missing, 422: faulty },
    handle: async (c, { id }) => c.json(await change(c, db, id)),
  });

  route("DELETE /v1/schedules/{id}", {
    operationId: "deleteSchedule",
    summary: "Delete a schedule; its jobs stay",
    responses: { 204: { description: "Deleted" }, 404: missing },
    handle: async (c, { id }) => {
      await deleteSchedule(db, id);
      return c.body(null, 204);
    },
  });

  route("POST /v1/schedules/{id}/run", {
    operationId: "runSchedule",
    summary: "Run a schedule now",
    responses: {
      202: jsonAnswer("The job", jobSchema),
      404: missing,
      409: "Its last job has not ended, or there is nothing to solve",
      429: "The queue is full",
    },
    handle: async (c, { id }) =>
      sendJob(c, await runSchedule(store, id, (...inputs) => inspect("prepareRun", ...inputs)), 202),
  });

  route("GET /v1/schedules/{id}/runs", {
    operationId: "listScheduleRuns",
    summary: "List a schedule's runs, newest first",
    query: pageQuery,
    responses: { 200: jsonAnswer("A page", pageOf(scheduleRunSchema)), 404: missing },
    handle: async (c, { id, query }) => c.json(await listRuns(db, (await getSchedule(db, id)).id, query)),
  });

  route("GET /v1/schedules/{id}/plan", {
    operationId: "getSchedulePlan",
    summary: "Fetch a schedule's latest plan for a month",
    query: planQuery,
    responses: {
      200: jsonAnswer("The result, with its job and month", planSchema),
      404: "No such schedule, or no such plan",
    },
    handle: async (c, { id, query }) => sendJsonText(c, await latestPlan(db, id, query.month)),
  });
}
