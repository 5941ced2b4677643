import type { SearchContext } from "../kind.ts";
import { searchAuto } from "./auto/index.ts";
import { findConflicts } from "./conflicts.ts";
import { compile } from "./model/index.ts";
import { searchEnumeration } from "./paper/index.ts";
import type { MaintenanceDetails } from "./result-schema.ts";
import type { MaintenancePlan, MaintenanceScenario } from "./schema.ts";
import { isTimed } from "./terms.ts";

/** Up to this many aircraft are proved sooner than a second thread starts. */
const SMALL = 15;
/** One thread proves, and up to three more anneal. */
const MAX_THREADS = 4;

const SEARCHES = { auto: searchAuto, enumeration: searchEnumeration };

export const algorithms = Object.keys(SEARCHES);

/** How many threads are of use, at most. */
export function usefulThreads(scenario: MaintenanceScenario): number {
  return isTimed(scenario) && scenario.aircraft.length > SMALL ? MAX_THREADS : 1;
}

/** Runs the chosen algorithm in one thread. */
export function search(
  scenario: MaintenanceScenario,
  context: SearchContext<MaintenancePlan, MaintenanceDetails>,
): void {
  const model = compile(scenario);
  const { commonCapacity } = model;
  if (commonCapacity !== undefined) context.annotate({ commonCapacity });
  const conflicts = findConflicts(model);
  if (conflicts.length > 0) context.proveInfeasible(conflicts);
  else SEARCHES[context.settings.algorithm as keyof typeof SEARCHES](model, context);
}
