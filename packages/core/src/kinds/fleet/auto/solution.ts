import { NONE, type Routes } from "../model/index.ts";
import { type Crewing, crewRoutes } from "../model/reliefs.ts";
import type { Seating } from "../seating/index.ts";
import { type Column, fits, idleColumn, keepsRules, toColumn } from "./master/column.ts";
import { LACKING_RELIEF } from "./parameters.ts";
import type { Problem } from "./problem.ts";

/** Routes, valid or not, with a seating on them or on similar ones to start from. */
export interface Draft {
  readonly routes: Routes;
  readonly seating?: Seating | undefined;
}

/** A column for every aircraft, which together overuse no limited row, with its passengers and crews. Never changed once made. */
export interface Solution extends Draft {
  readonly columns: readonly Column[];
  readonly crewing: Crewing | undefined;
  /** By row: what the columns leave of its target. */
  readonly residual: Float64Array;
  /** Above the `ceiling` if it breaks a rule. */
  readonly value: number;
  /** The part of the value that passengers and crews add to that of the columns and their shortfalls. */
  readonly peopleValue: number;
  /** It breaks no rule, so it is a plan. */
  readonly valid: boolean;
}

/** Takes a column's rows off the `residual`; with `times` -1, gives them back. */
export function take(residual: Float64Array, { rows }: Column, times = 1): void {
  for (let index = 0; index < rows.length; index++) residual[rows[index]] -= times;
}

/** Seats the passengers, beginning from `basis`, and crews the flights. */
function peopleOn(
  problem: Problem,
  routes: Routes,
  basis: Seating | undefined,
): Pick<Solution, "seating" | "crewing" | "peopleValue"> {
  const { model, seater } = problem.network;
  const seating = !problem.seated ? basis : basis ? seater?.reseat(basis, routes) : seater?.seat(routes);
  let peopleValue = problem.seated ? (seating?.cost ?? 0) : 0;
  if (!model.crews) return { seating, crewing: undefined, peopleValue };
  const extras = routes.flatMap((legs) => legs.filter(({ extra }) => extra).map(({ from }) => from));
  const crewing = crewRoutes(model, model.crews, routes, extras);
  // The columns pay for the crews of their extra flights.
  peopleValue += problem.weights.cost * (crewing.cost - extras.length * model.costs.reliefCrew);
  return { seating, crewing, peopleValue: peopleValue + crewing.lacking.length * LACKING_RELIEF * problem.ceiling };
}

/** Nothing, if the columns do not fit together. */
function assemble(problem: Problem, columns: readonly Column[], basis: Seating | undefined): Solution | undefined {
  const { rows, model } = problem.network;
  const residual = rows.target.slice();
  let value = 0;
  let valid = true;
  for (const column of columns) {
    if (!fits(column, residual, rows)) return undefined;
    take(residual, column);
    value += column.value;
    valid &&= !column.artificial;
  }
  for (let row = 0; row < rows.count; row++) {
    if (residual[row] <= 0) continue;
    value += residual[row] * problem.shortfall[row];
    valid &&= row >= model.flights.count || model.flights.optional[row] === 1;
  }
  const routes = columns.map(({ legs }) => legs);
  const people = peopleOn(problem, routes, basis);
  valid &&= !people.crewing?.lacking.length;
  return { columns, routes, residual, ...people, value: value + people.peopleValue, valid };
}

/** `solution` with some aircraft on other columns, or with another seating; nothing, if the columns do not fit. */
export function replace(
  problem: Problem,
  solution: Solution,
  changed: readonly Column[],
  seating = solution.seating,
): Solution | undefined {
  const columns = solution.columns.slice();
  for (const column of changed) columns[column.aircraft] = column;
  return assemble(problem, columns, seating);
}

/** The solution that keeps as many of a draft's routes as the problem allows. The other aircraft are idle. */
export function keepValid(problem: Problem, { routes, seating }: Draft): Solution {
  const { rows } = problem.network;
  const residual = rows.target.slice();
  const columns = routes.map((legs, aircraft) => {
    const column = keepsRules(problem, aircraft, legs) ? toColumn(problem, aircraft, legs) : undefined;
    if (!column || !fits(column, residual, rows)) return idleColumn(problem, aircraft);
    take(residual, column);
    return column;
  });
  return assemble(problem, columns, seating) as Solution;
}

/** By flight: the aircraft that flies it, or NONE. */
export function flownBy(flights: number, routes: Routes): Int32Array {
  const aircraftOf = new Int32Array(flights).fill(NONE);
  for (const [aircraft, legs] of routes.entries()) {
    for (const { flight } of legs) if (flight !== NONE) aircraftOf[flight] = aircraft;
  }
  return aircraftOf;
}

/** Whether two columns are as good as each other in every solution. To passengers and crews, the very times matter. */
export function isEquivalent({ linked }: Problem, a: Column, b: Column): boolean {
  if (a === b) return true;
  if (a.value !== b.value || a.rows.length !== b.rows.length || a.rows.some((row, index) => row !== b.rows[index]))
    return false;
  const sameLeg = ({ flight, to, departure }: Column["legs"][number], index: number): boolean =>
    flight === b.legs[index].flight && to === b.legs[index].to && departure === b.legs[index].departure;
  return !linked || (a.legs.length === b.legs.length && a.legs.every(sameLeg));
}

/** The aircraft whose routes differ, in sets that trade flights only among themselves. */
function independentSets(problem: Problem, solution: Solution, other: Solution): number[][] {
  const { count } = problem.network.model.flights;
  const holders = [flownBy(count, solution.routes), flownBy(count, other.routes)];
  const seen = solution.columns.map((column, aircraft) => isEquivalent(problem, column, other.columns[aircraft]));
  const sets: number[][] = [];
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue;
    seen[first] = true;
    const set = [first];
    for (const aircraft of set) {
      for (const { flight } of [...solution.routes[aircraft], ...other.routes[aircraft]]) {
        for (const holder of flight === NONE ? [] : holders.map((aircraftOf) => aircraftOf[flight])) {
          if (holder === NONE || seen[holder]) continue;
          seen[holder] = true;
          set.push(holder);
        }
      }
    }
    sets.push(set);
  }
  return sets;
}

/** At least as good as both: the better solution, with each part of the other that improves it. Ties go to `first`. */
export function combine(problem: Problem, first: Solution, second: Solution): Solution {
  const [better, worse] = second.value < first.value ? [second, first] : [first, second];
  const sets = independentSets(problem, better, worse);
  let best = better;
  for (const set of sets.length > 1 ? sets : []) {
    const mixed = replace(
      problem,
      best,
      set.map((aircraft) => worse.columns[aircraft]),
    );
    if (mixed && mixed.value < best.value) best = mixed;
  }
  return best;
}
