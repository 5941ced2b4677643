import { z } from "zod";
import type { Kind } from "../kind.ts";
import { type FleetPlan, type FleetScenario, planSchema, scenarioSchema } from "./schema.ts";

function unavailable(): never {
  throw new Error("The fleet kind cannot be solved yet.");
}

export const fleet: Kind<FleetScenario, FleetPlan, object, object> = {
  name: "fleet",
  algorithms: ["auto", "ap", "ap+ac", "baseline"],
  scenarioSchema,
  planSchema,
  metricsSchema: z.object({}),
  detailsSchema: z.object({}),
  check: () => [],
  evaluate: unavailable,
  usefulLanes: () => 1,
  search: unavailable,
  summarize: unavailable,
};
