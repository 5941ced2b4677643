import { readOptionsSchema } from "@airside/core/tables/options";
import { understandingSchema } from "@airside/core/tables/report";
import { z } from "zod";
import { readBytes } from "./body.ts";
import { type ApiContext, jsonBody, type RequestBody } from "./route.ts";

const binary = z.string().meta({ format: "binary" });

export const scenarioFormSchema = z.object({
  file: z
    .array(binary)
    .describe("CSV, TSV, .xlsx or SSIM files, or one JSON file; a part of any name with a file counts"),
  ...readOptionsSchema.shape,
});

export const evaluationFormSchema = scenarioFormSchema.partial().extend({
  plan: binary.describe("An exported .xlsx or CSV plan, edited or not, or JSON"),
  scenarioId: z.string().optional().describe("In place of `file`"),
  version: z.int().optional(),
});

/** A body that is JSON, or else a multipart upload. */
export function jsonOrUpload(json: z.ZodType, form: z.ZodType): RequestBody {
  const body = jsonBody(json);
  return { ...body, content: { ...body.content, "multipart/form-data": { schema: form } } };
}

/** An answer that, after an upload, also says how the files were understood. */
export function withUnderstanding(answer: z.ZodObject): z.ZodType {
  return answer.extend(understandingSchema.partial().shape);
}

/** The Content-Type and the body, if the request is a multipart upload. */
export async function readUpload(c: ApiContext): Promise<[string, Uint8Array] | undefined> {
  const type = c.req.header("Content-Type") ?? "";
  return /^multipart\/form-data/i.test(type) ? [type, await readBytes(c)] : undefined;
}
