import { sum } from "../../../../common/lists.ts";
import type { SearchContext } from "../../../kind.ts";
import { type Model, NONE } from "../../model/index.ts";
import type { Passengers } from "../../model/people.ts";
import type { FleetPlan } from "../../schema.ts";
import type { Message } from "../incumbent.ts";
import { buildNetwork } from "../network.ts";
import { AIRCRAFT_FIRST } from "../parameters.ts";
import type { Draft } from "../solution.ts";
import { ThreadSearch } from "../thread-search.ts";

/** The model of the aircraft alone, in which each flight's delay and cancellation bear a guess at what they cost its passengers. */
function aircraftAlone(model: Model, { itineraries }: Passengers, scale: number): Model {
  const { cancelled, stepMinutes, connectionMinutes, swap } = AIRCRAFT_FIRST;
  const { flights, services, costs } = model;
  const aboard = new Int32Array(flights.count);
  const delayCost = flights.delayCost.slice();
  const cancelCost = flights.cancelCost.slice();
  for (const { passengers, booked, fareClass, strandedCost } of itineraries) {
    const lost = passengers * (costs.rebookedPassenger + cancelled * strandedCost);
    const late = passengers * (fareClass.delayMinute + sum(fareClass.steps, ({ cost }) => cost) / stepMinutes);
    for (const [leg, flight] of booked.entries()) {
      if (flight === NONE || flight >= flights.count) continue;
      aboard[flight] += passengers;
      cancelCost[flight] += lost;
      delayCost[flight] += leg === booked.length - 1 ? late : lost / connectionMinutes;
    }
  }
  const spilledPassenger = (sum(cancelCost) - sum(flights.cancelCost)) / Math.max(1, sum(aboard));
  return {
    ...model,
    costs: { ...costs, spilledPassenger },
    flights: {
      ...flights,
      passengers: aboard,
      delayCost,
      cancelCost,
      swapCost: flights.swapCost.map((cost) => cost + swap * scale),
    },
    services: { ...services, extraOf: new Map() },
    passengers: undefined,
    crews: undefined,
  };
}

/** The context of a stage whose plans and bounds are not the scenario's, and whose messages concern no other stage. */
function apart(context: SearchContext<FleetPlan>): SearchContext<FleetPlan> {
  return {
    ...context,
    offer() {},
    proveBound() {},
    broadcast: (message) => context.broadcast({ aircraftFirst: message }),
    receive: <Received>() =>
      context.receive<Message>().flatMap(({ aircraftFirst }) => (aircraftFirst ? [aircraftFirst as Received] : [])),
  };
}

/**
 * Plans the aircraft alone for a while. Their relaxation sees the whole day at once, which neighbourhoods do not, so it
 * shares out scarce aircraft and airport slots far better. @returns the routes, to seat the passengers on, and the duals
 */
export function planAircraftFirst(
  main: ThreadSearch,
  passengers: Passengers,
  start: Draft,
): Draft & { duals: Float64Array } {
  const { incumbent, network, context, costProblem } = main;
  const search = new ThreadSearch(
    buildNetwork(aircraftAlone(network.model, passengers, costProblem.scale)),
    apart(context),
    undefined,
  );
  const routes = start.routes.map((legs) => legs.map((leg) => ({ ...leg, extra: false })));
  const solver = search.begin(search.costProblem, { start: { routes } });
  search.share(solver);
  const { gap, share, wideGap, mostShare } = AIRCRAFT_FIRST;
  const open = (): number => solver.best.value - search.incumbent.bound;
  const isNear = (): boolean => open() <= gap * (solver.best.value - network.model.credit);
  const until = (): number => (open() > wideGap * solver.best.value ? mostShare : share);
  let offered = incumbent.best !== undefined;
  while (!solver.solved && !isNear() && search.within(until())) {
    search.advance(solver);
    search.incumbent.prove(solver.bound);
    if (offered || !solver.best.valid) continue;
    incumbent.consider({ routes: solver.best.routes });
    offered = true;
  }
  return { routes: solver.best.routes, duals: solver.guide.duals };
}
