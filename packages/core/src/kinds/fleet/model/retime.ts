import { countOf, flyingMinutes, type Model, NEVER, NONE, type RouteLeg, type Routes } from "./index.ts";
import { readyFor, Traffic } from "./traffic.ts";

/** A leg that an aircraft is meant to fly. Only a ferry's times count: it keeps its length, and leaves no earlier. */
export interface IntendedLeg extends RouteLeg {
  aircraft: number;
}

/** Flies the legs in turn, each as early as it can, and leaves out those that cannot fly. */
export function flyInTurn(model: Model, legs: IntendedLeg[]): Routes {
  const { flights, tails } = model;
  const traffic = new Traffic(model);
  const routes: Routes = tails.map(() => []);
  const flown = new Int32Array(tails.length);
  for (const intended of legs) {
    const { aircraft, flight, from, to } = intended;
    const ferry = flight === NONE;
    const tail = tails[aircraft];
    const last = routes[aircraft].at(-1);
    const minutes = ferry ? intended.arrival - intended.departure : flyingMinutes(model, aircraft, flight);
    if (minutes <= 0 || ![from, NONE].includes(last?.to ?? tail.airport)) continue;
    if (countOf(flights, flight) === 1 && flown[aircraft] >= tail.maxFlights) continue;
    // A ferry keeps its time if it can, so as not to take a flight's slot.
    const [earliest, latest] = ferry
      ? [intended.departure, model.until]
      : [flights.earliest[flight], flights.latest[flight]];
    const ready = Math.max(earliest, readyFor(model, aircraft, last?.arrival ?? tail.landed, flight));
    const departure = traffic.firstDeparture(tail.outages, from, to, minutes, ready, latest);
    if (departure === NEVER) continue;
    const leg = { flight, from, to, departure, arrival: departure + minutes, extra: intended.extra };
    traffic.book(leg);
    routes[aircraft].push(leg);
    flown[aircraft] += countOf(flights, flight);
  }
  return routes;
}

/** The legs of an older plan in the same order, as they can now be flown. */
export function retime(model: Model, old: Routes): Routes {
  const legs = old.flatMap((legs, aircraft) => legs.map((leg) => ({ ...leg, aircraft })));
  legs.sort((a, b) => a.departure - b.departure);
  return flyInTurn(model, legs);
}
