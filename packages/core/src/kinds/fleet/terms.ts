// What a scenario's fields mean once their defaults are filled in.
import { own, sum } from "../../common/lists.ts";
import { perScenario } from "../../common/per-scenario.ts";
import { toMinute } from "../../common/time.ts";
import { type Costs, DEFAULT_COSTS } from "./costs.ts";
import type { Aircraft, EndPosition, FleetScenario, Flight, OtherService } from "./schema.ts";

/** `now`, or its default, as `toMinute` counts. */
export function nowOf({ now, flights }: FleetScenario): number {
  if (now !== undefined || typeof flights[0]?.departure !== "string") return toMinute(now ?? 0);
  return flights.reduce((first, { departure }) => Math.min(first, toMinute(departure)), Infinity);
}

/** Whether its times are date-times. Without a flight, only the times that bear on a ferry can tell. */
export function isDated({ now, flights, aircraft, otherServices }: FleetScenario): boolean {
  const times = aircraft.flatMap(({ readyAt, unavailable }) => [readyAt, unavailable?.[0]?.from]);
  return [now, flights[0]?.departure, otherServices?.[0]?.departure, ...times].some((time) => typeof time === "string");
}

/** Every airport at which an aircraft can be, or is wanted. */
export function airportsOf({ aircraft, flights, ferries, endPositions = [] }: FleetScenario): Set<string> {
  const airports = new Set<string>();
  for (const { from, to } of [...flights, ...(Array.isArray(ferries) ? ferries : [])]) airports.add(from).add(to);
  for (const { airport } of [...aircraft, ...aircraft.flatMap(({ unavailable = [] }) => unavailable), ...endPositions])
    if (airport !== undefined) airports.add(airport);
  return airports;
}

function scheduledMinutes({ minutes, departure, arrival = departure }: Flight): number {
  return minutes ?? toMinute(arrival) - toMinute(departure);
}

/** A flight's duration on a type. */
export function minutesOf(flight: Flight, type: string): number {
  return own(flight.minutesByType, type) ?? scheduledMinutes(flight);
}

/** Whether a plan must fly or cancel it: it has neither left nor been cancelled already. */
export function isOpen({ actualDeparture, cancelled }: Flight): boolean {
  return actualDeparture === undefined && !cancelled;
}

/** The scenario's costs, with the defaults for those that it leaves out. */
export function costsOf(scenario: FleetScenario): Costs {
  const costs = { ...DEFAULT_COSTS };
  for (const name of Object.keys(costs) as (keyof Costs)[]) costs[name] = scenario.costs?.[name] ?? costs[name];
  return costs;
}

/** The minutes of a leg for which `hourlyCost` is paid. */
export function paidMinutes({ costs }: FleetScenario, minutes: number): number {
  const step = costs?.flyingMinutesStep ?? 1;
  return Math.ceil(minutes / step) * step;
}

/** The cabin of an aircraft that has only `seats`, and of an itinerary that names none. */
export const DEFAULT_CABIN = "economy";

/** An aircraft's seats in one cabin; Infinity if it states no seats at all. */
export function seatsIn({ cabins, seats }: Aircraft, cabin: string): number {
  if (cabins) return own(cabins, cabin) ?? 0;
  if (seats === undefined) return Infinity;
  return cabin === DEFAULT_CABIN ? seats : 0;
}

/** An aircraft's seats in all cabins; Infinity if it states none. */
export function seatsOf({ cabins, seats }: Aircraft): number {
  return cabins ? sum(Object.values(cabins)) : (seats ?? Infinity);
}

/** The types that count towards an end position. */
export function typesWanted({ type, types }: EndPosition): string[] {
  return types ?? [type];
}

/** A way from one airport to another, with its times as `toMinute` counts. */
export interface Movement {
  from: string;
  to: string;
  departure: number;
  arrival: number;
}

/** A flight or another service, at its scheduled times. */
export interface Service extends Movement {
  id: string;
  /** Its place in the timetable: the scenario's flights in their order, then its other services. */
  index: number;
  flight: Flight | undefined;
  other: OtherService | undefined;
  /** How it went, if it has left. */
  left: Movement | undefined;
}

/** Every flight and other service of a valid scenario, by id. */
export const timetableOf = perScenario((scenario: FleetScenario): Map<string, Service> => {
  const now = nowOf(scenario);
  const typeOf = new Map(scenario.aircraft.map(({ id, type }) => [id, type]));
  const timetable = new Map<string, Service>();
  for (const flight of scenario.flights) {
    const { id, from, to, actualDeparture, aircraft = "" } = flight;
    const departure = toMinute(flight.departure);
    const arrival = departure + scheduledMinutes(flight);
    const leftAt = actualDeparture === undefined ? undefined : toMinute(actualDeparture);
    const minutes = minutesOf(flight, typeOf.get(aircraft) ?? "");
    const left = leftAt === undefined ? undefined : { from, to, departure: leftAt, arrival: leftAt + minutes };
    timetable.set(id, { id, index: timetable.size, from, to, departure, arrival, flight, other: undefined, left });
  }
  for (const other of scenario.otherServices ?? []) {
    const { id, from, to } = other;
    const [departure, arrival] = [toMinute(other.departure), toMinute(other.arrival)];
    const left = departure < now ? { from, to, departure, arrival } : undefined;
    timetable.set(id, { id, index: timetable.size, from, to, departure, arrival, flight: undefined, other, left });
  }
  return timetable;
});

/** The services that an itinerary or a duty of a valid scenario names. */
export function servicesNamed(timetable: Map<string, Service>, ids: readonly string[]): Service[] {
  return ids.map((id) => timetable.get(id) as Service);
}

/** The ground time that the schedule gives between two services, and at least 0. */
export function scheduledGap(inbound: Service, onward: Service): number {
  return Math.max(0, onward.departure - inbound.arrival);
}
