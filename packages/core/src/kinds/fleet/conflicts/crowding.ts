import { counted, listed } from "../../../common/format.ts";
import { groupBy } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import { type CapacityWindow, type Model, NEVER, segmentAt, type Timeline } from "../model/index.ts";
import { timeOf } from "../model/plan.ts";

/** The segments of a timeline in which a flight's departure or arrival can fall. */
interface Span {
  flight: number;
  first: number;
  last: number;
}

/** How many movements the segments from `first` to `last` can take, at most. */
function roomOf({ windows }: Model, timeline: Timeline): (first: number, last: number) => number {
  const capacity = (window: number | undefined): number => (window === undefined ? NEVER : windows[window].capacity);
  const tightest = timeline.windows.map((own) => own.toSorted((a, b) => capacity(a) - capacity(b)).at(0));
  const upTo = new Float64Array(tightest.length);
  for (let segment = 1; segment < upTo.length; segment++)
    upTo[segment] = upTo[segment - 1] + (tightest[segment] === tightest[segment - 1] ? 0 : capacity(tightest[segment]));
  return (first, last) => {
    const covering = timeline.windows[first].filter((window) => windows[window].to > timeline.starts[last]);
    return Math.min(capacity(tightest[first]) + upTo[last] - upTo[first], ...covering.map(capacity));
  };
}

/** Flights that all fall in a run of segments with too little room for them (Hall's condition on intervals). */
function crowd(model: Model, timeline: Timeline, spans: Span[]): { inside: Span[]; room: number } | undefined {
  const limited = (segment: number): boolean => timeline.windows[segment].length > 0;
  const byLast = spans.filter(({ first, last }) => limited(first) && limited(last)).sort((a, b) => a.last - b.last);
  if (byLast.length === 0) return undefined;
  const roomIn = roomOf(model, timeline);
  for (const first of Int32Array.from(new Set(byLast.map((span) => span.first)))
    .sort()
    .reverse()) {
    const later = byLast.filter((span) => span.first >= first);
    for (const [index, { last }] of later.entries()) {
      if (later[index + 1]?.last === last) continue;
      const room = roomIn(first, last);
      if (index + 1 > room) return { inside: later.slice(0, index + 1), room };
      if (room >= later.length) break;
    }
  }
  return undefined;
}

function spanOf({ flights }: Model, timeline: Timeline, way: CapacityWindow["way"], flight: number): Span {
  const durations = flights.minutesByType.map((minutes) => minutes[flight]).filter((minutes) => minutes > 0);
  const [least, most] = way === "departures" ? [0, 0] : [Math.min(...durations), Math.max(...durations)];
  const first = segmentAt(timeline, flights.earliest[flight] + least);
  return { flight, first, last: segmentAt(timeline, flights.latest[flight] + most) };
}

/** Airports that are closed or too full for the flights of `required`, each of which some aircraft may fly. */
export function crowdedAirports(model: Model, required: number[]): Note[] {
  const { flights, airports } = model;
  return (["departures", "arrivals"] as const).flatMap((way) => {
    const byAirport = groupBy(required, (flight) => (way === "departures" ? flights.from : flights.to)[flight]);
    return [...byAirport].flatMap(([airport, own]) => {
      const timeline = model[way][airport];
      const spans = own.map((flight) => spanOf(model, timeline, way, flight));
      const found = crowd(model, timeline, spans);
      if (!found) return [];
      const { inside, room } = found;
      const ids = inside.map(({ flight }) => flights.ids[flight]);
      const from = timeline.starts[inside.reduce((first, span) => Math.min(first, span.first), NEVER)];
      const to = timeline.starts[inside[inside.length - 1].last + 1];
      const detail =
        `${airports[airport]} has room for ${room} ${way} from ${timeOf(model, from)} to ${timeOf(model, to)}, ` +
        `but ${counted(ids.length, "flight")} that may not be cancelled can use it only then: ${listed(ids)}.`;
      return [{ code: "airportLimit", detail, ids: [airports[airport], ...ids] }];
    });
  });
}
