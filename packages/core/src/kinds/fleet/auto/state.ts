import { NONE, type Routes } from "../model/index.ts";
import { type Column, fits, idleColumn, keepsRules, toColumn } from "./column.ts";
import type { Problem } from "./problem.ts";

/** A column for every aircraft, which together overuse no flight and no window. Never changed once made. */
export interface State {
  readonly columns: readonly Column[];
  /** By row: what the columns leave of its target. */
  readonly left: Float64Array;
  /** Penalties included. */
  readonly value: number;
  /** It pays no penalty, so it is a plan. */
  readonly valid: boolean;
}

/** Takes a column's rows off what is `left`; with `times` -1, gives them back. */
export function take(left: Float64Array, { rows }: Column, times = 1): void {
  for (let index = 0; index < rows.length; index++) left[rows[index]] -= times;
}

/** Nothing, if the columns do not fit together. */
function assemble(problem: Problem, columns: readonly Column[]): State | undefined {
  const { rows } = problem.network;
  const left = rows.target.slice();
  let value = 0;
  let valid = true;
  for (const column of columns) {
    if (!fits(column, left, rows.firstEnd)) return undefined;
    take(left, column);
    value += column.value;
    valid &&= !column.standIn;
  }
  for (let row = 0; row < rows.count; row++) {
    if (left[row] <= 0) continue;
    value += left[row] * problem.shortfall[row];
    valid &&= row >= rows.firstWindow || problem.optional[row] === 1;
  }
  return { columns, left, value, valid };
}

/** `state` with some aircraft on other columns; nothing, if they do not fit. */
export function replace(problem: Problem, state: State, changed: readonly Column[]): State | undefined {
  const columns = state.columns.slice();
  for (const column of changed) columns[column.aircraft] = column;
  return assemble(problem, columns);
}

/** The state that keeps as many of `routes` as the problem allows. The other aircraft are idle. */
export function salvage(problem: Problem, routes: Routes): State {
  const { rows } = problem.network;
  const left = rows.target.slice();
  const columns = routes.map((legs, aircraft) => {
    const column = keepsRules(problem, aircraft, legs) ? toColumn(problem, aircraft, legs) : undefined;
    if (!column || !fits(column, left, rows.firstEnd)) return idleColumn(problem, aircraft);
    take(left, column);
    return column;
  });
  return assemble(problem, columns) as State;
}

/** Each aircraft's legs. */
export function routesOf({ columns }: State): Routes {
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
function tradingSets(problem: Problem, state: State, other: State): number[][] {
  const { count } = problem.network.model.flights;
  const holders = [flownBy(count, routesOf(state)), flownBy(count, routesOf(other))];
  const seen = state.columns.map((column, aircraft) => sameRoute(column, other.columns[aircraft]));
  const sets: number[][] = [];
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue;
    seen[first] = true;
    const set = [first];
    for (const aircraft of set) {
      for (const { flight } of [...state.columns[aircraft].legs, ...other.columns[aircraft].legs]) {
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

/** At least as good as both: the better state, with each part of the other that improves it. Ties go to `first`. */
export function combine(problem: Problem, first: State, second: State): State {
  const [better, worse] = second.value < first.value ? [second, first] : [first, second];
  let best = better;
  for (const set of tradingSets(problem, better, worse)) {
    const mixed = replace(
      problem,
      best,
      set.map((aircraft) => worse.columns[aircraft]),
    );
    if (mixed && mixed.value < best.value) best = mixed;
  }
  return best;
}
