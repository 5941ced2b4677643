// One aircraft's routes, straight from the scenario. Shares no code with the solvers or with `evaluate`.
import type { Aircraft, Costs, FleetScenario, Flight } from "../schema.ts";

export function minute(time: number | string): number {
  return typeof time === "number" ? time : Date.parse(time) / 60_000;
}

export interface Move {
  aircraft: string;
  /** Absent for a ferry. */
  flight?: Flight;
  from: string;
  to: string;
  departure: number;
  arrival: number;
}

export interface Window {
  airport: string;
  way: "departures" | "arrivals";
  from: number;
  to: number;
  room: number;
}

export interface Problem {
  scenario: FleetScenario;
  costs: Costs;
  now: number;
  open: Flight[];
  flown: Move[];
  windows: Window[];
}

/** Some aircraft's moves and what they come to. */
export interface Outcome {
  moves: Move[];
  /** A bit for each open flight that is flown. */
  covered: number;
  /** By window. */
  used: number[];
  cost: number;
  /** The objective so far; 0 under `cost`. */
  score: number;
}

/** A route so far. `airport` is absent only for an aircraft that is nowhere in particular and never moves. */
export interface Route extends Outcome {
  airport: string | undefined;
  landed: number;
}

export function duration(flight: Flight, type: string): number {
  return flight.minutesByType?.[type] ?? flight.minutes ?? minute(flight.arrival ?? 0) - minute(flight.departure);
}

export function counts({ airport, way, from, to }: Window, move: Move): boolean {
  const [place, time] = way === "departures" ? [move.from, move.departure] : [move.to, move.arrival];
  return place === airport && time >= from && time < to;
}

export function noWorse(a: Outcome, b: Outcome): boolean {
  return a.cost <= b.cost && a.score <= b.score && a.used.every((used, window) => used <= b.used[window]);
}

/** Keeps under each key only the items that no other beats. */
export class Front<Item> {
  private readonly byKey = new Map<string, Item[]>();
  private readonly beats: (a: Item, b: Item) => boolean;

  constructor(beats: (a: Item, b: Item) => boolean) {
    this.beats = beats;
  }

  add(key: string, item: Item): boolean {
    const rivals = this.byKey.get(key) ?? [];
    if (rivals.some((rival) => this.beats(rival, item))) return false;
    this.byKey.set(key, [...rivals.filter((rival) => !this.beats(item, rival)), item]);
    return true;
  }

  items(): Item[] {
    return [...this.byKey.values()].flat();
  }
}

interface Option {
  flight?: Flight;
  bit: number;
  from: string;
  to: string;
  minutes: number;
  turn: number;
  /** Added delay counts from here; -Infinity for a ferry. */
  due: number;
  latest: number;
}

/** Every flight and ferry that the aircraft may fly at some time. */
function optionsOf({ scenario, open }: Problem, aircraft: Aircraft): Option[] {
  const { id, type, turnMinutes: turn = 0 } = aircraft;
  const until = minute(scenario.until ?? Infinity);
  const typeMayFly = (flight: Flight): boolean =>
    (flight.types ?? [scenario.aircraft.find((other) => other.id === flight.aircraft)?.type ?? type]).includes(type);
  const flights = open.flatMap((flight, index): Option[] => {
    if (!typeMayFly(flight) || (flight.pinned && (flight.aircraft ?? id) !== id)) return [];
    const due = minute(flight.departure) + (flight.delayMinutes ?? 0);
    const latest = Math.min(until, due + (flight.maxAddedDelayMinutes ?? scenario.maxAddedDelayMinutes ?? Infinity));
    const { from, to, turnMinutes = turn } = flight;
    return [{ flight, bit: 1 << index, from, to, minutes: duration(flight, type), turn: turnMinutes, due, latest }];
  });
  const ferries =
    scenario.ferries === "network"
      ? scenario.flights.filter(typeMayFly).map((flight) => ({ ...flight, minutes: duration(flight, type) }))
      : (scenario.ferries ?? []).filter(({ types }) => types?.includes(type) ?? true);
  return [
    ...flights,
    ...ferries.map(({ from, to, minutes }) => ({ bit: 0, from, to, minutes, turn, due: -Infinity, latest: until })),
  ].filter(
    ({ to, minutes }) => minutes <= (aircraft.maxLegMinutes ?? Infinity) && !aircraft.bannedAirports?.includes(to),
  );
}

function extend(problem: Problem, aircraft: Aircraft, route: Route, option: Option, departure: number): Route {
  const { scenario, costs, now, windows } = problem;
  const { flight, from, to, minutes } = option;
  const move = { aircraft: aircraft.id, flight, from, to, departure, arrival: departure + minutes };
  const delay = flight ? departure - option.due : 0;
  const passengers = flight?.passengers ?? 0;
  const price = flight
    ? delay * (costs.delayMinute + costs.passengerDelayMinute * passengers) +
      ((flight.aircraft ?? aircraft.id) === aircraft.id ? 0 : costs.swap) +
      Math.max(0, passengers - (aircraft.seats ?? Infinity)) * costs.spilledPassenger
    : costs.ferry + costs.ferryMinute * minutes;
  const score = {
    cost: 0,
    totalDelay: route.score + delay,
    maxDelay: Math.max(route.score, delay),
    maxAircraftDelay: route.score + delay,
    makespan: move.arrival - now,
  }[scenario.objective ?? "cost"];
  return {
    moves: [...route.moves, move],
    covered: route.covered | option.bit,
    used: route.used.map((used, window) => used + (counts(windows[window], move) ? 1 : 0)),
    cost: route.cost + price,
    score,
    airport: to,
    landed: move.arrival,
  };
}

/**
 * The complete routes of one aircraft that no other beats. Each leg is tried at every minute until the last limit
 * or outage has ended; after that, waiting gains nothing.
 */
export function everyRoute(problem: Problem, aircraft: Aircraft): Route[] {
  const { scenario, now, windows } = problem;
  const flown = problem.flown.filter((move) => move.aircraft === aircraft.id);
  const [firstPlanned] = scenario.flights
    .filter((flight) => flight.aircraft === aircraft.id)
    .sort((a, b) => minute(a.departure) - minute(b.departure));
  const home = flown.at(-1)?.to ?? aircraft.airport ?? firstPlanned?.from;
  const landed = flown.at(-1)?.arrival ?? -Infinity;
  const outages = (aircraft.unavailable ?? []).map((out) => ({ ...out, from: minute(out.from), to: minute(out.to) }));
  const slots = outages.filter(({ airport, from }) => airport !== undefined && from >= Math.max(now, landed));
  const mayStay = (route: Route, until: number): boolean =>
    slots.every(({ airport, from }) => from < route.landed || from > until || airport === route.airport);
  const calm = Math.max(now, ...[...windows, ...outages].map(({ to }) => to));
  const options = optionsOf(problem, aircraft);

  const starts = home === undefined ? new Set(options.map(({ from }) => from)) : [home];
  const idle = { moves: [], covered: 0, used: windows.map(() => 0), cost: 0, score: 0, landed };
  const waiting: Route[] = Array.from(starts, (airport) => ({ ...idle, airport }));
  const reached = new Front<Route>((a, b) => a.landed <= b.landed && noWorse(a, b));
  for (const route of waiting) {
    for (const option of options) {
      if (option.from !== route.airport || route.covered & option.bit) continue;
      const ready = Math.max(now, minute(aircraft.readyAt ?? now), route.landed + option.turn, option.due);
      const last = Math.min(option.latest, Math.max(ready, calm));
      for (let departure = ready; departure <= last && mayStay(route, departure); departure++) {
        if (outages.some(({ from, to }) => departure < to && departure + option.minutes > from)) continue;
        const next = extend(problem, aircraft, route, option, departure);
        if (next.used.some((used, window) => used > windows[window].room)) continue;
        const slotsPassed = slots.filter(({ from }) => from < next.landed).length;
        if (reached.add(`${next.covered} ${slotsPassed} ${next.airport}`, next)) waiting.push(next);
      }
    }
  }

  const complete = new Front<Route>(noWorse);
  for (const route of [{ ...idle, airport: home ?? slots[0]?.airport }, ...reached.items()]) {
    const count = flown.length + route.moves.filter(({ flight }) => flight).length;
    const countFits = count >= (aircraft.minFlights ?? 0) && count <= (aircraft.maxFlights ?? Infinity);
    if (countFits && mayStay(route, Infinity)) complete.add(`${route.covered} ${route.airport}`, route);
  }
  return complete.items();
}
