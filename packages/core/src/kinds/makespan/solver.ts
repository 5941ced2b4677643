import type { Solver } from "../kind.ts";
import { evaluate } from "./evaluate.ts";
import type { MakespanDetails, MakespanMetrics } from "./result-schema.ts";
import type { MakespanPlan, MakespanScenario } from "./schema.ts";
import { search } from "./search.ts";

export const solver: Solver<MakespanScenario, MakespanPlan, MakespanMetrics, MakespanDetails> = {
  evaluate,
  search,
};
