import { sum } from "../../../common/lists.ts";
import { commonStep, isLower, roundUpTo } from "../../../common/numbers.ts";
import { mayCancel, NEVER, NONE } from "../model/index.ts";
import type { Network } from "./network.ts";
import { valueCeiling, type Weights } from "./objectives/weights.ts";

const PENALTY_FACTOR = 1000;

/** Limits beyond the scenario's own. */
export interface Caps {
  maxDelay?: number;
  maxAircraftDelay?: number;
  makespan?: number;
}

/** One linear minimisation over the plans of a network. */
export interface Problem {
  network: Network;
  weights: Weights;
  /** If there is any plan, then there is one below this; so a bound that reaches it proves that there is none. */
  ceiling: number;
  /** For each flight that must fly and does not, and each aircraft with no valid route. Such a solution is no plan. */
  bigM: number;
  /** By flight: its aircraft in the plan that changes are counted from, or NONE. */
  reference: Int32Array;
  /** By flight: the window for its departure. Branching narrows these. */
  earliest: Int32Array;
  latest: Int32Array;
  /** By flight: the only aircraft that may fly it, or NONE. */
  owner: Int32Array;
  /** By aircraft: rows that it may not use. */
  barred: number[][];
  arriveBy: number;
  maxAircraftDelay: number;
  delayCost: Float64Array;
  /** By flight: 1 if it may be cancelled. */
  optional: Uint8Array;
  /** By row: the cost of each unit by which its use falls short of its target. */
  shortfall: Float64Array;
  /** The values of all plans are multiples of this; 0 if no such number is known. */
  granularity: number;
  /** The size of a typical decision, which sets the scale of duals. */
  scale: number;
}

/** The problem of these weights and caps. A `change` is counted from `reference`, which has an aircraft by flight. */
export function buildProblem(network: Network, weights: Weights, caps: Caps = {}, reference?: Int32Array): Problem {
  const { model, rows, horizon } = network;
  const { flights } = model;
  const ceiling = valueCeiling(network, weights);
  const bigM = PENALTY_FACTOR * ceiling;
  const maxDelay = Math.min(caps.maxDelay ?? Infinity, caps.maxAircraftDelay ?? Infinity);
  const keeps = reference ?? new Int32Array(flights.count).fill(NONE);
  const delayCost = Float64Array.from(
    flights.passengers,
    (aboard) => weights.delayMinute + weights.passengerDelayMinute * aboard,
  );
  const shortfall = new Float64Array(rows.count).fill(weights.missingAircraft, rows.firstEnd);
  for (let flight = 0; flight < flights.count; flight++) {
    const cancellation = weights.cancellation + weights.cancelledPassenger * flights.passengers[flight];
    shortfall[flight] = mayCancel(model, flight) ? cancellation + (keeps[flight] === NONE ? 0 : weights.change) : bigM;
  }
  const { swap, change, spilledPassenger, ferry, ferryMinute } = weights;
  const units = [...new Set([swap, change, spilledPassenger, ferry, ferryMinute, ...delayCost, ...shortfall])].filter(
    (unit) => unit > 0 && unit !== bigM,
  );
  const meanDelayCost = sum(delayCost) / Math.max(1, flights.count);
  return {
    network,
    weights,
    ceiling,
    bigM,
    reference: keeps,
    earliest: flights.earliest.slice(),
    latest: flights.latest.map((latest, flight) => Math.min(latest, horizon, flights.expected[flight] + maxDelay)),
    owner: flights.planned.map((planned, flight) => (flights.pinned[flight] === 1 ? planned : NONE)),
    barred: model.tails.map(() => []),
    arriveBy: caps.makespan ?? 2 * NEVER,
    maxAircraftDelay: caps.maxAircraftDelay ?? Infinity,
    delayCost,
    optional: flights.pinned.map((_, flight) => (mayCancel(model, flight) ? 1 : 0)),
    shortfall,
    granularity: units.length > 0 ? commonStep(units) : 1,
    scale: 10 * meanDelayCost + swap || (units.length > 0 ? Math.min(...units) : 1),
  };
}

/** What `aircraft` adds to the value by flying `flight`, whatever the time; Infinity if it may not. */
export function assignmentValue(problem: Problem, aircraft: number, flight: number): number {
  const { flights, tails } = problem.network.model;
  const { weights, owner } = problem;
  const tail = tails[aircraft];
  const minutes = flights.minutesByType[tail.type][flight];
  if (minutes === 0 || minutes > tail.maxLeg || tail.banned[flights.to[flight]] === 1) return Infinity;
  if (owner[flight] !== NONE && owner[flight] !== aircraft) return Infinity;
  const planned = flights.planned[flight];
  return (
    (planned === aircraft || planned === NONE ? 0 : weights.swap) +
    (problem.reference[flight] === aircraft ? 0 : weights.change) +
    weights.spilledPassenger * Math.max(0, flights.passengers[flight] - tail.seats)
  );
}

/** The least value that a plan can have, given that none has less than `bound`. */
export function roundBound({ granularity }: Problem, bound: number): number {
  return Math.max(0, roundUpTo(granularity, bound));
}

/** Whether a rounded bound leaves no room for a plan better than `value`. */
export function reaches({ granularity }: Problem, bound: number, value: number): boolean {
  return granularity > 0 ? bound >= value - granularity / 2 : !isLower(bound, value);
}
