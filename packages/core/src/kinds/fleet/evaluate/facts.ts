// What the rules read off a scenario. It repeats part of the model on purpose: a slip there must not pass here too.
import { groupBy, sum } from "../../../common/lists.ts";
import { perScenario } from "../../../common/per-scenario.ts";
import { fromMinute, type Time, toMinute } from "../../../common/time.ts";
import type { Costs } from "../costs.ts";
import type { Aircraft, FleetScenario, Flight } from "../schema.ts";
import {
  costsOf,
  isDated,
  isOpen,
  type Movement,
  minutesOf,
  nowOf,
  paidMinutes,
  type Service,
  timetableOf,
} from "../terms.ts";

export interface Interval {
  from: number;
  to: number;
}

/** An entry of an aircraft's `unavailable`. */
export interface Downtime extends Interval {
  airport: string | undefined;
  /** The latest that it may begin; `from` if it may not be put off. */
  latestFrom: number;
  flyingMinutesLeft: number;
}

export interface AircraftFacts {
  aircraft: Aircraft;
  /** Where it stood before any flight, if that is known. */
  origin: string | undefined;
  /** The legs that have already left, in order. */
  flown: (Movement & { ferry: boolean })[];
  /** Now, or the last flown leg's landing if that is later. A maintenance slot that begins earlier does not bind. */
  free: number;
  /** As the scenario lists them. */
  downtimes: Downtime[];
  /** The paid minutes of its planned flights that have not left. */
  creditedMinutes: number;
}

export interface OpenFlight {
  flight: Flight;
  service: Service;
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
  timetable: Map<string, Service>;
  /** The flights that have neither left nor been cancelled already. */
  open: Map<string, OpenFlight>;
  /** With their times as `toMinute` counts, in the scenario's order. */
  limits: Interval[];
  /** A time in the scenario's style. */
  show(minute: number): Time;
  mayFly(flight: Flight, type: string): boolean;
  mayFerry(leg: Movement, type: string): boolean;
}

function aircraftFacts(scenario: FleetScenario, aircraft: Aircraft, planned: Flight[], now: number): AircraftFacts {
  const timetable = timetableOf(scenario);
  const flown = planned
    .flatMap(({ id, ferry = false }) => {
      const left = timetable.get(id)?.left;
      return left ? [{ ...left, ferry }] : [];
    })
    .sort((a, b) => a.departure - b.departure);
  const waiting = planned.filter(({ actualDeparture }) => actualDeparture === undefined);
  return {
    aircraft,
    origin: aircraft.airport ?? planned.toSorted((a, b) => toMinute(a.departure) - toMinute(b.departure))[0]?.from,
    flown,
    free: Math.max(now, flown.at(-1)?.arrival ?? now),
    downtimes: (aircraft.unavailable ?? []).map(
      ({ from, to, airport, latestFrom = from, flyingMinutesLeft = Infinity }) => ({
        from: toMinute(from),
        to: toMinute(to),
        airport,
        latestFrom: toMinute(toMinute(from) >= now ? latestFrom : from),
        flyingMinutesLeft,
      }),
    ),
    creditedMinutes: sum(waiting, (flight) => paidMinutes(scenario, minutesOf(flight, aircraft.type))),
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
    scenario.aircraft.map((aircraft) => [
      aircraft.id,
      aircraftFacts(scenario, aircraft, plannedFor.get(aircraft.id) ?? [], now),
    ]),
  );
  const open = new Map<string, OpenFlight>();
  const timetable = timetableOf(scenario);
  for (const service of timetable.values()) {
    const { flight, departure: scheduled } = service;
    if (!flight || !isOpen(flight)) continue;
    open.set(flight.id, { flight, service, scheduled, expected: scheduled + (flight.delayMinutes ?? 0) });
  }
  const mayFly = ({ types, aircraft }: Flight, type: string): boolean =>
    types?.includes(type) ?? (aircraft === undefined || fleet.get(aircraft)?.aircraft.type === type);
  const dated = isDated(scenario);
  return {
    scenario,
    costs: costsOf(scenario),
    now,
    until: toMinute(scenario.until ?? Infinity),
    fleet,
    timetable,
    open,
    limits: (scenario.airportLimits ?? []).map(({ from, to }) => ({ from: toMinute(from), to: toMinute(to) })),
    show: (minute) => fromMinute(minute, dated),
    mayFly,
    mayFerry: ferryRule(scenario, mayFly),
  };
});
