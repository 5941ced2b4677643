import { formatNumber } from "../../../common/format.ts";
import { groupBy, largest, sum } from "../../../common/lists.ts";
import { toMinute } from "../../../common/time.ts";
import { type Fault, fault, quote } from "../../../input/faults.ts";
import type { FleetScenario } from "../schema.ts";
import { emptyInterval, span } from "./times.ts";

type AirportLimit = NonNullable<FleetScenario["airportLimits"]>[number];

// The solvers' tables grow with these, so a short scenario could otherwise ask for gigabytes.
const MAX_STRETCHES = 250_000;
const MAX_OVERLAPPING_STRETCHES = 5_000_000;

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

/** The faults of `airportLimits`. */
export function limitFaults({ airportLimits = [] }: FleetScenario): Fault[] {
  const faults = airportLimits.flatMap((limit, index) => {
    const path = ["airportLimits", index];
    const own = emptyInterval(limit, path);
    if (limit.departures === undefined && limit.arrivals === undefined)
      own.push(fault(path, `The limit at ${quote(limit.airport)} limits nothing. Add "departures" or "arrivals".`));
    return own;
  });
  return [...faults, ...limitSizeFaults(airportLimits)];
}
