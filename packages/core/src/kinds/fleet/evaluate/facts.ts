// What the rules read off a scenario. It repeats part of the model on purpose: a slip there must not pass here too.
import { groupBy } from "../../../common/lists.ts";
import { perScenario } from "../../../common/per-scenario.ts";
import { fromMinute, type Time, toMinute } from "../../../common/time.ts";
import { type Aircraft, type Costs, DEFAULT_COSTS, type FleetScenario, type Flight } from "../schema.ts";
import { isDated, minutesOf, nowOf } from "../terms.ts";

/** A leg in the air from `departure` to `arrival`, as `toMinute` counts. */
export interface Movement {
  from: string;
  to: string;
  departure: number;
  arrival: number;
}

export interface Interval {
  from: number;
  to: number;
}

export interface AircraftFacts {
  aircraft: Aircraft;
  /** Where it stood before any flight, if that is known. */
  origin: string | undefined;
  /** The legs that have already left, in order. */
  flown: Movement[];
  /** `binding`: a maintenance slot that the plan can and must still meet. */
  outages: (Interval & { airport?: string; binding: boolean })[];
}

export interface OpenFlight {
  flight: Flight;
  scheduled: number;
  /** Scheduled departure plus the known delay. */
  expected: number;
}

export interface Facts {
  scenario: FleetScenario;
  costs: Costs;
  now: number;
  until: number;
  fleet: Map<string, AircraftFacts>;
  /** The flights that have not left. */
  open: Map<string, OpenFlight>;
  /** With their times as `toMinute` counts, in the scenario's order. */
  limits: Interval[];
  /** A time in the scenario's style. */
  show(minute: number): Time;
  mayFly(flight: Flight, type: string): boolean;
  mayFerry(leg: Movement, type: string): boolean;
}

function aircraftFacts(aircraft: Aircraft, planned: Flight[], now: number): AircraftFacts {
  const flown = planned
    .flatMap((flight) => {
      if (flight.actualDeparture === undefined) return [];
      const departure = toMinute(flight.actualDeparture);
      return [{ from: flight.from, to: flight.to, departure, arrival: departure + minutesOf(flight, aircraft.type) }];
    })
    .sort((a, b) => a.departure - b.departure);
  const free = Math.max(now, flown.at(-1)?.arrival ?? now);
  return {
    aircraft,
    origin: aircraft.airport ?? planned.toSorted((a, b) => toMinute(a.departure) - toMinute(b.departure))[0]?.from,
    flown,
    outages: (aircraft.unavailable ?? []).map(({ from, to, airport }) => ({
      from: toMinute(from),
      to: toMinute(to),
      airport,
      binding: airport !== undefined && toMinute(from) >= free,
    })),
  };
}

function ferryRule({ ferries = [], flights }: FleetScenario, mayFly: Facts["mayFly"]): Facts["mayFerry"] {
  if (ferries === "network") {
    const leaving = groupBy(flights, ({ from }) => from);
    return ({ from, to, departure, arrival }, type) =>
      (leaving.get(from) ?? []).some(
        (flight) => flight.to === to && mayFly(flight, type) && minutesOf(flight, type) === arrival - departure,
      );
  }
  const leaving = groupBy(ferries, ({ from }) => from);
  return ({ from, to, departure, arrival }, type) =>
    (leaving.get(from) ?? []).some(
      (ferry) => ferry.to === to && ferry.minutes === arrival - departure && (ferry.types?.includes(type) ?? true),
    );
}

/** The facts of a valid scenario. */
export const factsOf = perScenario((scenario: FleetScenario): Facts => {
  const now = nowOf(scenario);
  const plannedFor = groupBy(scenario.flights, ({ aircraft }) => aircraft);
  const fleet = new Map(
    scenario.aircraft.map((aircraft) => [aircraft.id, aircraftFacts(aircraft, plannedFor.get(aircraft.id) ?? [], now)]),
  );
  const open = new Map<string, OpenFlight>();
  for (const flight of scenario.flights) {
    if (flight.actualDeparture !== undefined) continue;
    const scheduled = toMinute(flight.departure);
    open.set(flight.id, { flight, scheduled, expected: scheduled + (flight.delayMinutes ?? 0) });
  }
  const mayFly = ({ types, aircraft }: Flight, type: string): boolean =>
    types?.includes(type) ?? (aircraft === undefined || fleet.get(aircraft)?.aircraft.type === type);
  const givenCosts = Object.entries(scenario.costs ?? {}).filter(([, cost]) => cost !== undefined);
  const dated = isDated(scenario);
  return {
    scenario,
    costs: { ...DEFAULT_COSTS, ...Object.fromEntries(givenCosts) },
    now,
    until: toMinute(scenario.until ?? Infinity),
    fleet,
    open,
    limits: (scenario.airportLimits ?? []).map(({ from, to }) => ({ from: toMinute(from), to: toMinute(to) })),
    show: (minute) => fromMinute(minute, dated),
    mayFly,
    mayFerry: ferryRule(scenario, mayFly),
  };
});
