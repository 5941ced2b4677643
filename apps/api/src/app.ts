import type { Store } from "@airside/store";
import { OpenAPIHono } from "@hono/zod-openapi";
import { bodyLimit } from "hono/body-limit";
import { guardData, guardPages } from "./middleware/access.ts";
import { requestLog } from "./middleware/request-log.ts";
import { Problem, sendProblem, toProblem } from "./problem.ts";
import type { Api, ApiContext, ApiEnv } from "./route.ts";
import { addAcceptRoute } from "./routes/accept.ts";
import { addDocsRoutes } from "./routes/docs.ts";
import { addEvaluateRoute } from "./routes/evaluate.ts";
import { addEventRoute } from "./routes/events.ts";
import { addExportRoutes } from "./routes/exports.ts";
import { addHealthRoutes } from "./routes/health.ts";
import { addJobRoutes } from "./routes/jobs.ts";
import { addMetricsRoute } from "./routes/metrics.ts";
import { addPageRoutes } from "./routes/pages.ts";
import { addPublishRoute } from "./routes/publish.ts";
import { addScenarioRoutes } from "./routes/scenarios.ts";
import { addScheduleRoutes } from "./routes/schedules.ts";
import { addWeightSearchRoutes } from "./routes/weight-searches.ts";

function onError(error: Error, c: ApiContext): Response {
  const problem =
    toProblem(error) ??
    new Problem(500, "Something went wrong on our side. The log has the cause, under this answer's X-Request-Id.");
  if (problem.status >= 500) c.var.log[problem.status === 503 ? "warn" : "error"]({ err: error }, "request failed");
  return sendProblem(c, problem);
}

/** The whole API. It keeps no state of its own and never solves. */
export function createApi(store: Store): Api {
  const { maxBodyBytes } = store.config;
  const api = new OpenAPIHono<ApiEnv>();
  const dataGuard = guardData(store);
  const tooLarge = (): never => {
    throw new Problem(413, `The body is larger than ${maxBodyBytes} bytes (AIRSIDE_MAX_BODY_MB).`);
  };
  api.onError(onError);
  api.notFound((c) => sendProblem(c, new Problem(404, "No such route. /docs lists them.")));

  // A request meets these in order, so each guard covers the routes below it.
  api.use(requestLog(store.log));
  addHealthRoutes(api, store);

  api.use("/metrics", dataGuard).use("/v1/*", dataGuard);
  api.on(["POST", "PUT", "PATCH"], "/v1/*", bodyLimit({ maxSize: maxBodyBytes, onError: tooLarge }));
  addScenarioRoutes(api, store);
  addJobRoutes(api, store);
  addEventRoute(api, store);
  addExportRoutes(api, store);
  addAcceptRoute(api, store);
  addPublishRoute(api, store);
  addScheduleRoutes(api, store);
  addWeightSearchRoutes(api, store);
  addEvaluateRoute(api, store);
  addMetricsRoute(api, store);

  api.use(guardPages(store));
  addDocsRoutes(api);
  addPageRoutes(api);
  return api;
}
