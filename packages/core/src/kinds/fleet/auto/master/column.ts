import { airportAt, NONE, type RouteLeg, type Tail, turnBefore } from "../../model/index.ts";
import { outageDuring } from "../../model/traffic.ts";
import { assignmentValue, type Problem } from "../problem.ts";

/** One aircraft's timed route, as the linear program sees it. Never changed once made. */
export interface Column {
  readonly aircraft: number;
  readonly legs: RouteLeg[];
  readonly value: number;
  /** The rows that it uses, sorted, each as often as it is used. */
  readonly rows: Int32Array;
  /** It flies some flight twice. The relaxation allows that; a plan does not. */
  readonly repeats: boolean;
  /** It stands in for an aircraft that has no valid route yet, at the dual of the bigM. */
  readonly artificial: boolean;
}

/** Where an aircraft is before its first leg. One with no airport starts wherever it is first needed. */
function home(tail: Tail, legs: RouteLeg[]): number {
  if (tail.airport !== NONE) return tail.airport;
  return legs[0]?.from ?? tail.outages.find(({ airport }) => airport !== NONE)?.airport ?? NONE;
}

/** Prices a route, and lists the rows that it uses. No rule is checked. */
export function toColumn(problem: Problem, aircraft: number, legs: RouteLeg[]): Column {
  const { model, rows } = problem.network;
  const tail = model.tails[aircraft];
  const used: number[] = [];
  let value = 0;
  for (const { flight, from, to, departure, arrival } of legs) {
    if (flight === NONE) {
      value += problem.weights.ferry + problem.weights.ferryMinute * (arrival - departure);
    } else {
      value += assignmentValue(problem, aircraft, flight);
      value += problem.delayCost[flight] * (departure - model.flights.expected[flight]);
      used.push(flight);
    }
    for (const row of rows.segmentRows[rows.departureSegment(from, departure)]) used.push(row);
    for (const row of rows.segmentRows[rows.arrivalSegment(to, arrival)]) used.push(row);
  }
  const end = legs.at(-1)?.to ?? home(tail, legs);
  if (end !== NONE) used.push(...rows.endRows[tail.type][end]);
  const sorted = Int32Array.from(used).sort();
  const repeats = sorted.some((row, index) => row < rows.firstWindow && row === sorted[index - 1]);
  return { aircraft, legs, value, rows: sorted, repeats, artificial: false };
}

/** The route of an aircraft that stays where it is, or a stand-in if its rules do not let it. */
export function idleColumn(problem: Problem, aircraft: number): Column {
  if (keepsRules(problem, aircraft, [])) return toColumn(problem, aircraft, []);
  return { aircraft, legs: [], value: problem.bigM, rows: new Int32Array(), repeats: false, artificial: true };
}

function legIsAllowed(problem: Problem, aircraft: number, { flight, from, to, departure, arrival }: RouteLeg): boolean {
  const { flights, tails, ferries, until } = problem.network.model;
  const tail = tails[aircraft];
  const minutes = arrival - departure;
  if (departure < tail.ready || departure > until || arrival > problem.arriveBy) return false;
  if (outageDuring(tail.outages, departure, minutes)) return false;
  if (flight === NONE) {
    const exists = ferries[tail.type][from].some((ferry) => ferry.to === to && ferry.minutes === minutes);
    return exists && minutes <= tail.maxLeg && tail.banned[to] === 0;
  }
  return (
    assignmentValue(problem, aircraft, flight) < Infinity &&
    minutes === flights.minutesByType[tail.type][flight] &&
    departure >= problem.earliest[flight] &&
    departure <= problem.latest[flight]
  );
}

/** Whether a route from anywhere, such as an older plan, keeps every rule that concerns its aircraft alone. */
export function keepsRules(problem: Problem, aircraft: number, legs: RouteLeg[]): boolean {
  const { flights, tails } = problem.network.model;
  const tail = tails[aircraft];
  const start = home(tail, legs);
  let airport = start;
  let landed = tail.landed;
  let flown = 0;
  let delay = 0;
  for (const leg of legs) {
    const turn = turnBefore(flights, leg.flight, tail.turn);
    if (leg.from !== airport || leg.departure < landed + turn || !legIsAllowed(problem, aircraft, leg)) return false;
    if (leg.flight !== NONE) {
      flown++;
      delay += leg.departure - flights.expected[leg.flight];
    }
    airport = leg.to;
    landed = leg.arrival;
  }
  return (
    flown >= tail.minFlights &&
    flown <= tail.maxFlights &&
    delay <= problem.maxAircraftDelay &&
    tail.outages.every((outage) => outage.airport === NONE || airportAt(legs, start, outage.from) === outage.airport)
  );
}

/** A column's value with the duals of its rows added. */
export function reducedCost({ value, rows }: Column, duals: Float64Array): number {
  let total = value;
  for (let index = 0; index < rows.length; index++) total += duals[rows[index]];
  return total;
}

/** Whether a column stays within what is `residual` of the flights and the windows. */
export function fits({ rows }: Column, residual: Float64Array, firstEnd: number): boolean {
  for (let index = 0, uses = 0; index < rows.length && rows[index] < firstEnd; index++) {
    uses = index > 0 && rows[index] === rows[index - 1] ? uses + 1 : 1;
    if (uses > residual[rows[index]]) return false;
  }
  return true;
}
