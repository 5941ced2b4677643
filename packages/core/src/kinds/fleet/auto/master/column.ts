import { NONE, type RouteLeg, turnBefore } from "../../model/index.ts";
import { originOf, placeSlots } from "../../model/slots.ts";
import { keepsResources } from "../pricing/resources/index.ts";
import { assignmentValue, ferryValue, type Problem } from "../problem.ts";
import type { Rows } from "./rows/index.ts";

/** One aircraft's timed route, as the linear program sees it. Never changed once made. */
export interface Column {
  readonly aircraft: number;
  readonly legs: RouteLeg[];
  readonly value: number;
  /** The rows that it uses, sorted, each as often as it is used. */
  readonly rows: Int32Array;
  /** It flies some flight twice. The relaxation allows that; a plan does not. */
  readonly repeats: boolean;
  /** It takes the place of a route for an aircraft that has no valid one yet, at the cost `bigM`. */
  readonly artificial: boolean;
}

/** Prices a route, and lists the rows that it uses. No rule is checked. */
export function toColumn(problem: Problem, aircraft: number, legs: RouteLeg[]): Column {
  const { model, rows } = problem.network;
  const tail = model.tails[aircraft];
  let value = 0;
  for (const { flight, departure, arrival, extra } of legs) {
    if (flight === NONE) {
      value += problem.ferryCost + ferryValue(problem, tail.hourlyCost, arrival - departure, extra);
    } else {
      value += assignmentValue(problem, aircraft, flight);
      value += problem.delayCost[flight] * (departure - model.flights.expected[flight]);
      value -= problem.rewards[flight]?.of(tail, aircraft, departure, arrival) ?? 0;
    }
  }
  if (problem.slotMinuteCost > 0) value += problem.slotMinuteCost * (placeSlots(tail, legs)?.minutesPutOff ?? 0);
  const used = rows.usedBy(tail, legs);
  const repeats = used.some((row, index) => row < model.flights.count && row === used[index - 1]);
  return { aircraft, legs, value, rows: used, repeats, artificial: false };
}

/** The route of an aircraft that stays where it is, or an artificial column if its rules do not let it. */
export function idleColumn(problem: Problem, aircraft: number): Column {
  if (keepsRules(problem, aircraft, [])) return toColumn(problem, aircraft, []);
  return { aircraft, legs: [], value: problem.bigM, rows: new Int32Array(), repeats: false, artificial: true };
}

function legIsAllowed(problem: Problem, aircraft: number, { flight, from, to, departure, arrival }: RouteLeg): boolean {
  const { flights, tails, ferries, until } = problem.network.model;
  const tail = tails[aircraft];
  const minutes = arrival - departure;
  if (departure < tail.ready || departure > until || arrival > problem.arriveBy) return false;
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
  let airport = originOf(tail, legs);
  let landed = tail.landed;
  for (const leg of legs) {
    const turn = turnBefore(flights, leg.flight, tail.turn);
    if (leg.from !== airport || leg.departure < landed + turn || !legIsAllowed(problem, aircraft, leg)) return false;
    airport = leg.to;
    landed = leg.arrival;
  }
  return keepsResources(problem, tail, legs) && placeSlots(tail, legs) !== undefined;
}

/**
 * A column's value plus the duals of its rows. Duals have the sign of Lagrange multipliers: one is positive where its row
 * is scarce. The aircraft's own dual is left out, as it is the same for all its columns.
 */
export function reducedCost({ value, rows }: Pick<Column, "value" | "rows">, duals: Float64Array): number {
  let total = value;
  for (let index = 0; index < rows.length; index++) total += duals[rows[index]];
  return total;
}

/** Whether a column stays within the `residual` of every limited row. */
export function fits({ rows }: Column, residual: Float64Array, { limited }: Rows): boolean {
  for (let index = 0, uses = 0; index < rows.length; index++) {
    uses = index > 0 && rows[index] === rows[index - 1] ? uses + 1 : 1;
    if (uses > residual[rows[index]] && limited[rows[index]] === 1) return false;
  }
  return true;
}
