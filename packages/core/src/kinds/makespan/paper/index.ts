import type { Note } from "../../../result.ts";
import type { SearchContext } from "../../kind.ts";
import { type Model, toPlan } from "../model/index.ts";
import { Routes } from "../model/routes.ts";
import type { MakespanPlan } from "../schema.ts";
import { exchange } from "./ac.ts";
import { type Beam, runBeam } from "./ap.ts";

/** The part of the budget that A_P may use: alone, and when A_C is to follow. */
const SHARE_ALONE = 0.95;
const SHARE_BEFORE_EXCHANGE = 0.75;
/** The paper's K, and all schedules at the default k. */
const MAX_EXCHANGED = 1024;

const DEAD_END: Note = {
  code: "beamDeadEnd",
  detail: 'A plan exists, but every partial schedule of A_P ran into a flight-count limit. Raise k, or use "auto".',
  ids: [],
};

function offerBestOfBeam(model: Model, context: SearchContext<MakespanPlan>, share: number): Beam {
  const beam = runBeam(model, context, share);
  if (beam.size === 0) context.explainFailure([DEAD_END]);
  else context.offer(() => toPlan(model, beam.allocation(0)));
  return beam;
}

/** A_P alone. */
export function searchAp(model: Model, context: SearchContext<MakespanPlan>): void {
  offerBestOfBeam(model, context, SHARE_ALONE);
}

/** A_P, then A_C on the schedules that it ends with, shortest first. */
export function searchApAc(model: Model, context: SearchContext<MakespanPlan>): void {
  const beam = offerBestOfBeam(model, context, SHARE_BEFORE_EXCHANGE);
  if (beam.size === 0) return;
  const routes = new Routes(model, beam.allocation(0));
  let upperBound = routes.makespan();
  for (let rank = 0; rank < Math.min(beam.size, MAX_EXCHANGED) && !context.budget.exhausted(); rank++) {
    routes.load(beam.allocation(rank));
    exchange(model, routes, context.budget);
    if (routes.makespan() >= upperBound) continue;
    upperBound = routes.makespan();
    const best = routes.allocation.slice();
    context.offer(() => toPlan(model, best));
  }
}
