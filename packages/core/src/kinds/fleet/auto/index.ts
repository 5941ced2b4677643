import type { SearchContext } from "../../kind.ts";
import { baselineOf, baselineRoutes } from "../baseline.ts";
import type { Model } from "../model/index.ts";
import { fromPlan, groupsOf } from "../model/plan.ts";
import { retime } from "../model/retime.ts";
import type { FleetPlan } from "../schema.ts";
import type { BranchAndPrice } from "./branch-and-price.ts";
import { planAircraftFirst } from "./heuristics/aircraft-first.ts";
import { findFirstPlan } from "./heuristics/first-plan.ts";
import { buildNetwork, type Network } from "./network.ts";
import { minimiseWorstCase } from "./objectives/bisection.ts";
import { breakTies } from "./objectives/tie-break.ts";
import { DELAY_WEIGHTS } from "./objectives/weights.ts";
import { OBJECTIVES } from "./parameters.ts";
import { buildProblem } from "./problem.ts";
import type { Draft } from "./solution.ts";
import { ThreadSearch } from "./thread-search.ts";

/** For a problem whose value is the objective itself. */
function minimiseSum(search: ThreadSearch, solver: BranchAndPrice, until: number): void {
  const { incumbent } = search;
  incumbent.prove(solver.bound);
  while (!incumbent.proved && search.within(until)) {
    search.advance(solver);
    incumbent.prove(solver.bound);
  }
}

/** The plan to start from as it is, the same with its legs as early as they can now leave, and doing nothing. */
function startingDrafts({ model, seater }: Network, startFrom: FleetPlan | undefined): Draft[] {
  if (!startFrom) return [baselineOf(model, seater)];
  const routes = fromPlan(model, startFrom);
  const ahead = routes.map((legs) => legs.filter(({ departure }) => departure >= 0));
  const seating = seater?.seat(ahead, groupsOf(model, startFrom, routes), false);
  return [routes, retime(model, routes), baselineRoutes(model)].map((draft) => ({ routes: draft, seating }));
}

/** The default algorithm; docs/fleet-search.md describes it. */
export function searchAuto(model: Model, context: SearchContext<FleetPlan>): void {
  const { objective } = model;
  const network = buildNetwork(model);
  const starts = startingDrafts(network, context.startFrom);
  const reference = context.startFrom && starts[0].routes;
  const search = new ThreadSearch(network, context, reference);
  const { incumbent } = search;
  incumbent.considerAll(starts);

  const first =
    model.passengers && objective === "cost"
      ? planAircraftFirst(search, model.passengers, incumbent.best ?? starts[0])
      : undefined;
  if (first) starts.push({ routes: first.routes });
  const cheapest = search.begin(search.costProblem, { start: starts[0], duals: first?.duals });
  if (objective === "cost") search.share(cheapest);
  for (const draft of starts.slice(1)) cheapest.absorb(draft);
  incumbent.consider(cheapest.best);
  if (!findFirstPlan(search, cheapest)) return;

  const breaksTies = objective !== "cost" || reference !== undefined;
  const solver = objective === "totalDelay" ? search.begin(buildProblem(network, DELAY_WEIGHTS)) : cheapest;
  const share = breaksTies ? OBJECTIVES.beforeTies : 1;
  // Ties may need less than the part that is kept for them. The objective then gets its share of what is left, and so on.
  let from = 0;
  do {
    const until = from + share * (1 - from);
    if (objective === "cost" || objective === "totalDelay") minimiseSum(search, solver, until);
    else minimiseWorstCase(search, objective, until);
    if (breaksTies) breakTies(search, reference, cheapest.guide.duals);
    from = context.budget.used();
  } while (!incumbent.proved && search.within(1));
  if (incumbent.proved) context.finish();
}
