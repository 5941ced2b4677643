// One aircraft's routes, straight from the scenario. Shares no code with the solvers or with `evaluate`.
import type { Costs } from "../costs.ts";
import type { Aircraft, FleetScenario, Flight } from "../schema.ts";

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

/** An entry of `unavailable`, at the time that it has in some plans. */
export interface Placed {
  from: number;
  to: number;
  airport?: string;
  flyingMinutesLeft?: number;
  putOff: number;
}

/** One aircraft's moves and what they come to. */
export interface Route {
  moves: Move[];
  /** The moves on whose times passengers or crews depend, as text. Routes that differ in it are not compared. */
  visible: string;
  /** In the order of `unavailable`. */
  outages: Placed[];
  /** A bit for each open flight that is flown. */
  covered: number;
  /** By window. */
  used: number[];
  cost: number;
  /** The objective so far; 0 under `cost`. */
  score: number;
  /** Absent only for an aircraft that is nowhere in particular and never moves. */
  airport: string | undefined;
  landed: number;
  minutesFlown: number;
}

export function duration(flight: Flight, type: string): number {
  return flight.minutesByType?.[type] ?? flight.minutes ?? minute(flight.arrival ?? 0) - minute(flight.departure);
}

export function counts({ airport, way, from, to }: Window, move: Move): boolean {
  const [place, time] = way === "departures" ? [move.from, move.departure] : [move.to, move.arrival];
  return place === airport && time >= from && time < to;
}

/** What an aircraft's `hourlyCost` comes to for one leg. */
export function flyingCost({ costs }: FleetScenario, { hourlyCost = 0 }: Aircraft, minutes: number): number {
  const step = costs?.flyingMinutesStep ?? 1;
  return (hourlyCost * step * Math.ceil(minutes / step)) / 60;
}

function noWorse(a: Route, b: Route): boolean {
  return a.cost <= b.cost && a.score <= b.score && a.used.every((used, window) => used <= b.used[window]);
}

/** Keeps under each key only the items that no other beats. */
class Front<Item> {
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
  /** Whether passengers or a crew may be aboard. */
  visible: boolean;
}

/** Every flight and ferry that the aircraft may fly at some time. */
function optionsOf({ scenario, open }: Problem, aircraft: Aircraft): Option[] {
  const { id, type, turnMinutes: turn = 0 } = aircraft;
  const { itineraries, duties = [], ferriesCarryPassengers = false } = scenario;
  const until = minute(scenario.until ?? Infinity);
  const typeMayFly = (flight: Flight): boolean =>
    (flight.types ?? [scenario.aircraft.find((other) => other.id === flight.aircraft)?.type ?? type]).includes(type);
  const flights = open.flatMap((flight, index): Option[] => {
    if (!typeMayFly(flight) || (flight.pinned && (flight.aircraft ?? id) !== id)) return [];
    const due = minute(flight.departure) + (flight.delayMinutes ?? 0);
    const latest = Math.min(until, due + (flight.maxAddedDelayMinutes ?? scenario.maxAddedDelayMinutes ?? Infinity));
    const { from, to, turnMinutes = turn } = flight;
    const visible = itineraries !== undefined || duties.some((duty) => duty.flights.includes(flight.id));
    return [
      { flight, bit: 1 << index, from, to, minutes: duration(flight, type), turn: turnMinutes, due, latest, visible },
    ];
  });
  const ferries =
    scenario.ferries === "network"
      ? scenario.flights.filter(typeMayFly).map((flight) => ({ ...flight, minutes: duration(flight, type) }))
      : (scenario.ferries ?? []).filter(({ types }) => types?.includes(type) ?? true);
  const visible = itineraries !== undefined && ferriesCarryPassengers;
  return [
    ...flights,
    ...ferries.map(({ from, to, minutes }) => ({
      bit: 0,
      from,
      to,
      minutes,
      turn,
      due: -Infinity,
      latest: until,
      visible,
    })),
  ].filter(
    ({ to, minutes }) => minutes <= (aircraft.maxLegMinutes ?? Infinity) && !aircraft.bannedAirports?.includes(to),
  );
}

function extend(problem: Problem, aircraft: Aircraft, route: Route, option: Option, departure: number): Route {
  const { scenario, costs, now, windows } = problem;
  const { flight, from, to, minutes } = option;
  const move = { aircraft: aircraft.id, flight, from, to, departure, arrival: departure + minutes };
  const delay = flight ? departure - option.due : 0;
  const passengers = scenario.itineraries ? 0 : (flight?.passengers ?? 0);
  const seats = aircraft.cabins ? Object.values(aircraft.cabins).reduce((a, b) => a + b, 0) : aircraft.seats;
  const price = flight
    ? delay * ((flight.costs?.delayMinute ?? costs.delayMinute) + costs.passengerDelayMinute * passengers) +
      ((flight.aircraft ?? aircraft.id) === aircraft.id ? 0 : (flight.costs?.swap ?? costs.swap)) +
      Math.max(0, passengers - (seats ?? Infinity)) * costs.spilledPassenger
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
    visible: option.visible ? `${route.visible} ${flight?.id ?? [from, to, minutes]}@${departure}` : route.visible,
    outages: route.outages,
    covered: route.covered | option.bit,
    used: route.used.map((used, window) => used + (counts(windows[window], move) ? 1 : 0)),
    cost: route.cost + price + flyingCost(scenario, aircraft, minutes),
    score,
    airport: to,
    landed: move.arrival,
    minutesFlown: route.minutesFlown + minutes,
  };
}

/** Every way to put an aircraft's entries of `unavailable` off, or not to. `last` is its last flown leg. */
function placementsOf({ now }: Problem, { unavailable = [] }: Aircraft, last: Move | undefined): Placed[][] {
  let placements: Placed[][] = [[]];
  for (const entry of unavailable) {
    const [from, to] = [minute(entry.from), minute(entry.to)];
    const latest = from < now ? from : minute(entry.latestFrom ?? from);
    const mustWait = last !== undefined && entry.airport === last.to && from >= now && latest >= last.arrival;
    const choices: Placed[] = [];
    for (let start = mustWait ? Math.max(from, last.arrival) : from; start <= latest; start++)
      choices.push({ ...entry, from: start, to: to + start - from, putOff: start - from });
    const fits = (a: Placed, b: Placed): boolean => a.putOff + b.putOff === 0 || a.to <= b.from || b.to <= a.from;
    placements = placements.flatMap((others) =>
      choices.filter((choice) => others.every((other) => fits(choice, other))).map((choice) => [...others, choice]),
    );
  }
  return placements;
}

/**
 * The complete routes around one placement of the outages. A leg with passengers or a crew is tried at every minute
 * at which it may leave. Any other is tried until the last limit or outage has ended, as waiting then gains nothing.
 */
function routesAround(problem: Problem, aircraft: Aircraft, flown: Move[], outages: Placed[]): Route[] {
  const { scenario, costs, now, windows } = problem;
  const [firstPlanned] = scenario.flights
    .filter((flight) => flight.aircraft === aircraft.id)
    .sort((a, b) => minute(a.departure) - minute(b.departure));
  const home = flown.at(-1)?.to ?? aircraft.airport ?? firstPlanned?.from;
  const landed = flown.at(-1)?.arrival ?? -Infinity;
  const slots = outages.filter(({ airport, from }) => airport !== undefined && from >= Math.max(now, landed));
  const mayStay = (route: Route, until: number): boolean =>
    slots.every(({ airport, from }) => from < route.landed || from > until || airport === route.airport);
  const minutesLeft = (at: number): number =>
    Math.min(...slots.map(({ from, flyingMinutesLeft = Infinity }) => (at < from ? flyingMinutesLeft : Infinity)));
  const calm = Math.max(now, ...[...windows, ...outages].map(({ to }) => to));
  const options = optionsOf(problem, aircraft);
  if (options.some(({ visible, latest }) => visible && latest === Infinity))
    throw new Error('With passengers or crews, brute force needs "until" or a cap on each delay.');

  const starts = home === undefined ? new Set(options.map(({ from }) => from)) : [home];
  const cost = outages.reduce((total, { putOff }) => total + putOff * costs.maintenanceDelayMinute, 0);
  const idle = {
    moves: [],
    visible: "",
    outages,
    covered: 0,
    used: windows.map(() => 0),
    cost,
    score: 0,
    landed,
    minutesFlown: 0,
  };
  const waiting: Route[] = Array.from(starts, (airport) => ({ ...idle, airport }));
  const reached = new Front<Route>(
    (a, b) =>
      a.landed <= b.landed && noWorse(a, b) && (a.minutesFlown <= b.minutesFlown || minutesLeft(a.landed) === Infinity),
  );
  for (const route of waiting) {
    for (const option of options) {
      if (option.from !== route.airport || route.covered & option.bit) continue;
      const ready = Math.max(now, minute(aircraft.readyAt ?? now), route.landed + option.turn, option.due);
      const last = option.visible ? option.latest : Math.min(option.latest, Math.max(ready, calm));
      for (let departure = ready; departure <= last && mayStay(route, departure); departure++) {
        if (outages.some(({ from, to }) => departure < to && departure + option.minutes > from)) continue;
        if (route.minutesFlown + option.minutes > minutesLeft(departure)) continue;
        const next = extend(problem, aircraft, route, option, departure);
        if (next.used.some((used, window) => used > windows[window].room)) continue;
        const slotsPassed = slots.filter(({ from }) => from < next.landed).length;
        if (reached.add(`${next.covered} ${slotsPassed} ${next.airport} ${next.visible}`, next)) waiting.push(next);
      }
    }
  }
  return [{ ...idle, airport: home ?? slots[0]?.airport }, ...reached.items()].filter((route) =>
    mayStay(route, Infinity),
  );
}

/** The complete routes of one aircraft that no other beats. */
export function everyRoute(problem: Problem, aircraft: Aircraft): Route[] {
  const flown = problem.flown.filter((move) => move.aircraft === aircraft.id);
  const complete = new Front<Route>(noWorse);
  for (const outages of placementsOf(problem, aircraft, flown.at(-1))) {
    for (const route of routesAround(problem, aircraft, flown, outages)) {
      const count = [...flown, ...route.moves].filter(({ flight }) => flight && !flight.ferry).length;
      if (count >= (aircraft.minFlights ?? 0) && count <= (aircraft.maxFlights ?? Infinity))
        complete.add(`${route.covered} ${route.airport} ${route.visible}`, route);
    }
  }
  return complete.items();
}
