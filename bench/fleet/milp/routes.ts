import { type Model, NEVER, NONE, type Routes } from "@airside/core/kinds/fleet/model/index";
import { readyFor, Traffic } from "@airside/core/kinds/fleet/model/traffic";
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
  const legs = routes.flatMap((route, aircraft) => route.map((leg, position) => ({ leg, aircraft, position })));
  for (const { leg } of legs) traffic.book(leg);
  for (const { leg, aircraft, position } of legs.sort((a, b) => a.leg.departure - b.leg.departure)) {
    const { outages, landed } = model.tails[aircraft];
    const minutes = leg.arrival - leg.departure;
    const ready = Math.max(
      readyFor(model, aircraft, routes[aircraft][position - 1]?.arrival ?? landed, leg.flight),
      leg.flight === NONE ? 0 : model.flights.earliest[leg.flight],
      ...outages.filter(({ airport, from }) => airport !== NONE && from <= leg.departure).map(({ to }) => to),
    );
    traffic.release(leg);
    leg.departure = traffic.firstDeparture(outages, leg.from, leg.to, minutes, ready, leg.departure);
    leg.arrival = leg.departure + minutes;
    traffic.book(leg);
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
