import type { Scenario } from "@airside/core";
import { type Time, toMinute } from "@airside/core/common/time";
import type { Flight } from "@airside/core/kinds/fleet/schema";
import type { Clock } from "../common/clock.ts";

/** One thing that a controller supposes has happened. */
export type Supposition =
  | { type: "delay"; flight: string; minutes: number }
  | { type: "ground"; aircraft: string; from: Time; to: Time }
  | { type: "close"; airport: string; from: Time; to: Time }
  | { type: "pin"; flight: string; lockTime: boolean };

type FleetScenario = Scenario<"fleet">;

function withFlight(scenario: FleetScenario, id: string, change: (flight: Flight) => Partial<Flight>): FleetScenario {
  const flights = scenario.flights.map((flight) => (flight.id === id ? { ...flight, ...change(flight) } : flight));
  return { ...scenario, flights };
}

/** The scenario as it would then be. A delay comes on top of the one already known. */
export function suppose(scenario: FleetScenario, supposition: Supposition): FleetScenario {
  switch (supposition.type) {
    case "delay":
      return withFlight(scenario, supposition.flight, ({ delayMinutes = 0 }) => ({
        delayMinutes: delayMinutes + supposition.minutes,
      }));
    case "pin":
      return withFlight(scenario, supposition.flight, () => ({
        pinned: true,
        ...(supposition.lockTime && { maxAddedDelayMinutes: 0 }),
      }));
    case "ground": {
      const { from, to } = supposition;
      const aircraft = scenario.aircraft.map((one) =>
        one.id === supposition.aircraft ? { ...one, unavailable: [...(one.unavailable ?? []), { from, to }] } : one,
      );
      return { ...scenario, aircraft };
    }
    case "close": {
      const { airport, from, to } = supposition;
      return {
        ...scenario,
        airportLimits: [...(scenario.airportLimits ?? []), { airport, from, to, departures: 0, arrivals: 0 }],
      };
    }
  }
}

/** The airports that flights use, in order of name. */
export function airportsOf({ flights }: FleetScenario): string[] {
  return [...new Set(flights.flatMap(({ from, to }) => [from, to]))].sort();
}

/** Why the supposition makes no sense for this scenario, if it does not. */
export function objection(scenario: FleetScenario, supposition: Supposition): string | undefined {
  if ("flight" in supposition) {
    const flight = scenario.flights.find(({ id }) => id === supposition.flight);
    if (flight === undefined) return `There is no flight "${supposition.flight}". Pick one from the list or the chart.`;
    if (flight.actualDeparture !== undefined) return `Flight ${flight.id} has already left. Pick one that has not.`;
    if (supposition.type === "pin" && flight.aircraft === undefined)
      return `Flight ${flight.id} has no planned aircraft to be pinned to.`;
    return undefined;
  }
  if (supposition.type === "ground" && !scenario.aircraft.some(({ id }) => id === supposition.aircraft))
    return `There is no aircraft "${supposition.aircraft}". Pick one from the list.`;
  if (supposition.type === "close" && !airportsOf(scenario).includes(supposition.airport))
    return `No flight uses "${supposition.airport}". Pick an airport from the list.`;
  return toMinute(supposition.to) > toMinute(supposition.from) ? undefined : "Until must be later than From.";
}

/** A supposition as the list of events words it. */
export function describeSupposition(supposition: Supposition, clock: Clock): string {
  if (supposition.type === "delay") return `Delay ${supposition.flight} by ${supposition.minutes} min`;
  if (supposition.type === "pin")
    return `Pin ${supposition.flight} to its planned aircraft${supposition.lockTime ? " and time" : ""}`;
  const when = clock.range(toMinute(supposition.from), toMinute(supposition.to));
  return supposition.type === "ground"
    ? `Ground ${supposition.aircraft}, ${when}`
    : `Close ${supposition.airport}, ${when}`;
}
