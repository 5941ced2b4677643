import { sum } from "../../../common/lists.ts";
import { commonStep, isLower, roundUpTo } from "../../../common/numbers.ts";
import { assignmentCost, flyingCost, type Model, NEVER, NONE } from "../model/index.ts";
import { isMovable } from "../model/slots.ts";
import type { Network } from "./network.ts";
import { valueCeiling, type Weights } from "./objectives/weights.ts";
import { BIG_M, SCALE } from "./parameters.ts";
import type { Reward } from "./pricing/reward.ts";

/** Limits beyond the scenario's own. */
export interface Caps {
  maxDelay?: number;
  maxAircraftDelay?: number;
  makespan?: number;
}

/** One minimisation over the plans of a network. A plan's value leaves out the model's `credit`, and is never negative. */
export interface Problem {
  network: Network;
  weights: Weights;
  caps: Caps;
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
  forbidden: number[][];
  arriveBy: number;
  delayCost: Float64Array;
  /** For each ferry, whatever its length, and for each minute by which a slot is put off. */
  ferryCost: number;
  slotMinuteCost: number;
  /** By row: the cost of each unit by which its use falls short of its target. */
  shortfall: Float64Array;
  /** Whether passengers' journeys count, and whether they or crews tie aircraft together. */
  seated: boolean;
  linked: boolean;
  /** The part of every plan's value that no decision changes. */
  fixedValue: number;
  /** By flight: what it earns, in a problem that stands for passengers and crews by fixed estimates. Else empty. */
  rewards: (Reward | undefined)[];
  /** The values of all plans are multiples of this; 0 if no such number is known. */
  granularity: number;
  /** The cost of a typical decision, which sets the scale of penalties. */
  scale: number;
}

/** Every amount that a plan's cost holds whole multiples of, other than those of its flights and end positions. */
function* costUnits(model: Model): Generator<number> {
  const { costs, tails, passengers, crews, services } = model;
  yield* [costs.swap, costs.spilledPassenger, costs.ferry, costs.ferryMinute];
  yield* model.flights.swapCost;
  for (const { hourlyCost, outages } of tails) {
    yield flyingCost(model, hourlyCost, 1);
    if (outages.some(isMovable)) yield costs.maintenanceDelayMinute;
  }
  if (crews) yield* [costs.reliefCrew, costs.misplacedCrew];
  if (!passengers) return;
  yield* [passengers.fixedCost, costs.rebookedPassenger, costs.cabinChange];
  yield* services.fee;
  for (const { strandedCost } of passengers.itineraries) yield strandedCost;
  for (const { delayMinute, steps, cabinCosts } of new Set(passengers.itineraries.map(({ fareClass }) => fareClass)))
    yield* [delayMinute, ...steps.map(({ cost }) => cost), ...cabinCosts.flat()];
}

/** What a flight's passengers and its flying add to the size of a typical decision. */
function peopleScale({ passengers, flights, credit }: Model): number {
  const perMinute = sum(passengers?.itineraries ?? [], (trip) => trip.passengers * trip.fareClass.delayMinute);
  return (SCALE.delayMinutes * perMinute + SCALE.flying * credit) / Math.max(1, flights.count);
}

/** The problem of these weights and caps. A `change` is counted from `reference`, which has an aircraft by flight. */
export function buildProblem(network: Network, weights: Weights, caps: Caps = {}, reference?: Int32Array): Problem {
  const { model, rows, horizon } = network;
  const { flights, costs } = model;
  const ceiling = valueCeiling(network, weights);
  const bigM = BIG_M * ceiling;
  const maxDelay = Math.min(caps.maxDelay ?? Infinity, caps.maxAircraftDelay ?? Infinity);
  const keeps = reference ?? new Int32Array(flights.count).fill(NONE);
  const delayCost = flights.delayCost.map((cost) => weights.cost * cost + weights.delayMinute);
  const shortfall = rows.shortfallCost.map((cost) => weights.cost * cost);
  for (let flight = 0; flight < flights.count; flight++) {
    if (flights.optional[flight] === 0) shortfall[flight] = bigM;
    else if (keeps[flight] !== NONE) shortfall[flight] += weights.change;
  }
  const units = [
    ...new Set([weights.change, ...delayCost, ...shortfall, ...(weights.cost === 1 ? costUnits(model) : [])]),
  ].filter((unit) => unit > 0 && unit !== bigM);
  const meanDelayCost = sum(delayCost) / Math.max(1, flights.count);
  const seated = model.passengers !== undefined && weights.cost === 1;
  return {
    network,
    weights,
    caps,
    ceiling,
    bigM,
    reference: keeps,
    earliest: flights.earliest.slice(),
    latest: flights.latest.map((latest, flight) => Math.min(latest, horizon, flights.expected[flight] + maxDelay)),
    owner: flights.planned.map((planned, flight) => (flights.pinned[flight] === 1 ? planned : NONE)),
    forbidden: model.tails.map(() => []),
    arriveBy: caps.makespan ?? 2 * NEVER,
    delayCost,
    ferryCost: weights.cost * costs.ferry,
    slotMinuteCost: model.tails.some(({ outages }) => outages.some(isMovable))
      ? weights.cost * costs.maintenanceDelayMinute
      : 0,
    shortfall,
    seated,
    linked: seated || model.crews !== undefined,
    fixedValue: weights.cost * (model.passengers?.fixedCost ?? 0),
    rewards: [],
    granularity: units.length > 0 ? commonStep(units) : 1,
    scale:
      SCALE.delayMinutes * meanDelayCost + weights.cost * (costs.swap + peopleScale(model)) ||
      units.reduce((a, b) => Math.min(a, b), units[0] ?? 1),
  };
}

/** What `aircraft` adds to the value by flying `flight`, whatever the time; Infinity if it may not. */
export function assignmentValue(problem: Problem, aircraft: number, flight: number): number {
  const { model } = problem.network;
  const { flights } = model;
  const { weights, owner } = problem;
  const tail = model.tails[aircraft];
  const minutes = flights.minutesByType[tail.type][flight];
  if (minutes === 0 || minutes > tail.maxLeg || tail.banned[flights.to[flight]] === 1) return Infinity;
  if (owner[flight] !== NONE && owner[flight] !== aircraft) return Infinity;
  return (
    weights.cost * assignmentCost(model, aircraft, flight) +
    (problem.reference[flight] === aircraft ? 0 : weights.change)
  );
}

/** What a ferry adds to the value beyond `ferryCost`. An `extra` flight needs a relief crew, where there are crews. */
export function ferryValue(
  { network: { model }, weights }: Problem,
  hourlyCost: number,
  minutes: number,
  extra = false,
): number {
  const crew = extra && model.crews ? model.costs.reliefCrew : 0;
  return weights.cost * (model.costs.ferryMinute * minutes + flyingCost(model, hourlyCost, minutes) + crew);
}

/** The least value that a plan can have, given that none has less than `bound`. */
export function roundBound({ granularity }: Problem, bound: number): number {
  return Math.max(0, roundUpTo(granularity, bound));
}

/** Whether a rounded bound leaves no room for a plan better than `value`. */
export function reaches({ granularity }: Problem, bound: number, value: number): boolean {
  return granularity > 0 ? bound >= value - granularity / 2 : !isLower(bound, value);
}
