import type { Budget } from "../../../run/budget.ts";
import type { SearchContext } from "../../kind.ts";
import { evaluate, failureReasons } from "../evaluate/index.ts";
import type { Model, Routes } from "../model/index.ts";
import { toPlan } from "../model/plan.ts";
import { crewRoutes } from "../model/reliefs.ts";
import { placeSlots } from "../model/slots.ts";
import type { FleetPlan } from "../schema.ts";
import { exchangeFlights } from "./ac.ts";
import { assignFlights, type PartialSchedule } from "./ap.ts";
import { compareRanks, type Rank } from "./rank.ts";
import { legsOf, Router } from "./router.ts";
import { Schedule } from "./schedule.ts";
import { TopK } from "./top-k.ts";

type Context = Pick<SearchContext<FleetPlan>, "settings" | "budget" | "offer" | "warn" | "explainFailure">;

/** A_P's part of the budget, alone and before A_C. */
const SHARE_ALONE = 0.75;
const SHARE_BEFORE_EXCHANGES = 0.4;
/** The part that it may then take to complete and rank its last schedules. */
const SHARE_FOR_RANKING = 0.05;

/** Step 7 of A_P: the J best of its last schedules, now with their last maintenance slots and end positions. */
function bestSchedules(router: Router, last: PartialSchedule[], budget: Budget): Schedule[] {
  const best = new TopK<Schedule>(Math.max(1, router.starts.length));
  const until = budget.used() + SHARE_FOR_RANKING;
  for (const { states, traffic } of last) {
    const schedule = new Schedule(router, states, traffic.copy());
    best.add(schedule.states.some((state) => schedule.slotsMissed(state) > 0) ? schedule.withSlotsFirst() : schedule);
    if (budget.used() > until || budget.interrupted()) break;
  }
  return best.best();
}

/** The papers know neither crews nor slots that are put off, so a schedule of theirs can break the rules for those. */
function keepsOtherRules(model: Model, routes: () => Routes): boolean {
  const { crews, tails } = model;
  if (crews && crewRoutes(model, crews, routes(), []).lacking.length > 0) return false;
  const putOff = tails.some(({ outages }) => outages.some(({ from, listedFrom }) => from > listedFrom));
  return !putOff || routes().every((legs, aircraft) => placeSlots(tails[aircraft], legs));
}

function explainFailure(model: Model, context: Context, nearest: Schedule): void {
  const { violations } = evaluate(model.scenario, toPlan(model, nearest.routes()));
  const detail =
    `${context.settings.algorithm} found no valid plan, though one may exist; what follows is wrong with its best ` +
    'attempt. Try the algorithm "auto".';
  context.explainFailure(failureReasons("noPlanFound", detail, violations));
}

function searchAsInPaper(model: Model, context: Context, exchanging: boolean): void {
  const { budget, settings } = context;
  const router = new Router(model);
  const last = assignFlights(router, budget, settings.k, exchanging ? SHARE_BEFORE_EXCHANGES : SHARE_ALONE);
  if (last.warning) context.warn(last.warning);
  const schedules = bestSchedules(router, last.schedules, budget);
  let offered: Rank | undefined;
  const offerIfBest = ({ violations, value, cost, states }: Schedule): void => {
    const rank = { violations, value, cost };
    if (violations > 0 || (offered && compareRanks(rank, offered) >= 0)) return;
    const kept = [...states];
    const routes = (): Routes => kept.map((state) => legsOf(state));
    if (!keepsOtherRules(model, routes)) return;
    offered = rank;
    context.offer(() => toPlan(model, routes()), [cost]);
  };
  offerIfBest(schedules[0]);
  if (exchanging) for (const schedule of schedules) exchangeFlights(schedule, budget, () => offerIfBest(schedule));
  if (!offered) explainFailure(model, context, schedules.sort(compareRanks)[0]);
}

/** The algorithm `ap`. */
export function searchAp(model: Model, context: Context): void {
  searchAsInPaper(model, context, false);
}

/** The algorithm `ap+ac`: A_C on each of the schedules that A_P ends with. */
export function searchApAc(model: Model, context: Context): void {
  searchAsInPaper(model, context, true);
}
