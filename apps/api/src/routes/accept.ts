import { acceptRequestSchema, scenarioSummarySchema } from "@airside/client/schemas";
import type { ScenarioSummary } from "@airside/client/types";
import type { Time } from "@airside/core/common/time";
import { validate } from "@airside/core/input/validate";
import { type Database, getJobScenario, Refusal, type Store, updateScenario } from "@airside/store";
import { readJson } from "../body.ts";
import { endedWithPlan } from "../ended-job.ts";
import { inspect } from "../inspect/inspect.ts";
import { Problem } from "../problem.ts";
import { type Api, jsonAnswer, jsonBody, routeGroup } from "../route.ts";

async function accept(db: Database, jobId: string, now: Time): Promise<ScenarioSummary> {
  const { job, result, objective } = await endedWithPlan(db, jobId, "fleet", "accepted");
  const advanced = await inspect("advanced", await getJobScenario(db, job.id), result, JSON.stringify(now));
  const version = { ...advanced, notes: job.draft?.notes, accepted: { jobId: job.id, now, objective } };
  return updateScenario(db, job.scenarioId, version, [job.version]).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Problem(
      409,
      error.code === "staleVersion"
        ? `The scenario has changed since version ${job.version}, which this plan is for. Plan again from the newest.`
        : "The job's scenario has been deleted.",
    );
  });
}

/** Makes a fleet plan the one in force. */
export function addAcceptRoute(api: Api, { db }: Store): void {
  const route = routeGroup(api, "Jobs");

  route("POST /v1/jobs/{id}/accept", {
    operationId: "acceptJob",
    summary: "Follow a fleet job's plan until `now`, and store the outcome as its scenario's next version",
    body: jsonBody(acceptRequestSchema),
    responses: {
      201: jsonAnswer("The scenario, at its new version", scenarioSummarySchema),
      404: "No such job",
      409: "The job has not ended with a fleet plan, or its scenario has a newer version",
      422: "`now` is no time of the scenario, or is earlier than its own",
    },
    handle: async (c, { id }) => {
      const { now } = validate(acceptRequestSchema, await readJson(c));
      const scenario = await accept(db, id, now);
      return c.json(scenario, 201, { Location: `/v1/scenarios/${scenario.id}?version=${scenario.version}` });
    },
  });
}
