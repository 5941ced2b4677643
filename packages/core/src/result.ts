import { z } from "zod";

/** A warning, a reason or a violation: a stable code, a sentence, and the ids that it concerns. */
export const noteSchema = z.object({ code: z.string(), detail: z.string(), ids: z.array(z.string()) });
export type Note = z.infer<typeof noteSchema>;

/** The fields that the results of all kinds share. */
export const resultHeadSchema = z.object({
  algorithm: z.string(),
  status: z
    .enum(["optimal", "feasible", "infeasible", "unknown"])
    .describe(
      "`optimal` and `infeasible` are proved. `feasible` is a plan with no proof, and `unknown` is no plan and no proof",
    ),
  stopReason: z
    .enum(["optimal", "completed", "timeLimit", "iterationLimit", "cancelled"])
    .describe("It means nothing in a partial result"),
  objective: z.number().nullable().describe("The plan's score; lower is better"),
  bound: z.number().nullable().describe("It is proved that no valid plan scores less"),
  gap: z.number().nullable().describe("(objective - bound) / |objective|, or over 1 if the objective is 0"),
  seconds: z.number(),
  warnings: z.array(noteSchema).describe("What is allowed but doubtful, such as a type that no aircraft has"),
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
