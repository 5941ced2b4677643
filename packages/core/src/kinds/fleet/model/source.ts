import { indexById, own } from "../../../common/lists.ts";
import { type Time, toMinute } from "../../../common/time.ts";
import type { Costs } from "../costs.ts";
import type { FleetScenario, Flight } from "../schema.ts";
import { NONE } from "./index.ts";

/** Numbers the names of a list in their order of first appearance. */
export class Names {
  readonly list: string[];
  private readonly indexes: Map<string, number>;

  constructor(names: (string | undefined)[]) {
    this.list = [...new Set(names)].filter((name) => name !== undefined);
    this.indexes = indexById(this.list);
  }

  of(name: string | undefined): number {
    return (name === undefined ? undefined : this.indexes.get(name)) ?? NONE;
  }
}

/** The scenario with the look-ups that every part of `compile` needs. */
export interface Source {
  scenario: FleetScenario;
  costs: Costs;
  airports: Names;
  types: Names;
  aircraft: Names;
  cabins: Names;
  hauls: Names;
  until: number;
  /** Minutes from now. */
  at(time: Time): number;
}

export const DEFAULT_CABIN = "economy";
export const DEFAULT_CONNECTION = 30;

export function duration(flight: Flight, type: string): number {
  return own(flight.minutesByType, type) ?? scheduledMinutes(flight);
}

export function scheduledMinutes(flight: Flight): number {
  return flight.minutes ?? toMinute(flight.arrival ?? 0) - toMinute(flight.departure);
}

export function plannedType({ scenario, aircraft }: Source, flight: Flight): string | undefined {
  return scenario.aircraft[aircraft.of(flight.aircraft)]?.type;
}

/** Calls `visit` with each type that may fly a flight, and the flight's duration on it. */
export function forEachType(source: Source, flight: Flight, visit: (type: number, minutes: number) => void): void {
  const planned = plannedType(source, flight);
  for (const name of flight.types ?? (planned === undefined ? source.types.list : [planned])) {
    const type = source.types.of(name);
    if (type !== NONE) visit(type, duration(flight, name));
  }
}

/** When a flight that has left did so, and when it lands. */
export function flownTimes(source: Source, flight: Flight): { departure: number; arrival: number } | undefined {
  if (flight.actualDeparture === undefined) return undefined;
  const departure = source.at(flight.actualDeparture);
  return { departure, arrival: departure + duration(flight, plannedType(source, flight) ?? "") };
}
