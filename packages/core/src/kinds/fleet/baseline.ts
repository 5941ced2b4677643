import { counted } from "../../common/format.ts";
import { indexById, range, sum } from "../../common/lists.ts";
import type { SearchContext } from "../kind.ts";
import { evaluate, failureReasons } from "./evaluate/index.ts";
import { type Model, NEVER, NONE, type RouteLeg, type Routes, type Tail } from "./model/index.ts";
import { toPlan } from "./model/plan.ts";
import { flyInTurn, type IntendedLeg } from "./model/retime.ts";
import type { FleetPlan } from "./schema.ts";
import { Seater, type Seating } from "./seating/index.ts";

interface Baseline {
  routes: Routes;
  seating: Seating | undefined;
  plan?: FleetPlan;
}

/** The flights that have a planned aircraft, by scheduled departure and then as listed. */
export function scheduledOrder({ flights, scenario }: Model): number[] {
  const listedAt = indexById(scenario.flights);
  const position = flights.ids.map((id) => listedAt.get(id) ?? 0);
  return range(flights.count)
    .filter((flight) => flights.planned[flight] !== NONE)
    .sort((a, b) => flights.scheduled[a] - flights.scheduled[b] || position[a] - position[b]);
}

/** The flight that takes an aircraft away from the first maintenance slot that it misses, or reaches with too many minutes flown; or NONE. */
function flightAwayFromSlot(tail: Tail, route: RouteLeg[]): number {
  let previousSlot = -NEVER;
  for (const { from, airport, flyingMinutes } of tail.outages) {
    if (airport === NONE) continue;
    const before = route.filter(({ departure }) => departure < from);
    const overrun = sum(before, ({ departure, arrival }) => arrival - departure) > flyingMinutes;
    if (overrun || (before.at(-1)?.to ?? tail.airport) !== airport) {
      const leaving = before.findLast((leg) => leg.from === airport && leg.departure >= previousSlot);
      if (leaving) return leaving.flight;
      if (overrun && before.length > 0) return before[before.length - 1].flight;
    }
    previousSlot = from;
  }
  return NONE;
}

/**
 * Doing nothing: flights go in scheduled order on their planned aircraft, delays roll on, nothing is ferried, and a
 * flight that cannot fly, or would make its aircraft miss a maintenance slot, is cancelled.
 * The routes may be no valid plan: they can cancel what must fly, miss a slot, or fall short of `minFlights`.
 */
export function baselineRoutes(model: Model): Routes {
  const { planned, from, to } = model.flights;
  let legs = scheduledOrder(model).map((flight): IntendedLeg => {
    return { aircraft: planned[flight], flight, from: from[flight], to: to[flight], departure: 0, arrival: 0 };
  });
  for (;;) {
    const routes = flyInTurn(model, legs);
    // Whether an aircraft is back in time depends on the others' use of the airports, so it shows only afterwards.
    const dropped = new Set(routes.map((route, aircraft) => flightAwayFromSlot(model.tails[aircraft], route)));
    dropped.delete(NONE);
    if (dropped.size === 0) return routes;
    legs = legs.filter(({ flight }) => !dropped.has(flight));
  }
}

const known = new WeakMap<Model, Baseline>();

/** Doing nothing, with its passengers seated. A search starts from it and each plan is compared with it, so it is kept. */
export function baselineOf(model: Model, seater?: Seater): Baseline {
  let baseline = known.get(model);
  if (!baseline) {
    const routes = baselineRoutes(model);
    baseline = { routes, seating: model.passengers && (seater ?? new Seater(model, model.passengers)).seat(routes) };
    known.set(model, baseline);
  }
  return baseline;
}

/** That as a plan, valid or not. */
export function baselinePlan(model: Model): FleetPlan {
  const baseline = baselineOf(model);
  baseline.plan ??= toPlan(model, baseline.routes, baseline.seating);
  return baseline.plan;
}

/** `toPlan`, except that doing nothing is always the same object, which is then assessed only once. */
export function planOf(model: Model, routes: Routes, seating: Seating | undefined): FleetPlan {
  const baseline = known.get(model);
  const same = baseline?.seating === seating && routes.every((legs, aircraft) => legs === baseline?.routes[aircraft]);
  return same ? baselinePlan(model) : toPlan(model, routes, seating);
}

/** The algorithm `baseline`. */
export function searchBaseline(model: Model, context: SearchContext<FleetPlan>): void {
  const plan = baselinePlan(model);
  const { violations } = evaluate(model.scenario, plan);
  const detail = `Doing nothing is no valid plan: it has ${counted(violations.length, "violation")}. Try the algorithm "auto".`;
  if (violations.length === 0) context.offer(() => plan);
  else context.explainFailure(failureReasons("baselineInvalid", detail, violations));
}
