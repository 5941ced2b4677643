import { type Model, NEVER, NONE, type Routes } from "@airside/core/fleet/model/index";
import { readyFor, Traffic } from "@airside/core/fleet/model/traffic";
import { type Arc, type Commodity, entryTime } from "./network.ts";

/** Gives each chosen arc to an aircraft that is there: the planned one, else the one whose own flights need it last. */
function splitFlow(model: Model, { aircraft, arcs }: Commodity, chosen: Arc[], routes: Routes): void {
  const { tails, flights } = model;
  const entered = new Map(aircraft.map((own) => [own, entryTime(model, own, arcs)]));
  chosen.sort((a, b) => a.boarding - b.boarding);
  for (const [index, arc] of chosen.entries()) {
    const there = aircraft.filter((own) => {
      const last = routes[own].at(-1);
      return (last?.to ?? tails[own].airport) === arc.from && (last?.arrival ?? entered.get(own) ?? 0) <= arc.boarding;
    });
    const neededAt = (own: number): number =>
      chosen.find(({ flight, from }, later) => later > index && from === arc.from && flights.planned[flight] === own)
        ?.boarding ?? NEVER;
    const taker =
      there.find((own) => own === flights.planned[arc.flight]) ?? there.sort((a, b) => neededAt(b) - neededAt(a))[0];
    const { flight, from, to, departure, arrival } = arc;
    routes[taker].push({ flight, from, to, departure, arrival });
  }
}

/** Lets each leg leave as early as the rules allow, which wins back most of what the grid of delays loses. */
function pullForward(model: Model, routes: Routes): void {
  const traffic = new Traffic(model);
  const legs = routes.flatMap((route, aircraft) => route.map((hop, position) => ({ hop, aircraft, position })));
  for (const { hop } of legs) traffic.book(hop);
  for (const { hop, aircraft, position } of legs.sort((a, b) => a.hop.departure - b.hop.departure)) {
    const { outages, landed } = model.tails[aircraft];
    const minutes = hop.arrival - hop.departure;
    const ready = Math.max(
      readyFor(model, aircraft, routes[aircraft][position - 1]?.arrival ?? landed, hop.flight),
      hop.flight === NONE ? 0 : model.flights.earliest[hop.flight],
      ...outages.filter(({ airport, from }) => airport !== NONE && from <= hop.departure).map(({ to }) => to),
    );
    traffic.release(hop);
    hop.departure = traffic.firstDeparture(outages, hop.from, hop.to, minutes, ready, hop.departure);
    hop.arrival = hop.departure + minutes;
    traffic.book(hop);
  }
}

/** The aircraft's routes in a solution of `timeSpaceProgram`. */
export function routesOf(model: Model, commodities: Commodity[], values: Float64Array): Routes {
  const routes: Routes = model.tails.map(() => []);
  let first = 0;
  for (const commodity of commodities) {
    const chosen = commodity.arcs.filter((_, index) => values[first + index] > 0.5);
    first += commodity.arcs.length;
    splitFlow(model, commodity, chosen, routes);
  }
  pullForward(model, routes);
  return routes;
}
