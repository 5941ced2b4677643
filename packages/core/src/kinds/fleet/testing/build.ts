import type { Aircraft, FleetScenario, Flight, Leg } from "../schema.ts";

/** A scenario with one aircraft, T1, that stands at A, unless `fields` says otherwise. */
export function scenarioWith(fields: Partial<FleetScenario>): FleetScenario {
  return { kind: "fleet", aircraft: [aircraft("T1")], flights: [], ...fields };
}

export function aircraft(id: string, fields: Partial<Aircraft> = {}): Aircraft {
  return { id, type: "S", airport: "A", ...fields };
}

/** A flight of an hour, planned on T1. `route` is two one-letter airports, as in "AB". */
export function flight(id: string, route: string, departure: number, fields: Partial<Flight> = {}): Flight {
  return { id, from: route[0], to: route[1], departure, minutes: 60, aircraft: "T1", ...fields };
}

/** A leg of an hour on T1: of the flight `id`, or a ferry if that is null. */
export function leg(id: string | null, route: string, departure: number, fields: Partial<Leg> = {}): Leg {
  const load = id === null ? { ferry: true } : { flight: id };
  return { aircraft: "T1", ...load, from: route[0], to: route[1], departure, arrival: departure + 60, ...fields };
}
