import { lastAtMost } from "../../../common/lists.ts";
import type { Costs } from "../costs.ts";
import type { FleetScenario, Objective } from "../schema.ts";
import type { Crews, Passengers, Services } from "./people.ts";

/** Later than any time in a model; also "no limit" for counts and durations. Twice this still fits in 32 bits. */
export const NEVER = 1_000_000_000;
/** In place of an index: no airport, no aircraft, no flight. */
export const NONE = -1;

/** The flights still to be planned. Index is the flight's number in the model; they are sorted by `earliest`. */
export interface Flights {
  count: number;
  ids: string[];
  from: Int32Array;
  to: Int32Array;
  scheduled: Int32Array;
  /** Scheduled departure plus the known delay; added delay counts from here. May be before now. */
  expected: Int32Array;
  /** The window for its departure: `expected` or now, up to its cap or `until`. */
  earliest: Int32Array;
  latest: Int32Array;
  /** Its own ground time, or NONE for the aircraft's. */
  turn: Int32Array;
  planned: Int32Array;
  pinned: Uint8Array;
  /** 1 if it may be cancelled. Only `cost` cancels, and never a pinned flight. */
  optional: Uint8Array;
  /** 1 if `minFlights` and `maxFlights` count it. */
  counted: Uint8Array;
  /** 0 in a scenario with itineraries, which prices its passengers one by one. */
  passengers: Int32Array;
  /** The cost of one minute of added delay. */
  delayCost: Float64Array;
  cancelCost: Float64Array;
  swapCost: Float64Array;
  /** By type, then flight: its duration, or 0 if the type may not fly it. */
  minutesByType: Int32Array[];
  /** The least of those; NEVER if no type may fly it. */
  fastest: Int32Array;
}

/** A period in which an aircraft may not be in the air. With an airport it is a maintenance slot: the aircraft is there. */
export interface Outage {
  /** At its earliest. That is after `listedFrom` for a slot that must wait for its aircraft to land. */
  from: number;
  to: number;
  /** NONE also for a slot that no longer binds. */
  airport: number;
  /** Its place in the aircraft's `unavailable`, and its start there. */
  index: number;
  listedFrom: number;
  /** It may be put off to begin as late as this. */
  latestFrom: number;
  /** Where a slot that no longer binds would bind again if it were put off until its aircraft has landed, or NONE. */
  airportIfMoved: number;
  /** The most that the legs before a slot may last in all, or NEVER. */
  flyingMinutes: number;
}

export interface Tail {
  id: string;
  type: number;
  /** Where it is after its flown legs, or NONE if it may start anywhere. */
  airport: number;
  /** When its last flown leg lands, or -NEVER. */
  landed: number;
  /** No leg leaves earlier: `readyAt` or now. */
  ready: number;
  turn: number;
  seats: number;
  /** By cabin, in a scenario with itineraries. Aircraft with the same seats share one list. */
  cabins: readonly number[];
  hourlyCost: number;
  maxLeg: number;
  /** Limits on the flights of the plan, those already flown taken off. `maxFlights` may be negative. */
  minFlights: number;
  maxFlights: number;
  /** By airport: 1 if it may not land there. */
  banned: Uint8Array;
  /** Sorted by `from`; they may overlap. */
  outages: Outage[];
}

export interface Ferry {
  to: number;
  minutes: number;
  cost: number;
}

/**
 * One airport's departures or arrivals, with time cut wherever one of its limits starts or ends.
 * Segment `s` runs from `starts[s]` to `starts[s + 1]`; the first starts at -NEVER and the last has no end.
 */
export interface Timeline {
  starts: Int32Array;
  /** The windows that a movement in each segment counts against. */
  windows: number[][];
}

/** A limit on movements, unrolled. */
export interface CapacityWindow {
  airport: number;
  way: "departures" | "arrivals";
  from: number;
  to: number;
  /** What flights already flown leave of the limit, at least 0. */
  capacity: number;
}

export interface EndPosition {
  airport: number;
  /** Any of these will do. */
  types: number[];
  count: number;
  /** For each aircraft short. */
  cost: number;
}

/** A fleet scenario in integer indexes, with times in minutes from now. */
export interface Model {
  scenario: FleetScenario;
  objective: Objective;
  costs: Costs;
  /** Now, as `toMinute` counts. */
  origin: number;
  dated: boolean;
  /** No leg leaves later. */
  until: number;
  airports: string[];
  types: string[];
  flights: Flights;
  tails: Tail[];
  /** By type, then airport of departure. One pair of airports may have several, of different durations. */
  ferries: Ferry[][][];
  windows: CapacityWindow[];
  /** By airport. */
  departures: Timeline[];
  arrivals: Timeline[];
  /** As listed: one airport and type may appear more than once, and each entry counts. */
  endPositions: EndPosition[];
  /** Flying time is paid for in whole steps of this many minutes. */
  flyingStep: number;
  /** What flying the schedule would have cost. The solvers leave it out, so that their costs are never negative. */
  credit: number;
  services: Services;
  /** Present in a scenario with `itineraries`, and in one with `duties`. */
  passengers: Passengers | undefined;
  crews: Crews | undefined;
}

/** One leg of an aircraft's route. */
export interface RouteLeg {
  /** NONE for a ferry. */
  flight: number;
  from: number;
  to: number;
  departure: number;
  arrival: number;
  /** A ferry that is meant to carry passengers: an extra flight. */
  extra?: boolean;
}

/** Each aircraft's legs in order. A flight that is on no route is cancelled. */
export type Routes = RouteLeg[][];

/** The segment of a timeline that `time` falls in. */
export function segmentAt({ starts }: Timeline, time: number): number {
  return lastAtMost(starts, time);
}

/** How long `flight` takes on an aircraft, or 0 if its type, range, bans or a pin rule it out. */
export function flyingMinutes({ flights, tails }: Model, aircraft: number, flight: number): number {
  const tail = tails[aircraft];
  const minutes = flights.minutesByType[tail.type][flight];
  const pinnedElsewhere =
    flights.pinned[flight] === 1 && flights.planned[flight] !== NONE && flights.planned[flight] !== aircraft;
  return pinnedElsewhere || minutes > tail.maxLeg || tail.banned[flights.to[flight]] === 1 ? 0 : minutes;
}

/** What a leg of so many minutes costs at an hourly rate. */
export function flyingCost({ flyingStep }: Pick<Model, "flyingStep">, hourlyCost: number, minutes: number): number {
  return hourlyCost === 0 ? 0 : (hourlyCost * Math.ceil(minutes / flyingStep) * flyingStep) / 60;
}

/** The cost of giving `flight` to an aircraft, whatever its time: the swap, the passengers left behind, and the flying. */
export function assignmentCost(model: Model, aircraft: number, flight: number): number {
  const { flights } = model;
  const tail = model.tails[aircraft];
  const planned = flights.planned[flight];
  let cost = planned === NONE || planned === aircraft ? 0 : flights.swapCost[flight];
  if (flights.passengers[flight] > tail.seats)
    cost += (flights.passengers[flight] - tail.seats) * model.costs.spilledPassenger;
  return tail.hourlyCost === 0
    ? cost
    : cost + flyingCost(model, tail.hourlyCost, flights.minutesByType[tail.type][flight]);
}

/** The cost of a ferry of so many minutes. */
export function ferryCost(model: Model, aircraft: number, minutes: number): number {
  const { ferry, ferryMinute } = model.costs;
  return ferry + ferryMinute * minutes + flyingCost(model, model.tails[aircraft].hourlyCost, minutes);
}

export function mayCancel({ flights }: Model, flight: number): boolean {
  return flights.optional[flight] === 1;
}

/** 1 if a leg counts towards `minFlights` and `maxFlights`, else 0. */
export function countOf({ counted }: Flights, flight: number): number {
  return flight === NONE ? 0 : counted[flight];
}

/** The ground time before `flight`, or before a ferry if that is NONE, for an aircraft whose own is `usual`. */
export function turnBefore({ turn }: Flights, flight: number, usual: number): number {
  return flight === NONE || turn[flight] === NONE ? usual : turn[flight];
}

/** Where an aircraft that begins a route at `start` is at `time`, or is then flying to. */
export function airportAt(route: readonly RouteLeg[], start: number, time: number): number {
  return route.findLast(({ departure }) => departure < time)?.to ?? start;
}
