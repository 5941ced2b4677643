import type { Store } from "@airside/store";
import { namedScenario, readText } from "../body.ts";
import { inspect } from "../inspect/inspect.ts";
import { type Api, addRoute, jsonAnswer, jsonBody, problemAnswer, sendJsonText } from "../route.ts";
import { evaluateRequestSchema, evaluationSchema } from "../schemas.ts";

export function addEvaluateRoute(api: Api, { db }: Store): void {
  addRoute(
    api,
    {
      method: "post",
      path: "/v1/evaluate",
      operationId: "evaluate",
      summary: "Score a plan and name each rule that it breaks",
      tags: ["Plans"],
      request: { body: jsonBody(evaluateRequestSchema) },
      responses: {
        200: jsonAnswer("The score, whether or not the plan is valid", evaluationSchema),
        422: problemAnswer("Every fault in the request"),
      },
    },
    async (c) => {
      const answer = await inspect("evaluation", await readText(c));
      if (typeof answer === "string") return sendJsonText(c, answer);
      const { body } = await namedScenario(db, answer);
      return sendJsonText(c, await inspect("storedEvaluation", answer.plan, body));
    },
  );
}
