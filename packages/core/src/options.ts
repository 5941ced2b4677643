import { z } from "zod";

export const DEFAULT_TIME_LIMIT_SECONDS = 30;

export const optionsSchema = z.strictObject({
  algorithm: z.string().optional().describe("`auto` (default), or one of the kind's own"),
  timeLimitSeconds: z.number().positive().max(86_400).optional().describe("Wall clock for the whole solve; default 30"),
  seed: z.int().optional().describe("Default 1"),
  maxIterations: z
    .int()
    .min(0)
    .optional()
    .describe("A limit on work: with a seed and one thread, the same plan on any machine"),
  threads: z.int().min(1).max(256).optional().describe("Default: the cores that this solve may use"),
  k: z.int().min(1).max(64).optional().describe("`ap` and `ap+ac` keep aircraft^k partial schedules"),
});

export type Options = z.infer<typeof optionsSchema>;

/** Options with their defaults filled in. */
export type Settings = Options & Required<Pick<Options, "algorithm" | "timeLimitSeconds" | "seed" | "threads">>;
