// The part of the model that concerns passengers and crews.

/**
 * Whatever can carry passengers, in one numbering: the model's flights, then the other services that have not gone,
 * then one entry for each pair of airports between which extra flights may fly.
 */
export interface Services {
  count: number;
  firstOther: number;
  firstExtra: number;
  /** Of the flights and the other services. */
  ids: string[];
  from: Int32Array;
  to: Int32Array;
  /** The window for its departure, and its duration on the fastest type. */
  earliest: Int32Array;
  latest: Int32Array;
  minutes: Int32Array;
  /** Its index in a class's `cabinCosts`. */
  haul: Int32Array;
  /** For another service: its seats, and its cost for each passenger who is not booked on it. */
  seats: Float64Array;
  fee: Float64Array;
  /** By airport: the services that leave from it. */
  leaving: number[][];
  /** By `pairOf` two airports: the service that stands for their extra flights. */
  extraOf: Map<number, number>;
}

export interface PassengerClass {
  delayMinute: number;
  /** In order of `afterMinutes`. */
  steps: { afterMinutes: number; cost: number }[];
  /** By haul, then cabin; NaN where the class names no cost. */
  cabinCosts: number[][];
}

/** What is ahead of an itinerary's passengers. */
export interface Itinerary {
  id: string;
  passengers: number;
  /** Where they are, and where they are going. */
  origin: number;
  destination: number;
  /** The services as booked; NONE for one that has gone or was already cancelled. */
  booked: number[];
  /** For each of those: the cabin, where it lands, and what the connection to it from the one before needs. */
  cabins: number[];
  stops: number[];
  connections: number[];
  /** The cabins booked on any leg, flown ones too. */
  anyCabins: number[];
  /** The first departure that they can take, and the same if it is their next booked one. */
  ready: number;
  readyAsBooked: number;
  due: number;
  /** Any later, and they are stranded. */
  latestArrival: number;
  fareClass: PassengerClass;
  /** For each passenger, the fare included. */
  strandedCost: number;
}

export interface Passengers {
  /** Those with something ahead. */
  itineraries: Itinerary[];
  cabins: string[];
  /** How many passengers a flight has, on average, and at least 1. */
  meanLoad: number;
  /** By airport: what a connection needs, unless it is as booked. */
  connection: Int32Array;
  /** The lateness of those with nothing ahead, which no plan can change. */
  fixedCost: number;
}

/** A flight of a duty, unless it was already cancelled. */
export interface DutyFlight {
  /** NONE if it has left. It then has its `arrival` and its `aircraft`. */
  flight: number;
  from: number;
  to: number;
  arrival: number;
  aircraft: number;
  /** What the crew needs to change aircraft if it comes from the entry before this one. */
  connection: number;
}

export interface Duty {
  id: string;
  flights: DutyFlight[];
  /** Where its crew starts, and where it should end. */
  origin: number;
  destination: number;
  endBy: number;
  /** What the crew needs to change aircraft between any other two flights. */
  connection: number;
}

export interface Crews {
  duties: Duty[];
  /** By airport: its relief crews; Infinity if there is no limit. */
  reserves: Float64Array;
  /** By flight: the duties that it is in. */
  dutiesOf: number[][];
}

/** One number for a way between two airports. */
export function pairOf(from: number, to: number): number {
  return from * 0x100000 + to;
}

/** What each passenger's lateness costs; Infinity if it is more than the class allows. */
export function latenessCost(
  { due, latestArrival, fareClass }: Pick<Itinerary, "due" | "latestArrival" | "fareClass">,
  arrival: number,
): number {
  if (arrival <= due) return 0;
  if (arrival > latestArrival) return Infinity;
  const { delayMinute, steps } = fareClass;
  let cost = (arrival - due) * delayMinute;
  for (let step = 0; step < steps.length && arrival - due > steps[step].afterMinutes; step++) cost += steps[step].cost;
  return cost;
}

/** The least time that a crew needs on the ground between two entries of its duty, if it changes aircraft. */
export function crewConnection(duty: Duty, from: number, to: number): number {
  return to === from + 1 ? duty.flights[to].connection : duty.connection;
}

/** The last arrival at which passengers' lateness costs each less than `amount`. */
export function lastArrivalBelow(
  { due, latestArrival, fareClass: { delayMinute, steps } }: Itinerary,
  amount: number,
): number {
  let left = amount;
  let minutes = delayMinute > 0 ? Math.ceil(left / delayMinute) - 1 : Infinity;
  for (const { afterMinutes, cost } of steps) {
    if (minutes <= afterMinutes) break;
    left -= cost;
    minutes = Math.max(afterMinutes, left <= 0 ? 0 : delayMinute > 0 ? Math.ceil(left / delayMinute) - 1 : Infinity);
  }
  return Math.min(latestArrival, due + minutes);
}
