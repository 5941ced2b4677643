import { kindSchema } from "@airside/client/schemas";
import type { KindName } from "@airside/core";
import type { ResultFormat } from "@airside/core/tables/write";
import { type Database, getJob, getJobScenario, getResult, Refusal, type Store } from "@airside/store";
import { savedResult } from "@airside/store/jobs/results";
import { z } from "zod";
import { inspect } from "../inspect/inspect.ts";
import { Problem } from "../problem.ts";
import { type Answer, type Api, type ApiContext, routeGroup } from "../route.ts";

const MEDIA_TYPES: Record<ResultFormat, string> = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
};

const sheetQuery = z.strictObject({
  sheet: z.string().optional().describe("Only this sheet: Plan, Summary, Changes, or the id of a desk or team"),
});

function fileAnswer(description: string, format: ResultFormat): Answer {
  return {
    description,
    content: { [MEDIA_TYPES[format].split(";")[0]]: { schema: { type: "string", format: "binary" } } },
  };
}

/** `name` is never a user's text. */
function sendFile(c: ApiContext, bytes: Uint8Array, name: string, format: ResultFormat): Response {
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
    "Content-Type": MEDIA_TYPES[format],
    "Content-Disposition": `attachment; filename="${name}.${format}"`,
  });
}

/** The scenario and result that a crew job went on from, for the report of what changed; else two empty texts. */
async function lastPlanOf(db: Database, id: string): Promise<[string, string]> {
  const { kind, startFrom } = await getJob(db, id);
  if (kind !== "crew" || startFrom === null) return ["", ""];
  try {
    const last = await savedResult(db, await getJob(db, startFrom));
    return last && last.objective !== null ? [await getJobScenario(db, startFrom), last.body] : ["", ""];
  } catch (error) {
    // Retention may have removed it.
    if (error instanceof Refusal) return ["", ""];
    throw error;
  }
}

/** Results as spreadsheets, and the templates. */
export function addExportRoutes(api: Api, { db }: Store): void {
  const jobRoute = routeGroup(api, "Jobs");
  const scenarioRoute = routeGroup(api, "Scenarios");

  const exports = [
    { format: "xlsx", operationId: "getResultWorkbook", summary: "Download the result as a workbook" },
    {
      format: "csv",
      operationId: "getResultCsv",
      summary: "Download the plan, or another sheet of the result, as CSV",
    },
  ] as const;
  for (const { format, ...description } of exports) {
    jobRoute(`GET /v1/jobs/{id}/result.${format}`, {
      ...description,
      query: sheetQuery,
      responses: {
        200: fileAnswer("The result, or the best so far; without a plan, only its summary", format),
        404: "No such job",
        409: "There is none yet",
        422: "No such sheet",
      },
      handle: async (c, { id, query }) => {
        const result = await getResult(db, id);
        const bytes = await inspect(
          "resultExport",
          await getJobScenario(db, id),
          result,
          format,
          query.sheet ?? "",
          ...(await lastPlanOf(db, id)),
        );
        return sendFile(c, bytes, `result-${id.slice(-8)}`, format);
      },
    });
  }

  scenarioRoute("GET /v1/templates/{kind}", {
    operationId: "getTemplate",
    summary: "Download a filled workbook to start from",
    params: z.object({ kind: kindSchema }),
    responses: { 200: fileAnswer("The workbook", "xlsx"), 404: "No such kind" },
    handle: async (c) => {
      const kind = c.req.param("kind") as KindName;
      if (!kindSchema.options.includes(kind)) throw new Problem(404, `The kinds are ${kindSchema.options.join(", ")}.`);
      const { templateWorkbook } = await import("@airside/core/tables/write");
      return sendFile(c, await templateWorkbook(kind), kind, "xlsx");
    },
  });
}
