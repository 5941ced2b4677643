import { lastAtMost } from "../../../common/lists.ts";
import type { Costs, FleetScenario, Objective } from "../schema.ts";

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
  passengers: Int32Array;
  /** The cost of one minute of added delay. */
  delayCost: Float64Array;
  cancelCost: Float64Array;
  /** By type, then flight: its duration, or 0 if the type may not fly it. */
  minutesByType: Int32Array[];
}

/** A window in which an aircraft may not be in the air. With an airport, it must stand there at `from`. */
export interface Outage {
  from: number;
  to: number;
  airport: number;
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
  maxLeg: number;
  /** Limits on the flights of the plan, those already flown taken off. `maxFlights` may be negative. */
  minFlights: number;
  maxFlights: number;
  /** By airport: 1 if it may not land there. */
  banned: Uint8Array;
  /** Sorted by `from`; they may overlap. Slots that no longer bind have NONE as their airport. */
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
  type: number;
  count: number;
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
}

/** One leg of an aircraft's route. */
export interface RouteLeg {
  /** NONE for a ferry. */
  flight: number;
  from: number;
  to: number;
  departure: number;
  arrival: number;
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

/** The cost of giving `flight` to an aircraft, whatever its time: the swap and the passengers left behind. */
export function assignmentCost({ flights, tails, costs }: Model, aircraft: number, flight: number): number {
  const swapped = flights.planned[flight] !== NONE && flights.planned[flight] !== aircraft;
  const spilled = Math.max(0, flights.passengers[flight] - tails[aircraft].seats);
  return (swapped ? costs.swap : 0) + spilled * costs.spilledPassenger;
}

/** Only `cost` cancels, and never a pinned flight. */
export function mayCancel({ objective, flights }: Model, flight: number): boolean {
  return objective === "cost" && flights.pinned[flight] === 0;
}

/** The ground time before `flight`, or before a ferry if that is NONE, for an aircraft whose own is `usual`. */
export function turnBefore({ turn }: Flights, flight: number, usual: number): number {
  return flight === NONE || turn[flight] === NONE ? usual : turn[flight];
}

/** Where an aircraft that begins a route at `start` is at `time`, or is then flying to. */
export function airportAt(route: readonly RouteLeg[], start: number, time: number): number {
  return route.findLast(({ departure }) => departure < time)?.to ?? start;
}
