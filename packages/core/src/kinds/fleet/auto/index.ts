import type { SearchContext } from "../../kind.ts";
import { baselineRoutes } from "../baseline.ts";
import type { Model } from "../model/index.ts";
import { fromPlan } from "../model/plan.ts";
import { retime } from "../model/retime.ts";
import type { FleetPlan } from "../schema.ts";
import { ALONE, BOUNDING, type BranchAndPrice, IMPROVING } from "./branch-and-price.ts";
import { findFirstPlan } from "./heuristics/first-plan.ts";
import { buildNetwork } from "./network.ts";
import { minimiseWorstCase } from "./objectives/bisection.ts";
import { breakTies } from "./objectives/tie-break.ts";
import { DELAY_WEIGHTS } from "./objectives/weights.ts";
import { buildProblem } from "./problem.ts";
import { routesOf } from "./solution.ts";
import { ThreadSearch } from "./thread-search.ts";

/** The part of the budget that the objective may use when there are ties to break after it. */
const BEFORE_COST_TIES = 0.75;
const BEFORE_CHANGE_TIES = 0.85;

/** For a problem whose value is the objective itself. */
function minimiseSum(search: ThreadSearch, solver: BranchAndPrice, until: number, shared: boolean): void {
  const { incumbent } = search;
  while (!incumbent.proved && search.within(until)) {
    search.advance(solver, shared);
    incumbent.prove(solver.bound);
  }
}

/** The default algorithm; docs/fleet-search.md describes it. */
export function searchAuto(model: Model, context: SearchContext<FleetPlan>): void {
  const { objective } = model;
  const reference = context.startFrom && fromPlan(model, context.startFrom);
  const search = new ThreadSearch(buildNetwork(model), context, reference);
  const { incumbent, network } = search;
  const starts = [...(reference ? [reference, retime(model, reference)] : []), baselineRoutes(model)];
  for (const routes of starts) incumbent.consider(routes);

  const shared = objective === "cost" && context.threads > 1;
  const role = !shared ? ALONE : context.thread === 0 ? BOUNDING : IMPROVING;
  const cheapest = search.begin(search.costProblem, { role, start: starts[0] });
  for (const routes of starts.slice(1)) cheapest.absorb(routes);
  incumbent.consider(routesOf(cheapest.best));
  if (!findFirstPlan(search, cheapest, shared)) return;

  if (objective === "cost") minimiseSum(search, cheapest, reference ? BEFORE_CHANGE_TIES : 1, shared);
  else if (objective === "totalDelay")
    minimiseSum(search, search.begin(buildProblem(network, DELAY_WEIGHTS)), BEFORE_COST_TIES, false);
  else minimiseWorstCase(search, objective, BEFORE_COST_TIES);

  if (objective !== "cost" || reference) breakTies(search, reference, cheapest.guide.duals);
  if (incumbent.proved) context.finish();
}
