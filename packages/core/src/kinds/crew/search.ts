import type { Settings } from "../../options.ts";
import type { SearchContext } from "../kind.ts";
import { searchAuto } from "./auto/index.ts";
import { findConflicts } from "./conflicts.ts";
import { Incumbent } from "./model/incumbent.ts";
import { compile, type Model } from "./model/index.ts";
import { Partition } from "./model/partition.ts";
import { searchEa1, searchEa2 } from "./paper/index.ts";
import { searchMilp } from "./paper/milp.ts";
import type { CrewDetails } from "./result-schema.ts";
import type { CrewPlan, CrewScenario } from "./schema.ts";

/** Up to this many pairings, starting a second thread takes longer than it saves. */
const SMALL = 100;
/** Above this many, copying the scenario to another thread only delays the first plan. */
const LARGE = 50_000;
/** Threads search apart and compare only between rounds, so more add little. */
const MAX_THREADS = 4;

const SEARCHES = { auto: searchAuto, ea1: searchEa1, ea2: searchEa2, milp: searchMilp };

export const algorithms = Object.keys(SEARCHES);

/** How many threads are of use, at most. */
export function usefulThreads({ pairings }: CrewScenario, { algorithm }: Settings): number {
  return algorithm === "auto" && pairings.length > SMALL && pairings.length <= LARGE ? MAX_THREADS : 1;
}

/** Where no pairing has a choice of desk, the one partition is optimal. */
function takeOnlyPartition(model: Model, context: SearchContext<CrewPlan, CrewDetails>): void {
  const incumbent = new Incumbent(model, context);
  incumbent.consider(new Partition(model));
  incumbent.prove(incumbent.cost);
}

/** Runs the chosen algorithm in one thread. */
export async function search(scenario: CrewScenario, context: SearchContext<CrewPlan, CrewDetails>): Promise<void> {
  const model = compile(scenario);
  const conflicts = findConflicts(model);
  if (conflicts.length > 0) context.proveInfeasible(conflicts);
  else if (model.pairings.length === 0) takeOnlyPartition(model, context);
  else await SEARCHES[context.settings.algorithm as keyof typeof SEARCHES](model, context);
}
