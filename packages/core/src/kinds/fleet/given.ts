import { counted } from "../../common/format.ts";
import { toMinute } from "../../common/time.ts";
import type { SearchContext } from "../kind.ts";
import { evaluate, failureReasons } from "./evaluate/index.ts";
import type { FleetPlan, FleetScenario } from "./schema.ts";

/** The delays that a plan states may date from before its legs were moved. */
function withTrueDelays(scenario: FleetScenario, plan: FleetPlan): FleetPlan {
  const flights = new Map(scenario.flights.map((flight) => [flight.id, flight]));
  const legs = plan.legs.map((leg) => {
    const flight = flights.get(leg.flight ?? "");
    if (flight === undefined) return leg;
    const delayMinutes = toMinute(leg.departure) - toMinute(flight.departure);
    return { ...leg, delayMinutes, addedDelayMinutes: delayMinutes - (flight.delayMinutes ?? 0) };
  });
  return { ...plan, legs };
}

/** The algorithm `given`: the starting plan as it is, so that one made by hand is scored and explained like any other. */
export function searchGiven({ scenario }: { scenario: FleetScenario }, context: SearchContext<FleetPlan>): void {
  const plan = context.startFrom;
  if (plan === undefined) {
    const detail = 'The algorithm "given" keeps the plan that a solve starts from, and this one starts from none.';
    context.explainFailure([{ code: "noGivenPlan", detail, ids: [] }]);
    return;
  }
  const { violations } = evaluate(scenario, plan);
  const detail = `The given plan is not valid: it has ${counted(violations.length, "violation")}.`;
  if (violations.length === 0) context.offer(() => withTrueDelays(scenario, plan));
  else context.explainFailure(failureReasons("givenInvalid", detail, violations));
}
