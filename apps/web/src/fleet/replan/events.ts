import { listed } from "@airside/core/common/format";
import { toMinute } from "@airside/core/common/time";
import type { FleetScenario, Flight } from "@airside/core/kinds/fleet/schema";
import { airportsOf, nowOf } from "@airside/core/kinds/fleet/terms";
import type { Clock } from "../../common/clock.ts";
import { costOf, type Draft, draftAt, unpinned, withFlight } from "./draft.ts";
import { type Move, movedPlan } from "./moves.ts";

type FlightNews =
  | { type: "delay"; flight: string; minutes: number }
  | { type: "estimate"; flight: string; departure: number }
  | { type: "cancel"; flight: string };

/** What has happened. Times are minutes, and an airport's limits are for each hour. */
export type News =
  | FlightNews
  | { type: "out"; aircraft: string; from: number; to: number }
  | { type: "limit"; airport: string; from: number; to: number; departures?: number; arrivals?: number }
  | { type: "none" };

/** News, and the minute at which it became known. */
export type DayEvent = News & { knownAt: number };

/** An event that makes no sense for the scenario. The message is for the controller. */
export class EventError extends Error {}

/** The scenario after some news, the news in words, and what it moves from the plan's cost to the settled one. */
interface Effect {
  scenario: FleetScenario;
  words: string;
  settled?: number;
}

function openFlight({ flights }: FleetScenario, id: string, clock: Clock): Flight {
  const flight = flights.find((one) => one.id === id);
  if (flight === undefined) throw new EventError(`There is no flight "${id}". Pick one from the list or the chart.`);
  if (flight.cancelled) throw new EventError(`Flight ${id} is already cancelled.`);
  if (flight.actualDeparture === undefined) return flight;
  const left = clock.time(toMinute(flight.actualDeparture));
  throw new EventError(`Flight ${id} has left by then, at ${left}. Pick another, or an earlier "Known at".`);
}

function flightEffect({ scenario: before, plan }: Draft, news: FlightNews, clock: Clock): Effect {
  const { id, departure: scheduled, delayMinutes = 0 } = openFlight(before, news.flight, clock);
  function effect(change: Partial<Flight>, words: string, move: Move | undefined): Effect {
    const scenario = withFlight(before, id, change);
    const moved = move ? movedPlan(before, plan, move) : plan;
    return { scenario, words, settled: costOf(before, moved) - costOf(scenario, moved) };
  }
  if (news.type === "cancel")
    return effect({ cancelled: true, pinned: undefined }, `${id} is cancelled`, { action: "cancel", flight: id });
  const leg = plan.legs.find(({ flight }) => flight === id);
  const shown = Math.max(toMinute(scheduled) + delayMinutes, toMinute(leg?.departure ?? scheduled));
  const expected = news.type === "delay" ? shown + news.minutes : news.departure;
  if (expected < toMinute(scheduled))
    throw new EventError(`Flight ${id} cannot leave before its scheduled time, ${clock.moment(toMinute(scheduled))}.`);
  return effect(
    { delayMinutes: expected - toMinute(scheduled) },
    `${id} is ${news.type === "delay" ? `delayed ${news.minutes} min, to` : "now expected at"} ${clock.write(expected)}`,
    leg && { action: "put", flight: id, aircraft: leg.aircraft, departure: Math.max(shown, expected), keepsTime: true },
  );
}

/** Pins would tie flights to an aircraft that cannot fly them, so those from the outage on are released. */
function outageEffect({ scenario, plan }: Draft, news: News & { type: "out" }, clock: Clock): Effect {
  if (!scenario.aircraft.some(({ id }) => id === news.aircraft))
    throw new EventError(`There is no aircraft "${news.aircraft}". Pick one from the list.`);
  const outage = { from: clock.write(news.from), to: clock.write(news.to) };
  const hit = plan.legs.filter(({ aircraft, arrival }) => aircraft === news.aircraft && toMinute(arrival) > news.from);
  const released = scenario.flights.filter(({ id, pinned }) => pinned && hit.some(({ flight }) => flight === id));
  const aircraft = scenario.aircraft.map((one) =>
    one.id === news.aircraft ? { ...one, unavailable: [...(one.unavailable ?? []), outage] } : one,
  );
  const flights = scenario.flights.map((flight) => (released.includes(flight) ? unpinned(flight) : flight));
  const unpins = released.length === 0 ? "" : `, which unpins ${listed(released.map(({ id }) => id))}`;
  return {
    scenario: { ...scenario, aircraft, flights },
    words: `${news.aircraft} is out ${outage.from}–${outage.to}${unpins}`,
  };
}

function limitEffect({ scenario }: Draft, news: News & { type: "limit" }, clock: Clock): Effect {
  const { airport, departures, arrivals } = news;
  if (!airportsOf(scenario).has(airport))
    throw new EventError(`No flight uses "${airport}". Pick an airport from the list.`);
  if (departures === undefined && arrivals === undefined)
    throw new EventError("Give a limit on departures, on arrivals, or on both.");
  const everyMinutes = departures || arrivals ? 60 : undefined;
  const limit = { airport, from: clock.write(news.from), to: clock.write(news.to), departures, arrivals, everyMinutes };
  const what =
    departures === 0 && arrivals === 0
      ? "is closed"
      : `allows ${departures ?? "any"} out and ${arrivals ?? "any"} in an hour,`;
  return {
    scenario: { ...scenario, airportLimits: [...(scenario.airportLimits ?? []), limit] },
    words: `${airport} ${what} ${limit.from}–${limit.to}`,
  };
}

function effectOf(draft: Draft, news: News, clock: Clock): Effect {
  if (news.type === "none") return { scenario: draft.scenario, words: "no news" };
  if ("flight" in news) return flightEffect(draft, news, clock);
  if (news.to <= news.from) throw new EventError('"Until" must be later than "From".');
  return news.type === "out" ? outageEffect(draft, news, clock) : limitEffect(draft, news, clock);
}

/**
 * The draft once its plan has been followed until the last of the events became known, with a note for each event.
 * @throws EventError
 */
export function withEvents(start: Draft, events: DayEvent[], clock: Clock): Draft {
  const now = nowOf(start.scenario);
  const times = events.map(({ knownAt }) => knownAt);
  if (times.some((knownAt) => knownAt < now))
    throw new EventError(`It is already ${clock.moment(now)} in this plan, and "Known at" cannot be earlier.`);
  const { until } = start.scenario;
  if (until !== undefined && times.some((knownAt) => knownAt > toMinute(until)))
    throw new EventError(`This scenario ends at ${clock.moment(toMinute(until))}, and "Known at" cannot be later.`);
  let draft = draftAt(start, Math.max(now, ...times));
  for (const event of events) {
    const { scenario, words, settled = 0 } = effectOf(draft, event, clock);
    const notes = [...draft.notes, `Known at ${clock.write(event.knownAt)}: ${words}`];
    draft = { scenario, plan: draft.plan, notes, settledCost: draft.settledCost + settled };
  }
  return draft;
}
