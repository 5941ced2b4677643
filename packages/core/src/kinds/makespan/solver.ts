import type { Solver } from "../kind.ts";
import { evaluate } from "./evaluate.ts";
import type { AnyScenario } from "./packed.ts";
import type { MakespanDetails, MakespanMetrics } from "./result-schema.ts";
import type { MakespanPlan } from "./schema.ts";
import { search } from "./search.ts";

export const solver: Solver<AnyScenario, MakespanPlan, MakespanMetrics, MakespanDetails> = {
  evaluate,
  search,
};
