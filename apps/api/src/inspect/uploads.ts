// The inspections that read and write planners' files.

import { versionSchema, wholeInQuery } from "@airside/client/schemas";
import { evaluate, InputError, type Scenario } from "@airside/core";
import { fault } from "@airside/core/input/faults";
import { validate } from "@airside/core/input/validate";
import type { Columns } from "@airside/core/tables/columns-schema";
import { parseReadOptions, type ReadOptions } from "@airside/core/tables/options";
import { readColumns, readPlanFile, readScenarioFiles } from "@airside/core/tables/read";
import type { Understanding } from "@airside/core/tables/report";
import type { InputFile } from "@airside/core/tables/sheet";
import type { ResultFormat } from "@airside/core/tables/write";
import { type ScenarioText, toScenarioText } from "@airside/store/scenarios";
import { z } from "zod";
import { Problem } from "../problem.ts";
import type { StoredChoice } from "./scenario.ts";

const MAX_PARTS = 200;
const REPEATABLE = ["map", "set", "skip"];

const choiceSchema = z.object({ scenarioId: z.string(), version: wholeInQuery(versionSchema).optional() });

interface Form {
  files: (InputFile & { field: string })[];
  fields: Record<string, string | string[]>;
}

/** A browser sends a field that was left empty, and a file that was not chosen; neither counts. */
async function parseForm(contentType: string, body: Uint8Array): Promise<Form> {
  const data = await new Response(body, { headers: { "Content-Type": contentType } }).formData().catch(() => {
    throw new Problem(
      400,
      "The body is not valid multipart/form-data. Let your client set Content-Type, with its boundary.",
    );
  });
  const parts = [...data];
  if (parts.length > MAX_PARTS) throw new Problem(422, `The upload has more than ${MAX_PARTS} parts.`);
  const form: Form = { files: [], fields: Object.create(null) };
  for (const [field, value] of parts) {
    if (typeof value !== "string") {
      if (value.name || value.size > 0)
        form.files.push({ field, name: value.name || field, bytes: new Uint8Array(await value.arrayBuffer()) });
    } else if (value.trim() !== "") {
      // A field may also be spelt as the command's flag is: "date-order" for "dateOrder".
      const name = field.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
      form.fields[name] = REPEATABLE.includes(name)
        ? [...(form.fields[name] ?? []), ...value.trim().split(/\s*\n\s*/)]
        : value.trim();
    }
  }
  return form;
}

function readScenario(files: InputFile[], options: ReadOptions): ReturnType<typeof readScenarioFiles> {
  if (files.length === 0)
    throw new InputError([fault(["file"], "The upload holds no scenario. Add a part with a file.")]);
  return readScenarioFiles(files, options);
}

async function scenarioUpload(
  contentType: string,
  body: Uint8Array,
): Promise<{ scenario: ScenarioText } & Understanding> {
  const { files, fields } = await parseForm(contentType, body);
  const { scenario, ...understanding } = await readScenario(files, parseReadOptions({ ...fields }));
  return { scenario: toScenarioText(scenario), ...understanding };
}

async function columnsUpload(contentType: string, body: Uint8Array): Promise<Columns> {
  const { files, fields } = await parseForm(contentType, body);
  return readColumns(files, parseReadOptions({ ...fields }));
}

/** The evaluation as JSON; or the stored scenario that the upload names, to be passed as `stored` in a second call. */
async function evaluationUpload(contentType: string, body: Uint8Array, stored: string): Promise<string | StoredChoice> {
  const { files, fields } = await parseForm(contentType, body);
  const { scenarioId, version, ...rest } = fields;
  const options = parseReadOptions(rest);
  const [plans, others] = [true, false].map((wanted) => files.filter(({ field }) => (field === "plan") === wanted));
  if (plans.length !== 1) throw new InputError([fault(["plan"], 'The upload needs one file in the part "plan".')]);
  if ((scenarioId ?? version) !== undefined) {
    if (others.length > 0)
      throw new InputError([fault(["scenarioId"], "A stored scenario is named, but files are given too. Remove one.")]);
    if (stored === "") return validate(choiceSchema, { scenarioId, version });
  }
  const read = stored === "" ? await readScenario(others, options) : undefined;
  const scenario: Scenario = read?.scenario ?? JSON.parse(stored);
  const { plan, tables, ignoredColumns, assumptions } = await readPlanFile(plans[0], scenario, options);
  return JSON.stringify({
    ...evaluate(scenario, plan),
    tables: [...(read?.tables ?? []), ...tables],
    ignoredColumns: [...(read?.ignoredColumns ?? []), ...ignoredColumns],
    assumptions: [...(read?.assumptions ?? []), ...assumptions],
  });
}

/** `sheet` is "" for the format's default, and the last two are "" if the job went on from no plan. */
async function resultExport(
  scenario: string,
  result: string,
  format: ResultFormat,
  sheet: string,
  lastScenario: string,
  lastResult: string,
): Promise<Uint8Array> {
  const { exportResult } = await import("@airside/core/tables/write");
  const last = lastResult === "" ? undefined : { scenario: JSON.parse(lastScenario), plan: JSON.parse(lastResult) };
  return exportResult(JSON.parse(scenario), JSON.parse(result), format, sheet || undefined, last);
}

export const fileInspections = { scenarioUpload, columnsUpload, evaluationUpload, resultExport };
