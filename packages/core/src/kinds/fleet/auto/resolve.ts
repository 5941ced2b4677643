import { sum } from "../../../common/lists.ts";
import { fits } from "./column.ts";
import { dive } from "./dive.ts";
import { Market } from "./market.ts";
import { Master, type Share } from "./master.ts";
import type { Guide } from "./neighbourhood.ts";
import type { Problem } from "./problem.ts";
import { relax, type Tools } from "./relax.ts";
import { replace, type State, take } from "./state.ts";

/** How one attempt on a neighbourhood is run. */
export interface Attempt {
  aircraft: number[];
  /** In units of the problem's scale. */
  stiffness: number;
  /** Rounds of column generation before the dive, and after each of its steps. */
  firstRounds: number;
  rounds: number;
  stride: number;
}

/** How much worse than the present routes a dive may look and still go on, in scales for each aircraft squared. */
const SLACK = 0.005;

/** What the other aircraft leave, less the flights and end positions that none of `aircraft` could serve. */
function freedRows({ network }: Problem, state: State, aircraft: number[]): Float64Array {
  const { rows, groupOf } = network;
  const all = state.left.slice();
  for (const member of aircraft) take(all, state.columns[member], -1);
  const left = new Float64Array(rows.count);
  left.set(all.subarray(rows.firstWindow, rows.firstEnd), rows.firstWindow);
  for (const group of new Set(aircraft.map((member) => groupOf[member]))) {
    for (const flight of group.flights) left[flight] = all[flight];
    for (const ends of rows.endRows[group.type]) for (const row of ends) left[row] = all[row];
  }
  return left;
}

/** The value of the part of `state` that is being solved again. */
function freedValue(problem: Problem, state: State, aircraft: number[], left: Float64Array): number {
  let value = sum(aircraft, (member) => state.columns[member].value);
  for (let row = 0; row < left.length; row++) {
    if (left[row] > 0 && state.left[row] > 0) value += state.left[row] * problem.shortfall[row];
  }
  return value;
}

/** Solves some aircraft again while the others keep their routes. The outcome may be better in parts only. */
export function resolve(tools: Tools, state: State, guide: Guide, attempt: Attempt): State | undefined {
  const { problem } = tools;
  const { aircraft, stiffness, firstRounds, rounds, stride } = attempt;
  const left = freedRows(problem, state, aircraft);
  // The longer the dive, the more it is worth finishing for the parts of it that are better.
  const cutoff = freedValue(problem, state, aircraft, left) + SLACK * aircraft.length ** 2 * problem.scale;
  const start = aircraft.flatMap((member): Share[] => {
    const wishes = (guide.wishes[member] ?? []).filter(({ column }) =>
      fits(column, left, problem.network.rows.firstEnd),
    );
    return [...wishes, { column: state.columns[member], weight: Math.max(0, 1 - sum(wishes, ({ weight }) => weight)) }];
  });
  const master = new Master(problem, new Market(problem, left, guide.prices, stiffness * problem.scale), start);
  relax(tools, master, firstRounds);
  const columns = dive(tools, master, { stride, rounds, cutoff });
  return columns && replace(problem, state, columns);
}
