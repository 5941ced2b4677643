import type { Solver } from "../kind.ts";
import { describe } from "./describe.ts";
import { evaluate } from "./evaluate/index.ts";
import type { CrewDetails, CrewMetrics } from "./result-schema.ts";
import type { CrewPlan, CrewScenario } from "./schema.ts";
import { search } from "./search.ts";
import { warnings } from "./warnings.ts";

export const solver: Solver<CrewScenario, CrewPlan, CrewMetrics, CrewDetails> = {
  warnings,
  evaluate,
  tieBreak: ({ moved }) => [moved],
  search,
  describe,
};
