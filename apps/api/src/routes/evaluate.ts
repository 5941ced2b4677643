import { evaluateRequestSchema, evaluationSchema } from "@airside/client/schemas";
import type { Store } from "@airside/store";
import { namedScenario, readText } from "../body.ts";
import { inspect } from "../inspect/inspect.ts";
import { type Api, jsonAnswer, routeGroup } from "../route.ts";
import { sendJsonText } from "../send.ts";
import { evaluationFormSchema, jsonOrUpload, readUpload, withUnderstanding } from "../upload.ts";

async function evaluateUpload(db: Store["db"], upload: [string, Uint8Array], stored = ""): Promise<string> {
  const answer = await inspect("evaluationUpload", ...upload, stored);
  return typeof answer === "string" ? answer : evaluateUpload(db, upload, (await namedScenario(db, answer)).body);
}

/** Scores a plan that comes as JSON or in files. */
export function addEvaluateRoute(api: Api, { db }: Store): void {
  const route = routeGroup(api, "Plans");

  route("POST /v1/evaluate", {
    operationId: "evaluate",
    summary: "Score a plan and name each rule that it breaks",
    body: jsonOrUpload(evaluateRequestSchema, evaluationFormSchema),
    responses: {
      200: jsonAnswer("The score, whether or not the plan is valid", withUnderstanding(evaluationSchema)),
      422: "Every fault in the request",
    },
    handle: async (c) => {
      const upload = await readUpload(c);
      if (upload) return sendJsonText(c, await evaluateUpload(db, upload));
      const answer = await inspect("evaluation", await readText(c));
      if (typeof answer === "string") return sendJsonText(c, answer);
      const { body } = await namedScenario(db, answer);
      return sendJsonText(c, await inspect("storedEvaluation", answer.plan, body));
    },
  });
}
