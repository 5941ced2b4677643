import type { Settings } from "../../options.ts";
import type { SearchContext } from "../kind.ts";
import { searchAuto } from "./auto/index.ts";
import { makeValid } from "./model/first-plan.ts";
import { compile, fromPlan } from "./model/index.ts";
import type { AnyScenario } from "./packed.ts";
import { searchAp, searchApAc } from "./paper/index.ts";
import { searchMilp } from "./paper/milp.ts";
import type { MakespanPlan, MakespanScenario } from "./schema.ts";

/** With fewer pairs than this a solve is over before a second thread has started. */
const MIN_PAIRS_FOR_THREADS = 200;
/** With more, a second thread's own model only delays the first plan. */
const MAX_PAIRS_FOR_THREADS = 2e6;

const SEARCHES = { auto: searchAuto, ap: searchAp, "ap+ac": searchApAc, milp: searchMilp };

export const algorithms = Object.keys(SEARCHES);

/** How many threads are of use, at most. */
export function usefulThreads({ minutes }: MakespanScenario, { algorithm }: Settings): number {
  const pairs = minutes.length * minutes[0].length;
  return algorithm === "auto" && pairs >= MIN_PAIRS_FOR_THREADS && pairs <= MAX_PAIRS_FOR_THREADS ? Infinity : 1;
}

/** Runs the chosen algorithm in one thread. */
export async function search(scenario: AnyScenario, context: SearchContext<MakespanPlan>): Promise<void> {
  const model = compile(scenario);
  const start = fromPlan(model, context.startFrom);
  const conflicts = makeValid(model, start);
  if (conflicts.length > 0) context.proveInfeasible(conflicts);
  else await SEARCHES[context.settings.algorithm as keyof typeof SEARCHES](model, context, start);
}
