import type { Kind } from "../kind.ts";
import { lanesFor, searchDelay } from "./auto/delay/index.ts";
import { searchByFlow } from "./auto/priority/index.ts";
import { check, checkOptions, warnings } from "./check.ts";
import { explainShortages } from "./conflicts.ts";
import { evaluate } from "./evaluate.ts";
import type { Context } from "./model/former-places.ts";
import { buildModel } from "./model/index.ts";
import { searchByEnumeration } from "./paper/index.ts";
import {
  detailsSchema,
  type MaintenanceDetails,
  type MaintenanceMetrics,
  type MaintenancePlan,
  type MaintenanceScenario,
  metricsSchema,
  planSchema,
  scenarioSchema,
} from "./schema.ts";
import { summarize } from "./summary.ts";
import { isTimed } from "./terms.ts";

function search(scenario: MaintenanceScenario, context: Context): void {
  const model = buildModel(scenario);
  const { crowded, commonCapacity } = model;
  if (commonCapacity !== undefined) context.annotate({ commonCapacity });
  if (crowded.length > 0) context.proveInfeasible(explainShortages(scenario, model));
  else if (isTimed(scenario)) searchDelay(scenario, model, context);
  else if (context.settings.algorithm === "enumeration") searchByEnumeration(scenario, model, context);
  else searchByFlow(scenario, model, context);
}

/** Which team serves which waiting aircraft, in what order. */
export const maintenance: Kind<MaintenanceScenario, MaintenancePlan, MaintenanceMetrics, MaintenanceDetails> = {
  name: "maintenance",
  algorithms: ["auto", "enumeration"],
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  warnings,
  evaluate,
  usefulLanes: (scenario) => (isTimed(scenario) ? lanesFor(scenario) : 1),
  search,
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
