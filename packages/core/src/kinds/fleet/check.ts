import { formatNumber } from "../../common/format.ts";
import { groupBy, largest, sum } from "../../common/lists.ts";
import { type Time, toMinute } from "../../common/time.ts";
import { duplicateIds, type Fault, fault, type Path, quote, suggester } from "../../input/faults.ts";
import { MAX_MINUTES } from "../../input/fields.ts";
import { mixedTimeStyles, type PlacedTime } from "../../input/time.ts";
import type { FleetScenario, Flight } from "./schema.ts";
import { airportsOf, nowOf } from "./terms.ts";

type AirportLimit = NonNullable<FleetScenario["airportLimits"]>[number];

// The solvers' tables grow with these, so a short scenario could otherwise ask for gigabytes.
const MAX_STRETCHES = 250_000;
const MAX_OVERLAPPING_STRETCHES = 5_000_000;
const MAX_AIRPORTS = 10_000;
const MAX_TYPES = 250;

function placedTimes({ now, until, aircraft, flights, airportLimits = [] }: FleetScenario): PlacedTime[] {
  const times: PlacedTime[] = [];
  const add = (value: Time | undefined, ...path: Path): void => {
    if (value !== undefined) times.push({ path, value });
  };
  add(now, "now");
  add(until, "until");
  for (const [index, { readyAt, unavailable = [] }] of aircraft.entries()) {
    add(readyAt, "aircraft", index, "readyAt");
    for (const [entry, outage] of unavailable.entries())
      for (const end of ["from", "to"] as const) add(outage[end], "aircraft", index, "unavailable", entry, end);
  }
  for (const [index, flight] of flights.entries())
    for (const field of ["departure", "arrival", "actualDeparture"] as const)
      add(flight[field], "flights", index, field);
  for (const [index, limit] of airportLimits.entries())
    for (const end of ["from", "to"] as const) add(limit[end], "airportLimits", index, end);
  return times;
}

/** Minutes from one time to another, or NaN if they differ in style, which is a fault of its own. */
function span(from: Time, to: Time): number {
  return typeof from === typeof to ? toMinute(to) - toMinute(from) : Number.NaN;
}

function emptyInterval({ from, to }: { from: Time; to: Time }, path: Path): Fault[] {
  if (!(span(from, to) <= 0)) return [];
  return [fault([...path, "to"], `${quote(to)} is not after "from", ${quote(from)}. Swap them, or check the date.`)];
}

function horizonFaults(scenario: FleetScenario, times: PlacedTime[]): Fault[] {
  const dated = typeof times[0]?.value === "string";
  // Date-times with neither `now` nor a flight have no now to speak of.
  const nowless = dated && scenario.now === undefined && scenario.flights.length === 0;
  const now = nowless ? toMinute(times[0].value ?? 0) : nowOf(scenario);
  const advice =
    scenario.now === undefined
      ? `Check it, or set "now", which is otherwise ${dated ? "the first departure" : "0"}.`
      : "Check it, or use a nearer time.";
  const faults = times
    .filter(({ value = 0 }) => Math.abs(toMinute(value) - now) > MAX_MINUTES)
    .map(({ path, value }) =>
      fault(path, `${quote(value)} is over ${formatNumber(MAX_MINUTES)} minutes (19 years) from now. ${advice}`),
    );
  if (!nowless && scenario.until !== undefined && toMinute(scenario.until) < now)
    faults.push(fault(["until"], `${quote(scenario.until)} is before now, so nothing could leave. Make it later.`));
  return faults;
}

function aircraftFaults({ aircraft }: FleetScenario): Fault[] {
  return aircraft.flatMap(({ minFlights = 0, maxFlights = Infinity, unavailable = [] }, index) => {
    const faults = unavailable.flatMap((outage, entry) =>
      emptyInterval(outage, ["aircraft", index, "unavailable", entry]),
    );
    if (minFlights > maxFlights) {
      const detail = `${minFlights} is above "maxFlights", ${maxFlights}. Lower it, or raise "maxFlights".`;
      faults.push(fault(["aircraft", index, "minFlights"], detail));
    }
    return faults;
  });
}

function durationFaults({ departure, arrival, minutes }: Flight, index: number): Fault[] {
  const at = (field: string, detail: string): Fault[] => [fault(["flights", index, field], detail)];
  if (arrival === undefined)
    return minutes === undefined ? at("minutes", 'The flight has no duration. Add "minutes" or "arrival".') : [];
  const scheduled = span(departure, arrival);
  if (scheduled <= 0)
    return at("arrival", `${quote(arrival)} is not after the departure, ${quote(departure)}. Check date and offset.`);
  if (minutes === undefined || minutes === scheduled || Number.isNaN(scheduled)) return [];
  return at("minutes", `${minutes} differs from the ${scheduled} minutes to "arrival". Give only one of the two.`);
}

function flightFaults({ aircraft, flights }: FleetScenario): Fault[] {
  const fleet = new Set(aircraft.map(({ id }) => id));
  const suggest = suggester(fleet);
  return flights.flatMap((flight, index) => {
    const faults = durationFaults(flight, index);
    const planned = flight.aircraft;
    const path = ["flights", index, "aircraft"];
    if (planned !== undefined && !fleet.has(planned)) {
      const advice = suggest(planned) || ' Add it to "aircraft", or correct the id.';
      faults.push(fault(path, `${quote(planned)} is not among the aircraft.${advice}`));
    }
    if (planned === undefined && flight.actualDeparture !== undefined)
      faults.push(fault(path, `A flight with "actualDeparture" needs "aircraft". Name the one that flew it.`));
    return faults;
  });
}

function stretchCount({ from, to, everyMinutes }: AirportLimit): number {
  const length = span(from, to);
  return length > 0 ? Math.ceil(length / (everyMinutes || length)) : 0;
}

/** The most limits that hold at one moment. */
function deepestOverlap(limits: AirportLimit[]): number {
  const starts = Float64Array.from(limits, ({ from }) => toMinute(from)).sort();
  const ends = Float64Array.from(limits, ({ to }) => toMinute(to)).sort();
  let ended = 0;
  return starts.reduce((deepest, start, index) => {
    while (ends[ended] <= start) ended++;
    return Math.max(deepest, index + 1 - ended);
  }, 0);
}

function limitSizeFaults(limits: AirportLimit[]): Fault[] {
  const counts = limits.map(stretchCount);
  const total = sum(counts);
  if (total > MAX_STRETCHES) {
    const longest = counts.indexOf(largest(counts));
    const detail =
      `${quote(limits[longest].everyMinutes)} cuts this limit into ${formatNumber(counts[longest])} stretches. ` +
      `All limits together have ${formatNumber(total)}, and at most ${formatNumber(MAX_STRETCHES)} are allowed. ` +
      "Shorten the limits to the days that are planned, or use longer stretches.";
    return [fault(["airportLimits", longest, "everyMinutes"], detail)];
  }
  const byAirport = groupBy(limits.keys(), (index) => limits[index].airport).values();
  const overlapping = sum(
    byAirport,
    (indexes) => deepestOverlap(indexes.map((index) => limits[index])) * sum(indexes, (index) => counts[index]),
  );
  if (overlapping <= MAX_OVERLAPPING_STRETCHES) return [];
  return [fault(["airportLimits"], "Too many limits overlap at one airport. Merge them, or drop the looser ones.")];
}

function limitFaults({ airportLimits = [] }: FleetScenario): Fault[] {
  const faults = airportLimits.flatMap((limit, index) => {
    const path = ["airportLimits", index];
    const own = emptyInterval(limit, path);
    if (limit.departures === undefined && limit.arrivals === undefined)
      own.push(fault(path, `The limit at ${quote(limit.airport)} limits nothing. Add "departures" or "arrivals".`));
    return own;
  });
  return [...faults, ...limitSizeFaults(airportLimits)];
}

function sizeFaults(scenario: FleetScenario): Fault[] {
  const types = new Set([...scenario.aircraft, ...(scenario.endPositions ?? [])].map(({ type }) => type));
  const tooMany = (field: string, what: string, count: number, most: number): Fault[] =>
    count > most
      ? [fault([field], `The scenario names ${count} ${what}; at most ${most} are allowed. Check the names.`)]
      : [];
  return [
    ...tooMany("aircraft", "aircraft types", types.size, MAX_TYPES),
    ...tooMany("flights", "airports", airportsOf(scenario).size, MAX_AIRPORTS),
  ];
}

/** The faults of a fleet scenario that span fields. */
export function check(scenario: FleetScenario): Fault[] {
  const times = placedTimes(scenario);
  const mixed = mixedTimeStyles(times);
  return [
    ...(mixed.length > 0 ? mixed : horizonFaults(scenario, times)),
    ...duplicateIds("aircraft", scenario.aircraft, "id"),
    ...aircraftFaults(scenario),
    ...duplicateIds("flights", scenario.flights, "id"),
    ...flightFaults(scenario),
    ...limitFaults(scenario),
    ...sizeFaults(scenario),
  ];
}
