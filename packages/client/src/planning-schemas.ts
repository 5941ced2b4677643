// The shapes of schedules, publications and weight searches.
import { amount, count, id, text } from "@airside/core/input/fields";
import { criterionScoreSchema } from "@airside/core/kinds/crew/result-schema";
import { z } from "zod";
import {
  instant,
  kindSchema,
  optionsSchema,
  pageQuery,
  prioritySchema,
  scenarioSummarySchema,
  statusSchema,
  versionSchema,
} from "./schemas.ts";

const MAX_WEIGHT_SETS = 64;

export const byScenarioQuery = pageQuery.extend({ scenarioId: z.string().optional() });

export const scheduleRequestSchema = z
  .strictObject({
    scenarioId: z.string(),
    cron: text.describe(
      "Minute, hour, day, month and weekday; or six fields with seconds first; or `@daily` and the like. `L` is a month's last day",
    ),
    timezone: text.optional().describe("An IANA name; default `UTC`"),
    month: z.literal("next").nullish().describe("For crew: each run shares out the calendar month after its due time"),
    moveCost: amount.nullish().describe("For crew: what moving a pairing from its last desk costs; default 0.05"),
    maxMoves: count.nullish().describe("For crew: the most pairings that a run may move; default: the scenario's"),
    options: optionsSchema.optional(),
    paused: z.boolean().optional().describe("Ticks that pass while it is paused are not made up"),
  })
  .meta({ id: "ScheduleRequest" });

export const scheduleChangeSchema = scheduleRequestSchema
  .omit({ scenarioId: true })
  .partial()
  .meta({ id: "ScheduleChange" });

export const scheduleRunSchema = z
  .object({
    dueAt: instant,
    manual: z.boolean().describe("It was asked for, not due"),
    month: z.string().nullable(),
    version: z.int().describe("The scenario's"),
    outcome: z
      .enum(["started", "unchanged", "noPairings", "invalid"])
      .describe(
        "`unchanged` repeats the last crew plan. After `noPairings` and `invalid` there is no job, and `detail` says why",
      ),
    detail: z.string().nullable(),
    jobId: z.uuid().nullable(),
    status: statusSchema.nullable().describe("The job's"),
    objective: z.number().nullable(),
    createdAt: instant,
  })
  .meta({ id: "ScheduleRun" });

export const scheduleSchema = z
  .object({
    id: z.uuid(),
    ...scheduleRequestSchema.required().shape,
    kind: kindSchema,
    name: z.string().nullable().describe("The scenario's"),
    nextRunAt: instant.nullable().describe("Null while paused"),
    lastRun: z.union([scheduleRunSchema, z.null()]),
    createdAt: instant,
    updatedAt: instant,
  })
  .meta({ id: "Schedule" });

export const publishRequestSchema = z
  .strictObject({
    keepHoldBack: z.boolean().optional().describe("Go on holding back; by default `holdBack` is removed"),
  })
  .meta({ id: "PublishRequest" });

export const publicationSchema = z
  .object({
    ...scenarioSummarySchema.shape,
    pinned: z.int(),
    skipped: z.array(z.string()).describe("The plan's pairings that the scenario no longer has, or pins elsewhere"),
  })
  .meta({ id: "Publication" });

const weightsSchema = z.record(id, amount);

export const weightSearchRequestSchema = z
  .strictObject({
    scenarioId: z.string(),
    version: versionSchema.optional().describe("Default: the newest"),
    count: z.int().min(2).max(MAX_WEIGHT_SETS).optional().describe("How many sets of weights to try; default 12"),
    weights: z
      .array(weightsSchema)
      .min(1)
      .max(MAX_WEIGHT_SETS)
      .optional()
      .describe("In place of `count`: the sets to try, by criterion name"),
    options: optionsSchema.optional(),
    priority: prioritySchema.optional().describe("Default `low`"),
  })
  .meta({ id: "WeightSearchRequest" });

export const weightSearchSummarySchema = z
  .object({
    id: z.uuid(),
    status: statusSchema,
    scenarioId: z.uuid(),
    version: z.int(),
    name: z.string().nullable().describe("The scenario's"),
    createdAt: instant,
    finishedAt: instant.nullable(),
  })
  .meta({ id: "WeightSearchSummary" });

export const weightCandidateSchema = z.object({
  jobId: z.uuid(),
  status: statusSchema,
  weights: weightsSchema,
  criteria: z.array(criterionScoreSchema).nullable().describe("Null until the job has ended with a plan"),
  moved: z.int().nullable(),
  pareto: z.boolean().describe("No other split is as good by every criterion and in moves, and better by one"),
});

export const weightSearchSchema = z
  .object({
    ...weightSearchSummarySchema.shape,
    candidates: z.array(weightCandidateSchema),
  })
  .meta({ id: "WeightSearch" });
