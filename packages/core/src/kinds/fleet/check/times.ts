import { formatNumber } from "../../../common/format.ts";
import { type Time, toMinute } from "../../../common/time.ts";
import { type Fault, fault, type Path, quote } from "../../../input/faults.ts";
import { MAX_MINUTES } from "../../../input/fields.ts";
import { mixedTimeStyles, type PlacedTime } from "../../../input/time.ts";
import type { FleetScenario } from "../schema.ts";
import { nowOf } from "../terms.ts";

function placedTimes(scenario: FleetScenario): PlacedTime[] {
  const {
    now,
    until,
    aircraft,
    flights,
    airportLimits = [],
    itineraries = [],
    otherServices = [],
    duties = [],
  } = scenario;
  const times: PlacedTime[] = [];
  const add = (value: Time | undefined, ...path: Path): void => {
    if (value !== undefined) times.push({ path, value });
  };
  add(now, "now");
  add(until, "until");
  for (const [index, { readyAt, unavailable = [] }] of aircraft.entries()) {
    add(readyAt, "aircraft", index, "readyAt");
    for (const [entry, outage] of unavailable.entries())
      for (const end of ["from", "to", "latestFrom"] as const)
        add(outage[end], "aircraft", index, "unavailable", entry, end);
  }
  for (const [index, flight] of flights.entries())
    for (const field of ["departure", "arrival", "actualDeparture"] as const)
      add(flight[field], "flights", index, field);
  for (const [index, limit] of airportLimits.entries())
    for (const end of ["from", "to"] as const) add(limit[end], "airportLimits", index, end);
  for (const [index, { dueAt }] of itineraries.entries()) add(dueAt, "itineraries", index, "dueAt");
  for (const [index, service] of otherServices.entries())
    for (const end of ["departure", "arrival"] as const) add(service[end], "otherServices", index, end);
  for (const [index, { endBy }] of duties.entries()) add(endBy, "duties", index, "endBy");
  return times;
}

/** Minutes from one time to another, or NaN if they differ in style, which is a fault of its own. */
export function span(from: Time, to: Time): number {
  return typeof from === typeof to ? toMinute(to) - toMinute(from) : Number.NaN;
}

/** The fault of an interval that does not end after it begins. */
export function emptyInterval({ from, to }: { from: Time; to: Time }, path: Path): Fault[] {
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

/** The fault of a flight or another service that does not arrive after it leaves. */
export function earlyArrival(departure: Time, arrival: Time, path: Path): Fault[] {
  if (!(span(departure, arrival) <= 0)) return [];
  const detail = `${quote(arrival)} is not after the departure, ${quote(departure)}. Check date and offset.`;
  return [fault([...path, "arrival"], detail)];
}

/** Times that mix styles, or else lie too far from now. */
export function timeFaults(scenario: FleetScenario): Fault[] {
  const times = placedTimes(scenario);
  const mixed = mixedTimeStyles(times);
  return mixed.length > 0 ? mixed : horizonFaults(scenario, times);
}
