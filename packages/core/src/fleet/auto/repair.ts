import { toMinute } from "../../input/time.ts";
import { type FleetModel, flyingMinutes, NEVER, NONE, type Routes } from "../model/index.ts";
import { readyFor, Traffic } from "../model/traffic.ts";
import type { FleetPlan } from "../schema.ts";

/** The legs of an older plan that still mean something: those of known aircraft that have yet to leave. */
export function readRoutes(model: FleetModel, plan: FleetPlan): Routes {
  const numbered = (names: string[]): Map<string, number> => new Map(names.map((name, index) => [name, index]));
  const aircraftOf = numbered(model.tails.map(({ id }) => id));
  const flightOf = numbered(model.flights.ids);
  const airportOf = numbered(model.airports);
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
  return routes.map((hops) => hops.sort((a, b) => a.departure - b.departure));
}

/** The same legs in the same order, each as early as it can now leave. Those that no longer can are left out. */
export function retime(model: FleetModel, old: Routes): Routes {
  const { flights, tails } = model;
  const traffic = new Traffic(model);
  const routes: Routes = tails.map(() => []);
  const legs = old
    .flatMap((hops, aircraft) => hops.map((hop) => ({ aircraft, hop })))
    .sort((a, b) => a.hop.departure - b.hop.departure);
  for (const { aircraft, hop } of legs) {
    const { flight, from, to } = hop;
    const tail = tails[aircraft];
    const last = routes[aircraft].at(-1);
    const minutes = flight === NONE ? hop.arrival - hop.departure : flyingMinutes(model, aircraft, flight);
    if (minutes <= 0 || ![from, NONE].includes(last?.to ?? tail.airport)) continue;
    // A ferry keeps its time if it can, so as not to take a flight's slot.
    const [earliest, latest] =
      flight === NONE ? [hop.departure, model.until] : [flights.earliest[flight], flights.latest[flight]];
    const ready = Math.max(earliest, readyFor(model, aircraft, last?.arrival ?? tail.landed, flight));
    const departure = traffic.firstDeparture(tail.outages, from, to, minutes, ready, latest);
    if (departure === NEVER) continue;
    const moved = { flight, from, to, departure, arrival: departure + minutes };
    traffic.book(moved);
    routes[aircraft].push(moved);
  }
  return routes;
}
