import { sum } from "../../../../common/lists.ts";
import { fits } from "../master/column.ts";
import { generateColumns, type Tools } from "../master/column-generation.ts";
import { Master, type Share } from "../master/master.ts";
import { Multipliers } from "../master/multipliers.ts";
import type { Problem } from "../problem.ts";
import { replace, type Solution, take } from "../solution.ts";
import { dive } from "./dive.ts";
import type { Guide } from "./neighbourhoods.ts";

/** How one attempt on a neighbourhood is run. */
export interface Attempt {
  aircraft: number[];
  /** In units of the problem's scale. */
  penalty: number;
  /** Rounds of column generation before the dive, and after each of its steps. */
  firstRounds: number;
  rounds: number;
  stride: number;
}

/** How much worse than the present routes a dive may look and still go on, in scales for each aircraft squared. */
const SLACK = 0.005;

/** What the other aircraft leave, less the flights and end positions that none of `aircraft` could serve. */
function freedRows({ network }: Problem, solution: Solution, aircraft: number[]): Float64Array {
  const { rows, groupOf } = network;
  const all = solution.residual.slice();
  for (const member of aircraft) take(all, solution.columns[member], -1);
  const residual = new Float64Array(rows.count);
  residual.set(all.subarray(rows.firstWindow, rows.firstEnd), rows.firstWindow);
  for (const group of new Set(aircraft.map((member) => groupOf[member]))) {
    for (const flight of group.flights) residual[flight] = all[flight];
    for (const ends of rows.endRows[group.type]) for (const row of ends) residual[row] = all[row];
  }
  return residual;
}

/** The value of the part of `solution` that is being solved again. */
function freedValue(problem: Problem, solution: Solution, aircraft: number[], residual: Float64Array): number {
  let value = sum(aircraft, (member) => solution.columns[member].value);
  for (let row = 0; row < residual.length; row++) {
    if (residual[row] > 0 && solution.residual[row] > 0) value += solution.residual[row] * problem.shortfall[row];
  }
  return value;
}

/** Solves some aircraft again while the others keep their routes. The outcome may be better in parts only. */
export function reoptimise(tools: Tools, solution: Solution, guide: Guide, attempt: Attempt): Solution | undefined {
  const { problem } = tools;
  const { aircraft, penalty, firstRounds, rounds, stride } = attempt;
  const residual = freedRows(problem, solution, aircraft);
  // The longer the dive, the more it is worth finishing for the parts of it that are better.
  const cutoff = freedValue(problem, solution, aircraft, residual) + SLACK * aircraft.length ** 2 * problem.scale;
  const start = aircraft.flatMap((member): Share[] => {
    const shares = (guide.shares[member] ?? []).filter(({ column }) =>
      fits(column, residual, problem.network.rows.firstEnd),
    );
    return [
      ...shares,
      { column: solution.columns[member], weight: Math.max(0, 1 - sum(shares, ({ weight }) => weight)) },
    ];
  });
  const master = new Master(problem, new Multipliers(problem, residual, guide.duals, penalty * problem.scale), start);
  generateColumns(tools, master, firstRounds);
  const columns = dive(tools, master, { stride, rounds, cutoff });
  return columns && replace(problem, solution, columns);
}
