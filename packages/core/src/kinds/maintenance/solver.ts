import type { Solver } from "../kind.ts";
import { evaluate } from "./evaluate.ts";
import type { MaintenanceDetails, MaintenanceMetrics } from "./result-schema.ts";
import type { MaintenancePlan, MaintenanceScenario } from "./schema.ts";
import { search } from "./search.ts";
import { warnings } from "./warnings.ts";

export const solver: Solver<MaintenanceScenario, MaintenancePlan, MaintenanceMetrics, MaintenanceDetails> = {
  warnings,
  evaluate,
  search,
};
