import { NONE, type Routes } from "../model/index.ts";
import { type Column, fits, idleColumn, keepsRules, toColumn } from "./master/column.ts";
import type { Problem } from "./problem.ts";

/** A column for every aircraft, which together overuse no flight and no window. Never changed once made. */
export interface Solution {
  readonly columns: readonly Column[];
  /** By row: what the columns leave of its target. */
  readonly residual: Float64Array;
  /** Penalties included. */
  readonly value: number;
  /** It pays no bigM, so it is a plan. */
  readonly valid: boolean;
}

/** Takes a column's rows off what is `residual`; with `times` -1, gives them back. */
export function take(residual: Float64Array, { rows }: Column, times = 1): void {
  for (let index = 0; index < rows.length; index++) residual[rows[index]] -= times;
}

/** Nothing, if the columns do not fit together. */
function assemble(problem: Problem, columns: readonly Column[]): Solution | undefined {
  const { rows } = problem.network;
  const residual = rows.target.slice();
  let value = 0;
  let valid = true;
  for (const column of columns) {
    if (!fits(column, residual, rows.firstEnd)) return undefined;
    take(residual, column);
    value += column.value;
    valid &&= !column.artificial;
  }
  for (let row = 0; row < rows.count; row++) {
    if (residual[row] <= 0) continue;
    value += residual[row] * problem.shortfall[row];
    valid &&= row >= rows.firstWindow || problem.optional[row] === 1;
  }
  return { columns, residual, value, valid };
}

/** `solution` with some aircraft on other columns; nothing, if they do not fit. */
export function replace(problem: Problem, solution: Solution, changed: readonly Column[]): Solution | undefined {
  const columns = solution.columns.slice();
  for (const column of changed) columns[column.aircraft] = column;
  return assemble(problem, columns);
}

/** The solution that keeps as many of `routes` as the problem allows. The other aircraft are idle. */
export function keepValid(problem: Problem, routes: Routes): Solution {
  const { rows } = problem.network;
  const residual = rows.target.slice();
  const columns = routes.map((legs, aircraft) => {
    const column = keepsRules(problem, aircraft, legs) ? toColumn(problem, aircraft, legs) : undefined;
    if (!column || !fits(column, residual, rows.firstEnd)) return idleColumn(problem, aircraft);
    take(residual, column);
    return column;
  });
  return assemble(problem, columns) as Solution;
}

/** Each aircraft's legs. */
export function routesOf({ columns }: Solution): Routes {
  return columns.map(({ legs }) => legs);
}

/** By flight: the aircraft that flies it, or NONE. */
export function flownBy(flights: number, routes: Routes): Int32Array {
  const aircraftOf = new Int32Array(flights).fill(NONE);
  for (const [aircraft, legs] of routes.entries()) {
    for (const { flight } of legs) if (flight !== NONE) aircraftOf[flight] = aircraft;
  }
  return aircraftOf;
}

function sameRoute(a: Column, b: Column): boolean {
  return a.value === b.value && a.rows.length === b.rows.length && a.rows.every((row, index) => row === b.rows[index]);
}

/** The aircraft whose routes differ, in sets that trade flights only among themselves. */
function independentSets(problem: Problem, solution: Solution, other: Solution): number[][] {
  const { count } = problem.network.model.flights;
  const holders = [flownBy(count, routesOf(solution)), flownBy(count, routesOf(other))];
  const seen = solution.columns.map((column, aircraft) => sameRoute(column, other.columns[aircraft]));
  const sets: number[][] = [];
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue;
    seen[first] = true;
    const set = [first];
    for (const aircraft of set) {
      for (const { flight } of [...solution.columns[aircraft].legs, ...other.columns[aircraft].legs]) {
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
  let best = better;
  for (const set of independentSets(problem, better, worse)) {
    const mixed = replace(
      problem,
      best,
      set.map((aircraft) => worse.columns[aircraft]),
    );
    if (mixed && mixed.value < best.value) best = mixed;
  }
  return best;
}
