import type { Solver } from "../kind.ts";
import { describe } from "./describe/index.ts";
import { evaluate } from "./evaluate/index.ts";
import type { FleetDetails, FleetMetrics } from "./result-schema.ts";
import type { FleetPlan, FleetScenario } from "./schema.ts";
import { search } from "./search.ts";
import { warnings } from "./warnings.ts";

export const solver: Solver<FleetScenario, FleetPlan, FleetMetrics, FleetDetails> = {
  warnings,
  evaluate,
  tieBreak: ({ cost }) => [cost],
  negativeObjectives: true,
  search,
  describe,
};
