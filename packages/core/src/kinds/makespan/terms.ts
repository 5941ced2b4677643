// A scenario's optional fields, read with their defaults.
import type { MakespanScenario } from "./schema.ts";

/** The id of each row of `minutes`. */
export function aircraftIds({ aircraft, minutes }: MakespanScenario): string[] {
  return aircraft ?? minutes.map((_, index) => String(index + 1));
}

/** The id of each column of `minutes`. */
export function flightIds({ flights, minutes }: MakespanScenario): string[] {
  return flights ?? minutes[0].map((_, index) => String(index + 1));
}

/** The earliest start of a flight on an aircraft, both by index. */
export function releaseOf({ release }: MakespanScenario, aircraft: number, flight: number): number {
  const own = release?.[aircraft];
  return (Array.isArray(own) ? own[flight] : (release?.[flight] as number | undefined)) ?? 0;
}
