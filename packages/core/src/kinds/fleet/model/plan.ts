import { indexById } from "../../../common/lists.ts";
import { fromMinute, type Time, toMinute } from "../../../common/time.ts";
import type { FleetPlan, Leg } from "../schema.ts";
import { type Model, NONE, type Routes } from "./index.ts";

/** A time of the model, in the scenario's style. */
export function timeOf({ origin, dated }: Model, minute: number): Time {
  return fromMinute(origin + minute, dated);
}

/** Routes as the plan that users see, with ids and times in the scenario's style. */
export function toPlan(model: Model, routes: Routes): FleetPlan {
  const { flights, airports } = model;
  const flown = new Uint8Array(flights.count);
  const legs = routes.flatMap((route, aircraft) =>
    route.map(({ flight, from, to, departure, arrival }): Leg => {
      const ferry = flight === NONE;
      if (!ferry) flown[flight] = 1;
      return {
        aircraft: model.tails[aircraft].id,
        ...(ferry ? { ferry } : { flight: flights.ids[flight] }),
        from: airports[from],
        to: airports[to],
        departure: timeOf(model, departure),
        arrival: timeOf(model, arrival),
        delayMinutes: ferry ? 0 : departure - flights.scheduled[flight],
        addedDelayMinutes: ferry ? 0 : departure - flights.expected[flight],
      };
    }),
  );
  return { legs, cancelled: flights.ids.filter((_, flight) => flown[flight] === 0).map((flight) => ({ flight })) };
}

/** A plan as routes. Of one for an older scenario it keeps the legs of known aircraft that have yet to leave. */
export function fromPlan(model: Model, plan: FleetPlan): Routes {
  const aircraftOf = indexById(model.tails);
  const flightOf = indexById(model.flights.ids);
  const airportOf = indexById(model.airports);
  const routes: Routes = model.tails.map(() => []);
  for (const leg of plan.legs) {
    const aircraft = aircraftOf.get(leg.aircraft);
    const flight = leg.ferry || leg.flight === undefined ? NONE : flightOf.get(leg.flight);
    if (aircraft === undefined || flight === undefined) continue;
    const from = flight === NONE ? airportOf.get(leg.from) : model.flights.from[flight];
    const to = flight === NONE ? airportOf.get(leg.to) : model.flights.to[flight];
    if (from === undefined || to === undefined) continue;
    const [departure, arrival] = [leg.departure, leg.arrival].map((time) => toMinute(time) - model.origin);
    routes[aircraft].push({ flight, from, to, departure, arrival });
  }
  return routes.map((legs) => legs.sort((a, b) => a.departure - b.departure));
}
