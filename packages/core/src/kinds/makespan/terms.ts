// A scenario's optional fields, read with their defaults.
import { type AnyScenario, isMatrix, NONE } from "./packed.ts";

/** The id of each row of `minutes`. */
export function aircraftIds({ aircraft, minutes }: AnyScenario): string[] {
  return aircraft ?? minutes.map((_, index) => String(index + 1));
}

/** The id of each column of `minutes`. */
export function flightIds({ flights, minutes }: AnyScenario): string[] {
  return flights ?? Array.from(minutes[0], (_, index) => String(index + 1));
}

/** How long a flight takes on an aircraft, both by index; null if that is not allowed. */
export function minutesOf({ minutes }: AnyScenario, aircraft: number, flight: number): number | null {
  return minutes[aircraft][flight] === NONE ? null : minutes[aircraft][flight];
}

/** The earliest start of a flight on an aircraft, both by index. */
export function releaseOf({ release }: AnyScenario, aircraft: number, flight: number): number {
  return (isMatrix(release) ? release[aircraft]?.[flight] : release?.[flight]) ?? 0;
}
