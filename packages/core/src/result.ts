import { z } from "zod";

/** A warning, a reason or a violation: a stable code, a sentence, and the ids that it concerns. */
export const noteSchema = z.object({ code: z.string(), detail: z.string(), ids: z.array(z.string()) });
export type Note = z.infer<typeof noteSchema>;

/** The fields that the results of all kinds share. */
export const resultHeadSchema = z.object({
  algorithm: z.string(),
  status: z.enum(["optimal", "feasible", "infeasible", "unknown"]),
  stopReason: z.enum(["optimal", "completed", "timeLimit", "iterationLimit", "cancelled"]),
  objective: z.number().nullable(),
  bound: z.number().nullable().describe("Proved: no valid plan scores less"),
  gap: z.number().nullable().describe("(objective - bound) / |objective|, or over 1 if the objective is 0"),
  seconds: z.number(),
  warnings: z.array(noteSchema),
  reasons: z.array(noteSchema).describe("Without a plan: what stands in the way"),
});
export type ResultHead = z.infer<typeof resultHeadSchema>;
export type StopReason = ResultHead["stopReason"];

/** A kind's result. Without a plan, the plan's fields are absent and `metrics` is empty. */
export type KindResult<Name, Plan, Metrics, Details> = ResultHead & {
  kind: Name;
  metrics: Partial<Metrics>;
} & Partial<Plan> &
  Partial<Details>;

/** What a kind's rules make of a plan. */
export interface Scoring<Metrics> {
  objective: number;
  metrics: Metrics;
  violations: Note[];
}

export interface Evaluation<Metrics = object> extends Scoring<Metrics> {
  valid: boolean;
}
