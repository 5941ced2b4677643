// The shapes of requests and answers. The API checks and describes itself with these; the client takes only their types.
// Whatever depends on the kind comes from the core's registry.
import { kindNames } from "@airside/core";
import { text } from "@airside/core/input/fields";
import { time } from "@airside/core/input/time";
import { kinds } from "@airside/core/kinds/index";
import type { SomeKind } from "@airside/core/kinds/kind";
import { optionsSchema as coreOptionsSchema } from "@airside/core/options";
import { noteSchema, resultHeadSchema } from "@airside/core/result";
import { fileFaultSchema } from "@airside/core/tables/report";
import { z } from "zod";

/** The most seeds that one job may race. */
const MAX_RACE = 64;
const MAX_NOTES = 1000;

function oneOfEachKind(noun: string, schemaOf: (kind: SomeKind) => z.ZodType): z.ZodType {
  const named = (kind: SomeKind): z.ZodType =>
    schemaOf(kind).meta({ id: `${kind.name[0].toUpperCase()}${kind.name.slice(1)}${noun}` });
  return z.union(Object.values<SomeKind>(kinds).map(named)).meta({ id: noun });
}

/** Without a plan, `metrics` is empty. */
function metricsOf({ metricsSchema }: SomeKind): z.ZodType {
  return metricsSchema instanceof z.ZodObject ? metricsSchema.partial() : metricsSchema;
}

export const scenarioSchema = oneOfEachKind("Scenario", (kind) => kind.scenarioSchema);
const planSchema = oneOfEachKind("Plan", (kind) => kind.planSchema);
export const resultSchema = oneOfEachKind("Result", (kind) =>
  z.object({
    kind: z.literal(kind.name),
    partial: z.literal(true).optional().describe("The best so far of a job that has not finished"),
    ...resultHeadSchema.shape,
    metrics: metricsOf(kind),
    ...z.object({ ...kind.planSchema.shape, ...kind.detailsSchema.shape }).partial().shape,
  }),
);
export const evaluationSchema = z
  .object({
    valid: z.boolean(),
    objective: z.number(),
    metrics: z.union(Object.values<SomeKind>(kinds).map((kind) => kind.metricsSchema)),
    violations: z.array(noteSchema),
  })
  .meta({ id: "Evaluation" });

export const optionsSchema = coreOptionsSchema.meta({ id: "Options" });
export const kindSchema = z.enum(kindNames);
export const statusSchema = z.enum(["queued", "running", "succeeded", "failed", "cancelled"]);
export const prioritySchema = z.enum(["high", "normal", "low"]);
export const versionSchema = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);
export const instant = z.iso.datetime();

/** How a request names its scenario. */
const scenarioChoice = {
  scenario: scenarioSchema.optional().describe("In place of `scenarioId`"),
  scenarioId: z.string().optional(),
  version: versionSchema.optional().describe("With `scenarioId`; default: the newest"),
};

/** What happened and what was decided, a sentence each, oldest first. */
export const notesSchema = z.array(text).max(MAX_NOTES);

export const draftSchema = z
  .strictObject({
    notes: notesSchema.describe("The events and decisions that set it apart from its version, oldest first"),
    settledCost: z
      .number()
      .optional()
      .describe(
        "What the day has cost that its scenario no longer counts: flights gone, known delays, earlier decisions",
      ),
  })
  .meta({ id: "Draft" });

export const acceptRequestSchema = z
  .strictObject({ now: time.describe("The plan is taken as followed until this time") })
  .meta({ id: "AcceptRequest" });

export const acceptanceSchema = z
  .object({ jobId: z.uuid(), now: time, objective: z.number() })
  .meta({ id: "Acceptance" });

export const jobRequestSchema = z
  .strictObject({
    ...scenarioChoice,
    options: optionsSchema.optional(),
    priority: prioritySchema
      .optional()
      .describe("Default `normal`. With no worker's slot free, `high` interrupts `low`"),
    startFrom: z.string().optional().describe("The id of a job whose plan is the warm start"),
    startPlan: planSchema.optional().describe("The warm start itself. `startFrom` then only says where it came from"),
    draft: draftSchema
      .extend({ scenario: scenarioSchema })
      .optional()
      .describe("With `scenarioId`: a changed copy to solve in place of the version, which stays as it is"),
    race: z
      .int()
      .min(1)
      .max(MAX_RACE)
      .optional()
      .describe("Solves with this many seeds, across the workers, and keeps the best"),
  })
  .meta({ id: "JobRequest" });

export const evaluateRequestSchema = z
  .strictObject({ ...scenarioChoice, plan: planSchema })
  .meta({ id: "EvaluateRequest" });

export const progressSchema = z
  .object({ objective: z.number().nullable(), bound: z.number().nullable(), seconds: z.number() })
  .meta({ id: "Progress" });

export const jobSchema = z
  .object({
    id: z.uuid(),
    status: statusSchema,
    kind: kindSchema,
    name: z.string().nullable().describe("The scenario's"),
    scenarioId: z.uuid(),
    version: z.int(),
    scheduleId: z.uuid().nullable(),
    parentId: z.uuid().nullable().describe("The race that this job is one seed of"),
    race: z.int().nullable().describe("How many seeds it races"),
    priority: prioritySchema,
    options: optionsSchema,
    startFrom: z.uuid().nullable(),
    draft: z.union([draftSchema, z.null()]).describe("Set if it solves a changed copy of its version"),
    attempts: z.int().describe("The times that a worker took it, less those that a stopping worker handed back"),
    progress: progressSchema,
    error: z.string().nullable().describe("Why the last attempt failed"),
    createdAt: instant,
    startedAt: instant.nullable(),
    finishedAt: instant.nullable(),
  })
  .meta({ id: "Job" });

export const scenarioSummarySchema = z
  .object({
    id: z.uuid(),
    version: z.int(),
    kind: kindSchema,
    name: z.string().nullable(),
    createdAt: instant,
    updatedAt: instant,
  })
  .meta({ id: "ScenarioSummary" });

export const versionSummarySchema = z
  .object({
    version: z.int(),
    name: z.string().nullable(),
    notes: notesSchema.describe("The events and decisions that led to it"),
    accepted: z.union([acceptanceSchema, z.null()]).describe("Set if it was made by accepting a job's plan"),
    createdAt: instant,
  })
  .meta({ id: "VersionSummary" });

export const storedScenarioSchema = z.object({ id: z.uuid(), version: z.int(), scenario: scenarioSchema });

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z.array(fileFaultSchema).optional(),
  })
  .meta({ id: "Problem" });

/** One page of a list. `next` is null on the last. */
export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), next: z.string().nullable().describe("The `cursor` of the next page") });
}

/** A whole number in a query, where everything arrives as text. */
export function wholeInQuery(schema: z.ZodInt): z.ZodType<number> {
  return z.preprocess((text) => (typeof text === "string" && /^-?\d+$/.test(text) ? Number(text) : text), schema);
}

export const pageQuery = z.strictObject({
  limit: wholeInQuery(z.int().min(1).max(1000)).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, "is no cursor. Pass the `next` of the page before.")
    .optional(),
});

export const jobFilterSchema = pageQuery.extend({
  status: statusSchema.optional(),
  kind: kindSchema.optional(),
  scenarioId: z.string().optional(),
  scheduleId: z.string().optional(),
  parentId: z.string().optional().describe("The seeds of a race, which are otherwise left out"),
});
