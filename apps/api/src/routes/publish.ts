import { publicationSchema, publishRequestSchema } from "@airside/client/planning-schemas";
import type { Publication } from "@airside/client/planning-types";
import { validate } from "@airside/core/input/validate";
import { type Database, getScenario, Refusal, type Store, updateScenario } from "@airside/store";
import { getScenarioSummary } from "@airside/store/scenarios";
import { readText } from "../body.ts";
import { endedWithPlan } from "../ended-job.ts";
import { inspect } from "../inspect/inspect.ts";
import { parseJson } from "../inspect/json.ts";
import { Problem } from "../problem.ts";
import { type Api, jsonAnswer, jsonBody, routeGroup } from "../route.ts";

/** The pins go onto the newest version, so that no edit made since the solve is undone. */
async function publish(db: Database, jobId: string, keepHoldBack = false): Promise<Publication> {
  const { job, result } = await endedWithPlan(db, jobId, "crew", "published");
  const { id, version, body } = await getScenario(db, job.scenarioId).catch((error) => {
    throw error instanceof Refusal ? new Problem(409, "The job's scenario has been deleted.") : error;
  });
  const { scenario, ...counts } = await inspect("publication", body, result, keepHoldBack ? "keep" : "remove");
  const head = scenario.body === body ? getScenarioSummary(db, id) : updateScenario(db, id, scenario, [version]);
  return { ...(await head), ...counts };
}

/** Hands a crew plan to the planners. */
export function addPublishRoute(api: Api, { db }: Store): void {
  const route = routeGroup(api, "Jobs");

  route("POST /v1/jobs/{id}/publish", {
    operationId: "publishJob",
    summary: "Pin a crew job's plan in a new version of its scenario",
    body: { ...jsonBody(publishRequestSchema), required: false },
    responses: {
      200: jsonAnswer("The scenario. Publishing the same plan again adds no version", publicationSchema),
      404: "No such job",
      409: "The job has no crew plan, or the plan no longer fits the scenario",
      412: "The scenario was changed at the same moment; send the request again",
    },
    handle: async (c, { id }) => {
      const { keepHoldBack } = validate(publishRequestSchema, parseJson((await readText(c)) || "{}"));
      return c.json(await publish(db, id, keepHoldBack));
    },
  });
}
