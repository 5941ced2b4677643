// What a scenario's fields mean once their defaults are filled in.
import { own } from "../../common/lists.ts";
import { toMinute } from "../../common/time.ts";
import type { EndPosition, FleetScenario, Flight } from "./schema.ts";

/** `now`, or its default, as `toMinute` counts. */
export function nowOf({ now, flights }: FleetScenario): number {
  if (now !== undefined || typeof flights[0]?.departure !== "string") return toMinute(now ?? 0);
  return flights.reduce((first, { departure }) => Math.min(first, toMinute(departure)), Infinity);
}

/** Whether its times are date-times. Without a flight, only the times that bear on a ferry can tell. */
export function isDated({ now, flights, aircraft }: FleetScenario): boolean {
  const times = aircraft.flatMap(({ readyAt, unavailable }) => [readyAt, unavailable?.[0]?.from]);
  return [now, flights[0]?.departure, ...times].some((time) => typeof time === "string");
}

/** Every airport at which an aircraft can be, or is wanted. */
export function airportsOf({ aircraft, flights, ferries, endPositions = [] }: FleetScenario): Set<string> {
  const airports = new Set<string>();
  for (const { from, to } of [...flights, ...(Array.isArray(ferries) ? ferries : [])]) airports.add(from).add(to);
  for (const { airport } of [...aircraft, ...aircraft.flatMap(({ unavailable = [] }) => unavailable), ...endPositions])
    if (airport !== undefined) airports.add(airport);
  return airports;
}

/** A flight's duration on a type. */
export function minutesOf(flight: Flight, type: string): number {
  const scheduled = flight.minutes ?? toMinute(flight.arrival ?? flight.departure) - toMinute(flight.departure);
  return own(flight.minutesByType, type) ?? scheduled;
}

/** The types that count towards an end position. */
export function typesWanted({ type, types }: EndPosition): string[] {
  return types ?? [type];
}
