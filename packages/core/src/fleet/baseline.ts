import { range } from "../common/lists.ts";
import { type FleetModel, flyingMinutes, type Hop, NEVER, NONE, type Routes, type Tail } from "./model/index.ts";
import { readyFor, Traffic } from "./model/traffic.ts";

/** The flights that have a planned aircraft, by scheduled departure and then as listed. */
export function scheduledOrder({ flights, scenario }: FleetModel): number[] {
  const listedAt = new Map(scenario.flights.map(({ id }, index) => [id, index]));
  const position = flights.ids.map((id) => listedAt.get(id) ?? 0);
  return range(flights.count)
    .filter((flight) => flights.planned[flight] !== NONE)
    .sort((a, b) => flights.scheduled[a] - flights.scheduled[b] || position[a] - position[b]);
}

/** Flies each flight in turn on its planned aircraft as early as it can, and skips those that cannot fly. */
function rollOn(model: FleetModel, order: number[]): Routes {
  const { flights, tails } = model;
  const traffic = new Traffic(model);
  const routes: Routes = tails.map(() => []);
  for (const flight of order) {
    const aircraft = flights.planned[flight];
    const tail = tails[aircraft];
    const route = routes[aircraft];
    const last = route.at(-1);
    const from = flights.from[flight];
    const to = flights.to[flight];
    const minutes = flyingMinutes(model, aircraft, flight);
    if (minutes === 0 || (last?.to ?? tail.airport) !== from || route.length >= tail.maxFlights) continue;
    const ready = Math.max(flights.earliest[flight], readyFor(model, aircraft, last?.arrival ?? tail.landed, flight));
    const departure = traffic.firstDeparture(tail.outages, from, to, minutes, ready, flights.latest[flight]);
    if (departure === NEVER) continue;
    const hop = { flight, from, to, departure, arrival: departure + minutes };
    traffic.book(hop);
    route.push(hop);
  }
  return routes;
}

/** The flight that takes an aircraft away from the first maintenance slot that it misses, or NONE. */
function flightAwayFromSlot(tail: Tail, route: Hop[]): number {
  let previousSlot = -NEVER;
  for (const { from, airport } of tail.outages) {
    if (airport === NONE) continue;
    const before = route.filter(({ departure }) => departure < from);
    if ((before.at(-1)?.to ?? tail.airport) !== airport) {
      const leaving = before.findLast((hop) => hop.from === airport && hop.departure >= previousSlot);
      if (leaving) return leaving.flight;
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
export function baselineRoutes(model: FleetModel): Routes {
  let order = scheduledOrder(model);
  for (;;) {
    const routes = rollOn(model, order);
    // Whether an aircraft is back in time depends on the others' use of the airports, so it shows only afterwards.
    const dropped = new Set(routes.map((route, aircraft) => flightAwayFromSlot(model.tails[aircraft], route)));
    dropped.delete(NONE);
    if (dropped.size === 0) return routes;
    order = order.filter((flight) => !dropped.has(flight));
  }
}
