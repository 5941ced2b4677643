import { fromMinute } from "../../input/time.ts";
import type { FleetPlan, Leg } from "../schema.ts";
import { type FleetModel, NONE, type Routes } from "./index.ts";

/** Routes as the plan that users see, with ids and times in the scenario's style. */
export function toPlan(model: FleetModel, routes: Routes): FleetPlan {
  const { flights, airports, origin, dated } = model;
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
        departure: fromMinute(origin + departure, dated),
        arrival: fromMinute(origin + arrival, dated),
        delayMinutes: ferry ? 0 : departure - flights.scheduled[flight],
        addedDelayMinutes: ferry ? 0 : departure - flights.expected[flight],
      };
    }),
  );
  return { legs, cancelled: flights.ids.filter((_, flight) => flown[flight] === 0).map((flight) => ({ flight })) };
}
