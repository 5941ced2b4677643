import type { SearchContext } from "../../kind.ts";
import { baselineRoutes } from "../baseline.ts";
import type { Model } from "../model/index.ts";
import { fromPlan } from "../model/plan.ts";
import { retime } from "../model/retime.ts";
import type { FleetPlan } from "../schema.ts";
import { Campaign } from "./campaign.ts";
import { findFirstPlan } from "./first-plan.ts";
import { ALONE, IMPROVER, type Minimiser, PROVER } from "./minimiser.ts";
import { buildNetwork } from "./network.ts";
import { buildProblem } from "./problem.ts";
import { routesOf } from "./state.ts";
import { minimiseWorstCase } from "./thresholds.ts";
import { breakTies } from "./ties.ts";
import { DELAY_WEIGHTS } from "./weights.ts";

/** The part of the budget that the objective may use when there are ties to break after it. */
const BEFORE_COST_TIES = 0.75;
const BEFORE_CHANGE_TIES = 0.85;

/** For a problem whose value is the objective itself. */
function minimiseSum(campaign: Campaign, minimiser: Minimiser, until: number, shared: boolean): void {
  const { incumbent } = campaign;
  while (!incumbent.proved && campaign.within(until)) {
    campaign.advance(minimiser, shared);
    incumbent.prove(minimiser.bound);
  }
}

/** The default algorithm; docs/fleet-search.md describes it. */
export function searchAuto(model: Model, context: SearchContext<FleetPlan>): void {
  const { objective } = model;
  const reference = context.startFrom && fromPlan(model, context.startFrom);
  const campaign = new Campaign(buildNetwork(model), context, reference);
  const { incumbent, network } = campaign;
  const starts = [...(reference ? [reference, retime(model, reference)] : []), baselineRoutes(model)];
  for (const routes of starts) incumbent.consider(routes);

  const shared = objective === "cost" && context.threads > 1;
  const role = !shared ? ALONE : context.thread === 0 ? PROVER : IMPROVER;
  const cheapest = campaign.begin(campaign.costProblem, { role, start: starts[0] });
  for (const routes of starts.slice(1)) cheapest.absorb(routes);
  incumbent.consider(routesOf(cheapest.best));
  if (!findFirstPlan(campaign, cheapest, shared)) return;

  if (objective === "cost") minimiseSum(campaign, cheapest, reference ? BEFORE_CHANGE_TIES : 1, shared);
  else if (objective === "totalDelay")
    minimiseSum(campaign, campaign.begin(buildProblem(network, DELAY_WEIGHTS)), BEFORE_COST_TIES, false);
  else minimiseWorstCase(campaign, objective, BEFORE_COST_TIES);

  if (objective !== "cost" || reference) breakTies(campaign, reference, cheapest.guide.prices);
  if (incumbent.proved) context.finish();
}
