import {
  kindSchema,
  pageOf,
  pageQuery,
  scenarioSchema,
  scenarioSummarySchema,
  storedScenarioSchema,
  versionSchema,
  versionSummarySchema,
  wholeInQuery,
} from "@airside/client/schemas";
import { text } from "@airside/core/input/fields";
import { columnsSchema } from "@airside/core/tables/columns-schema";
import type { Understanding } from "@airside/core/tables/report";
import {
  createScenario,
  deleteScenario,
  getScenario,
  listScenarios,
  listVersions,
  type ScenarioText,
  type Store,
  updateScenario,
} from "@airside/store";
import { z } from "zod";
import { readText } from "../body.ts";
import { inspect } from "../inspect/inspect.ts";
import { Problem } from "../problem.ts";
import { type Api, type ApiContext, jsonAnswer, routeGroup } from "../route.ts";
import { sendJsonText } from "../send.ts";
import { jsonOrUpload, readUpload, scenarioFormSchema, withUnderstanding } from "../upload.ts";

const listQuery = pageQuery.extend({ kind: kindSchema.optional() });
const versionQuery = z.strictObject({
  version: wholeInQuery(versionSchema).optional().describe("Default: the newest"),
});
const noteQuery = z.object({ note: text.optional().describe("What changed, for the history") });
const ifMatch = z.object({ "If-Match": z.string().optional().describe("The ETag of the version that you changed") });
const scenarioBody = jsonOrUpload(scenarioSchema, scenarioFormSchema);
const saved = withUnderstanding(scenarioSummarySchema);
const missing = "No such scenario";
const stale = "`If-Match` is not the newest version";
const faulty = "Every fault in the scenario";

async function readScenario(c: ApiContext): Promise<{ scenario: ScenarioText } & Partial<Understanding>> {
  const upload = await readUpload(c);
  return upload ? inspect("scenarioUpload", ...upload) : { scenario: await inspect("scenario", await readText(c)) };
}

/** The versions that a header of entity tags lists; undefined if it is absent or allows any. */
function listedVersions(header: string | undefined): number[] | undefined {
  if (header === undefined || header.trim() === "*") return undefined;
  // A proxy that compresses marks the tag as weak, though the version is the same.
  return header.split(",").map((tag) => Number(tag.replaceAll(/W\/|"/g, "")));
}

function setVersion(c: ApiContext, version: number): void {
  c.header("ETag", `"${version}"`);
}

/** Stored scenarios and their versions. */
export function addScenarioRoutes(api: Api, { db }: Store): void {
  const route = routeGroup(api, "Scenarios");

  route("POST /v1/scenarios", {
    operationId: "createScenario",
    summary: "Store a scenario",
    body: scenarioBody,
    responses: { 201: jsonAnswer("Stored as version 1", saved), 422: faulty },
    handle: async (c) => {
      const { scenario, ...understanding } = await readScenario(c);
      const created = await createScenario(db, scenario);
      setVersion(c, created.version);
      return c.json({ ...created, ...understanding }, 201, { Location: `/v1/scenarios/${created.id}` });
    },
  });

  route("POST /v1/columns", {
    operationId: "listColumns",
    summary: "Say what the columns of files are taken for, and store nothing",
    body: { required: true, content: { "multipart/form-data": { schema: scenarioFormSchema } } },
    responses: {
      200: jsonAnswer("Each sheet's columns, and the fields that `map` can name", columnsSchema),
      422: "A file cannot be opened",
    },
    handle: async (c) => {
      const upload = await readUpload(c);
      if (!upload) throw new Problem(415, "Send the files as multipart/form-data.");
      return c.json(await inspect("columnsUpload", ...upload));
    },
  });

  route("GET /v1/scenarios", {
    operationId: "listScenarios",
    summary: "List scenarios, newest first",
    query: listQuery,
    responses: { 200: jsonAnswer("A page", pageOf(scenarioSummarySchema)) },
    handle: async (c, { query }) => c.json(await listScenarios(db, query)),
  });

  route("GET /v1/scenarios/{id}", {
    operationId: "getScenario",
    summary: "Fetch a scenario",
    query: versionQuery,
    responses: {
      200: jsonAnswer("The scenario; the ETag is its version", storedScenarioSchema),
      304: { description: "`If-None-Match` names this version" },
      404: missing,
    },
    handle: async (c, { id, query }) => {
      const found = await getScenario(db, id, query.version);
      const { version, body } = found;
      setVersion(c, version);
      if (listedVersions(c.req.header("If-None-Match"))?.includes(version)) return c.body(null, 304);
      return sendJsonText(c, `{"id":"${found.id}","version":${version},"scenario":${body}}`);
    },
  });

  route("GET /v1/scenarios/{id}/versions", {
    operationId: "listVersions",
    summary: "List a scenario's versions, newest first",
    query: pageQuery,
    responses: { 200: jsonAnswer("A page", pageOf(versionSummarySchema)), 404: missing },
    handle: async (c, { id, query }) => c.json(await listVersions(db, id, query)),
  });

  route("PUT /v1/scenarios/{id}", {
    operationId: "updateScenario",
    summary: "Add a version; older ones never change",
    query: noteQuery,
    headers: ifMatch,
    body: scenarioBody,
    responses: { 200: jsonAnswer("The new version", saved), 404: missing, 412: stale, 422: faulty },
    handle: async (c, { id, query }) => {
      const { scenario, ...understanding } = await readScenario(c);
      const notes = query.note === undefined ? [] : [query.note];
      const updated = await updateScenario(db, id, { ...scenario, notes }, listedVersions(c.req.header("If-Match")));
      setVersion(c, updated.version);
      return c.json({ ...updated, ...understanding });
    },
  });

  route("DELETE /v1/scenarios/{id}", {
    operationId: "deleteScenario",
    summary: "Delete a scenario; ended jobs keep their copy",
    headers: ifMatch,
    responses: {
      204: { description: "Deleted" },
      404: missing,
      409: "A schedule or an unfinished job uses it",
      412: stale,
    },
    handle: async (c, { id }) => {
      await deleteScenario(db, id, listedVersions(c.req.header("If-Match")));
      return c.body(null, 204);
    },
  });
}
