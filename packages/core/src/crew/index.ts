import type { Kind } from "../kind.ts";
import { check, checkOptions, warnings } from "./check.ts";
import { balanceTables } from "./evaluate/balance.ts";
import { evaluate } from "./evaluate/index.ts";
import { place } from "./evaluate/placement.ts";
import { type CrewDetails, type CrewMetrics, detailsSchema, metricsSchema } from "./result-schema.ts";
import { type CrewPlan, type CrewScenario, planSchema, scenarioSchema } from "./schema.ts";
import { search } from "./search.ts";
import { summarize } from "./summary.ts";

/** Up to this many pairings, starting a second thread takes longer than it saves. */
const SMALL = 100;
/** Lanes search apart and compare only between rounds, so more add little. */
const MAX_LANES = 4;

/** A month's cabin-crew pairings, shared fairly among planners' desks. */
export const crew: Kind<CrewScenario, CrewPlan, CrewMetrics, CrewDetails> = {
  name: "crew",
  algorithms: ["auto", "ea1", "ea2", "milp"],
  scenarioSchema,
  planSchema,
  metricsSchema,
  detailsSchema,
  check,
  checkOptions,
  warnings,
  evaluate,
  usefulLanes: ({ pairings }, { algorithm }) => (algorithm === "auto" && pairings.length > SMALL ? MAX_LANES : 1),
  search,
  describe(scenario, plan) {
    const placement = place(scenario, plan);
    return { balance: balanceTables(placement), moves: placement.moves };
  },
  summarize,
  tables: async () => (await import("./tables/index.ts")).tables,
};
