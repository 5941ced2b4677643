import {
  byScenarioQuery,
  weightSearchRequestSchema,
  weightSearchSchema,
  weightSearchSummarySchema,
} from "@airside/client/planning-schemas";
import type { WeightSearch } from "@airside/client/planning-types";
import { pageOf } from "@airside/client/schemas";
import { InputError, type Metrics } from "@airside/core";
import { fault } from "@airside/core/input/faults";
import { validate } from "@airside/core/input/validate";
import { compareSplits } from "@airside/core/kinds/crew/planning/candidates";
import type { Store } from "@airside/store";
import {
  cancelWeightSearch,
  getWeightSearch,
  listWeightSearches,
  type StoredSearch,
  submitWeightSearch,
} from "@airside/store/weight-searches/searches";
import { namedScenario, readJson } from "../body.ts";
import { inspect } from "../inspect/inspect.ts";
import { type Api, type ApiContext, jsonAnswer, jsonBody, routeGroup } from "../route.ts";
import { sendPolled } from "../send.ts";

const missing = "No such search";
/** Many short solves side by side, one to a core. */
const DEFAULT_OPTIONS = { timeLimitSeconds: 5, threads: 1 };

function sendSearch(c: ApiContext, { trials, ...summary }: StoredSearch, status: 200 | 202): Response {
  const compared = compareSplits(trials.map(({ metrics }) => metrics as Metrics<"crew"> | null));
  const candidates = trials.map(({ metrics: _metrics, ...trial }, index) => ({ ...trial, ...compared[index] }));
  const search: WeightSearch = { ...summary, candidates };
  return sendPolled(c, "/v1/weight-searches", search, status);
}

async function submit(c: ApiContext, store: Store): Promise<StoredSearch> {
  const given = validate(weightSearchRequestSchema, await readJson(c));
  const { body, ...scenario } = await namedScenario(store.db, given);
  if (scenario.kind !== "crew") {
    throw new InputError([
      fault(["scenarioId"], `Only crew has weights, and this scenario is of kind "${scenario.kind}".`),
    ]);
  }
  const options = await inspect("options", JSON.stringify({ ...DEFAULT_OPTIONS, ...given.options }), body);
  const { rest, criteria } = await inspect("weightTrials", JSON.stringify(given), body);
  const trials = criteria.map((weighted) => ({
    weights: Object.fromEntries(weighted.map(({ name, weight }) => [name, weight])),
    solveAs: `${rest.slice(0, -1)},"criteria":${JSON.stringify(weighted)}}`,
  }));
  return submitWeightSearch(store, { scenario, options, priority: given.priority ?? "low" }, trials);
}

/** The search for crew weights. */
export function addWeightSearchRoutes(api: Api, store: Store): void {
  const route = routeGroup(api, "Weight searches");

  route("POST /v1/weight-searches", {
    operationId: "submitWeightSearch",
    summary: "Solve a crew scenario under many sets of weights, across the workers",
    body: jsonBody(weightSearchRequestSchema),
    responses: {
      202: jsonAnswer("Accepted", weightSearchSchema),
      422: "Every fault in the request",
      429: "The queue has no room for its jobs",
    },
    handle: async (c) => sendSearch(c, await submit(c, store), 202),
  });

  route("GET /v1/weight-searches", {
    operationId: "listWeightSearches",
    summary: "List weight searches, newest first",
    query: byScenarioQuery,
    responses: { 200: jsonAnswer("A page", pageOf(weightSearchSummarySchema)) },
    handle: async (c, { query }) => c.json(await listWeightSearches(store.db, query)),
  });

  route("GET /v1/weight-searches/{id}", {
    operationId: "getWeightSearch",
    summary: "Fetch a search's splits, with the Pareto-optimal ones marked",
    responses: { 200: jsonAnswer("The search, with `Retry-After` until it ends", weightSearchSchema), 404: missing },
    handle: async (c, { id }) => sendSearch(c, await getWeightSearch(store.db, id), 200),
  });

  route("POST /v1/weight-searches/{id}/cancel", {
    operationId: "cancelWeightSearch",
    summary: "Stop a search and keep what it has found",
    responses: {
      200: jsonAnswer("The search has ended", weightSearchSchema),
      202: jsonAnswer("The search is stopping", weightSearchSchema),
      404: missing,
    },
    handle: async (c, { id }) => {
      const search = await cancelWeightSearch(store, id);
      return sendSearch(c, search, search.finishedAt === null ? 202 : 200);
    },
  });
}
