import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import type { Cause } from "@airside/core/kinds/fleet/result-schema";
import type { Aircraft, FleetScenario } from "@airside/core/kinds/fleet/schema";
import type { Clock } from "../common/clock.ts";
import type { Bar, Grade, Look, Row } from "../timeline/rows.ts";
import {
  type FerryView,
  type FlightView,
  fateOf,
  ferrySubject,
  isChanged,
  type Placement,
  type PlanView,
} from "./plan-view.ts";

interface GanttRow extends Row {
  /** Whether "only what changed" keeps it. */
  changed: boolean;
}

const AIRPORTS_SHOWN = 3;

/** The delays at which the grades begin. */
export const GRADE_MINUTES = [1, 15, 60, 120];

export function gradeOf(delay: number): Grade | undefined {
  return (GRADE_MINUTES.filter((minutes) => delay >= minutes).length as Grade | 0) || undefined;
}

function lookOf({ state, swapped, delay }: FlightView): Look {
  if (state === "flown") return "past";
  if (swapped) return delay > 0 ? "moved-late" : "moved";
  return delay > 0 ? "late" : "usual";
}

function flightBar(view: FlightView, clock: Clock): Omit<Bar, "look" | "start" | "end"> {
  const { id, from, to } = view.flight;
  const mark = view.delay > 0 ? `+${view.delay}` : undefined;
  const description = `${mark ? `${id} ${mark}` : id}, ${from} to ${to}, scheduled ${clock.time(view.scheduled.departure)}: ${fateOf(view, clock)}`;
  return { subject: id, label: id, mark, keywords: `${from} ${to}`, description };
}

/** The flight in the upper lane, on its planned aircraft at its scheduled time. */
function plannedBar(view: FlightView, clock: Clock): Bar {
  const bar = { ...flightBar(view, clock), start: view.scheduled.departure, end: view.scheduled.arrival };
  return view.state === "cancelled"
    ? { ...bar, look: "cancelled" }
    : { ...bar, look: view.swapped ? "given-away" : "planned", echo: true };
}

/** A bar of the lower lane, with whose it is and where it lands. */
interface Flown {
  aircraft: string;
  to: string;
  bar: Bar;
}

function flownFlight(view: FlightView, { aircraft, departure, arrival }: Placement, clock: Clock): Flown {
  return {
    aircraft,
    to: view.flight.to,
    bar: {
      ...flightBar(view, clock),
      look: lookOf(view),
      grade: gradeOf(view.delay),
      pinned: view.state === "flies" && view.flight.pinned,
      start: departure,
      end: arrival,
    },
  };
}

function flownFerry(ferry: FerryView, clock: Clock): Flown {
  const { aircraft, from, to, departure: start, arrival: end } = ferry;
  const label = ferry.id === undefined ? "Ferry" : "Extra";
  const description = `${label} ${aircraft}, ${from} to ${to}, ${clock.range(start, end)}`;
  const bar: Bar = {
    look: "ferry",
    start,
    end,
    label,
    keywords: `${from} ${to}`,
    description,
    subject: ferrySubject(ferry),
  };
  return { aircraft, to, bar };
}

/** The legs in order, each with the airport where the aircraft then waits for its next leg or outage. */
function withWaits(legs: Flown[], outages: Bar[]): Bar[] {
  const sorted = legs.toSorted((a, b) => a.bar.start - b.bar.start);
  return sorted.map(({ bar, to }, index) => {
    const ahead = outages.filter(({ end }) => end > bar.end).map(({ start }) => start);
    return { ...bar, after: { text: to, until: Math.min(sorted[index + 1]?.bar.start ?? Infinity, ...ahead) } };
  });
}

function outageBars({ id, unavailable = [] }: Aircraft, { plan, clock }: PlanView): Bar[] {
  return unavailable.map(({ from, to, airport }, index) => {
    const moved = plan.movedSlots?.find(({ aircraft, slot }) => aircraft === id && slot === index);
    const start = toMinute(moved?.from ?? from);
    const putOff = start - toMinute(from);
    const end = toMinute(to) + putOff;
    const what = airport === undefined ? "Unavailable" : `Maintenance at ${airport}`;
    const look = airport === undefined ? "blocked" : "maintenance";
    return {
      look,
      start,
      end,
      label: airport ?? what,
      mark: putOff > 0 ? `+${putOff}` : undefined,
      keywords: what,
      description: `${what}, ${clock.range(start, end)}${putOff > 0 ? `, put off by ${putOff} min` : ""}`,
    };
  });
}

/** Cancelled flights that never had an aircraft, on as many rows as keeps them apart. */
function unassignedRows(flights: FlightView[], clock: Clock): GanttRow[] {
  const rows: Bar[][] = [];
  for (const bar of flights.map((view) => plannedBar(view, clock)).sort((a, b) => a.start - b.start)) {
    const free = rows.find((bars) => bars[bars.length - 1].end <= bar.start);
    if (free) free.push(bar);
    else rows.push([bar]);
  }
  return rows.map((bars, index) => ({ label: "No aircraft", note: String(index + 1), bars, changed: true }));
}

function limitBar(limit: NonNullable<FleetScenario["airportLimits"]>[number], clock: Clock): Bar {
  const { airport, departures, arrivals, everyMinutes } = limit;
  const [start, end] = [toMinute(limit.from), toMinute(limit.to)];
  const when = clock.range(start, end);
  if (departures === 0 && arrivals === 0)
    return { look: "blocked", start, end, label: "Closed", description: `${airport} is closed, ${when}` };
  const counts = `${departures ?? "any"} departures and ${arrivals ?? "any"} arrivals`;
  return {
    look: departures === 0 || arrivals === 0 ? "blocked" : "limit",
    start,
    end,
    label: everyMinutes === undefined ? "At most" : `Every ${everyMinutes} min`,
    mark: `${departures ?? "–"}/${arrivals ?? "–"}`,
    description: `${airport} allows ${counts}${everyMinutes === undefined ? "" : ` every ${everyMinutes} min`}, ${when}`,
  };
}

/** The airports whose limits hold up the most flights. A scenario may well limit all the others too. */
function airportRows({ scenario, clock }: PlanView, causes: Cause[]): GanttRow[] {
  const limits = groupBy(scenario.airportLimits ?? [], ({ airport }) => airport);
  const blamed = causes.flatMap(({ code, ids }) => (code === "airportLimit" ? ids.filter((id) => limits.has(id)) : []));
  return [...groupBy(blamed, (airport) => airport)]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, AIRPORTS_SHOWN)
    .map(([airport]) => ({
      label: airport,
      note: "out/in limit",
      // Closures last, so that they are drawn over looser limits.
      bars: (limits.get(airport) ?? [])
        .map((limit) => limitBar(limit, clock))
        .sort((a, b) => Number(a.look === "blocked") - Number(b.look === "blocked")),
      changed: true,
    }));
}

/** The aircraft by the worst delay that each has ahead. A cancellation is worse than any. */
export function byWorstDelay({ scenario, flights }: PlanView): Aircraft[] {
  const worst = new Map<string | undefined, number>();
  for (const { flight, leg, state, delay } of flights.values()) {
    if (state === "flown" || flight.cancelled) continue;
    const aircraft = leg?.aircraft ?? flight.aircraft;
    worst.set(aircraft, Math.max(worst.get(aircraft) ?? 0, leg ? delay : Number.MAX_SAFE_INTEGER));
  }
  return scenario.aircraft.toSorted((a, b) => (worst.get(b.id) ?? 0) - (worst.get(a.id) ?? 0));
}

/**
 * The airports to blame, then each of `fleet`: what was planned for it above what it now flies.
 * The flights in `earliest` can be moved, to no earlier than that.
 */
export function ganttRows(
  plan: PlanView,
  causes: Cause[],
  fleet: Aircraft[],
  earliest: Map<string, number>,
): GanttRow[] {
  const { clock, ferries } = plan;
  const flights = [...plan.flights.values()];
  // A ferry that has become a flight was never in the schedule.
  const planned = groupBy(
    flights.filter(({ flight, leg }) => !(flight.ferry && leg)),
    ({ flight }) => flight.aircraft,
  );
  const legs = [
    ...flights.flatMap((view) => (view.leg ? [flownFlight(view, view.leg, clock)] : [])),
    ...ferries.map((ferry) => flownFerry(ferry, clock)),
  ];
  const flown = groupBy(legs, ({ aircraft }) => aircraft);
  const changed = new Set([
    ...flights.filter(isChanged).flatMap(({ flight, leg }) => [flight.aircraft, leg?.aircraft]),
    ...ferries.map(({ aircraft }) => aircraft),
  ]);
  function rowOf(aircraft: Aircraft): GanttRow {
    const { id, type } = aircraft;
    const outages = outageBars(aircraft, plan);
    const upperLane = (planned.get(id) ?? []).map((view) => plannedBar(view, clock));
    const lowerLane = withWaits(flown.get(id) ?? [], outages);
    const legBars = [...upperLane, ...lowerLane].map((bar) =>
      bar.echo ? bar : { ...bar, earliest: earliest.get(bar.subject ?? "") },
    );
    return { label: id, note: type, target: id, changed: changed.has(id), bars: [...outages, ...legBars] };
  }
  const unassigned = (planned.get(undefined) ?? []).filter(({ state }) => state === "cancelled");
  return [...airportRows(plan, causes), ...fleet.map(rowOf), ...unassignedRows(unassigned, clock)];
}
