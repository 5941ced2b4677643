import type { Settings } from "../../options.ts";
import type { SearchContext } from "../kind.ts";
import { searchAuto } from "./auto/index.ts";
import { searchBaseline } from "./baseline.ts";
import { findConflicts } from "./conflicts/index.ts";
import { searchGiven } from "./given.ts";
import { modelOf } from "./model/compile.ts";
import { searchAp, searchApAc } from "./paper/index.ts";
import type { FleetPlan, FleetScenario } from "./schema.ts";

/** A smaller scenario is solved before a second thread has started. */
const FLIGHTS_PER_THREAD = 30;

const SEARCHES = { auto: searchAuto, ap: searchAp, "ap+ac": searchApAc, baseline: searchBaseline, given: searchGiven };

export const algorithms = Object.keys(SEARCHES);

/** How many threads are of use, at most. */
export function usefulThreads({ flights }: FleetScenario, { algorithm }: Settings): number {
  return algorithm === "auto" ? Math.ceil(flights.length / FLIGHTS_PER_THREAD) : 1;
}

/**
 * A day of up to 1,000 flights is often proved in a second or two, unless passengers or a worst case make it harder. In a very large
 * scenario a second thread would only repeat the first one's seconds of reading it, and so delay the first plan.
 */
export function headStartSeconds({ flights, itineraries, objective = "cost" }: FleetScenario): number {
  const size = flights.length + (itineraries?.length ?? 0) / 5;
  if (size > 20_000) return Math.max(5, size / 10_000);
  return flights.length <= 1000 && !itineraries && objective === "cost" ? 2 : 0;
}

/** Runs the chosen algorithm in one thread. */
export function search(scenario: FleetScenario, context: SearchContext<FleetPlan>): void {
  const algorithm = context.settings.algorithm as keyof typeof SEARCHES;
  const model = modelOf(scenario);
  const conflicts = algorithm === "baseline" || algorithm === "given" ? [] : findConflicts(model);
  if (conflicts.length > 0) context.proveInfeasible(conflicts);
  else SEARCHES[algorithm](model, context);
}
