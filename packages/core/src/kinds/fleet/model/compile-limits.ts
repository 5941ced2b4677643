import { groupBy } from "../../../common/lists.ts";
import { type CapacityWindow, NEVER, NONE, segmentAt, type Timeline } from "./index.ts";
import type { Source } from "./source.ts";

/** One window for each period and direction of each airport limit. */
export function unrollLimits({ scenario, airports, at }: Source): CapacityWindow[] {
  const windows: CapacityWindow[] = [];
  for (const limit of scenario.airportLimits ?? []) {
    const airport = airports.of(limit.airport);
    const end = at(limit.to);
    const step = limit.everyMinutes ?? Infinity;
    for (let from = at(limit.from); from < end && airport !== NONE; from += step) {
      const to = Math.min(end, from + step);
      for (const way of ["departures", "arrivals"] as const) {
        const capacity = limit[way];
        if (capacity !== undefined && to > 0) windows.push({ airport, way, from, to, capacity });
      }
    }
  }
  return windows;
}

/** By airport: its timeline for one direction. */
export function compileTimelines(
  airportCount: number,
  windows: CapacityWindow[],
  way: CapacityWindow["way"],
): Timeline[] {
  const byAirport = groupBy(windows.keys(), (index) => (windows[index].way === way ? windows[index].airport : NONE));
  return Array.from({ length: airportCount }, (_, airport) => {
    const indexes = byAirport.get(airport) ?? [];
    const cuts = new Set([-NEVER, ...indexes.flatMap((index) => [windows[index].from, windows[index].to])]);
    const starts = Int32Array.from(cuts).sort();
    const timeline: Timeline = { starts, windows: Array.from(starts, () => []) };
    for (const index of indexes) {
      const { from, to } = windows[index];
      for (let segment = segmentAt(timeline, from); starts[segment] < to; segment++)
        timeline.windows[segment].push(index);
    }
    return timeline;
  });
}
