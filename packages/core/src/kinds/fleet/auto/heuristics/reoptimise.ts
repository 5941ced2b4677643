import { sum } from "../../../../common/lists.ts";
import { fits } from "../master/column.ts";
import { generateColumns, type Tools } from "../master/column-generation.ts";
import { Master } from "../master/master.ts";
import { Multipliers } from "../master/multipliers.ts";
import { DIVE } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import { type Solution, take } from "../solution.ts";
import { dive, type Proposal } from "./dive.ts";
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

/** What the other aircraft leave of each row. */
export function freedRows(solution: Solution, aircraft: number[]): Float64Array {
  const residual = solution.residual.slice();
  for (const member of aircraft) take(residual, solution.columns[member], -1);
  return residual;
}

/** The same, less the flights and end positions that none of `aircraft` could serve. */
function servableRows({ network }: Problem, solution: Solution, aircraft: number[]): Float64Array {
  const { rows, groupOf, model } = network;
  const all = freedRows(solution, aircraft);
  const residual = all
    .slice()
    .fill(0, 0, model.flights.count)
    .fill(0, rows.ends.first, rows.ends.first + rows.ends.targets.length);
  for (const group of new Set(aircraft.map((member) => groupOf[member]))) {
    for (const flight of group.flights) residual[flight] = all[flight];
    for (const ends of rows.ends.rowsAt[group.type]) for (const row of ends) residual[row] = all[row];
  }
  return residual;
}

/** The value of the part of `solution` that is being solved again. */
function freedValue(problem: Problem, solution: Solution, aircraft: number[], residual: Float64Array): number {
  let value = sum(aircraft, (member) => solution.columns[member].value);
  for (let row = 0; row < residual.length; row++) {
    if (residual[row] > 0 && solution.residual[row] > 0) value += solution.residual[row] * problem.shortfall[row];
  }
  return value + solution.peopleValue;
}

/** Solves some aircraft again, by a dive, while the others keep their routes. The new columns may be better in parts only. */
export function reoptimise(tools: Tools, solution: Solution, guide: Guide, attempt: Attempt): Proposal | undefined {
  const { problem } = tools;
  const { aircraft, penalty, firstRounds, rounds, stride } = attempt;
  const residual = servableRows(problem, solution, aircraft);
  const cutoff =
    freedValue(problem, solution, aircraft, residual) +
    (problem.seated ? DIVE.slackWithPassengers : DIVE.slack) * aircraft.length ** 2 * problem.scale;
  const shares = aircraft.flatMap((member) => {
    const guided = (guide.shares[member] ?? []).filter(({ column }) => fits(column, residual, problem.network.rows));
    return [
      ...guided,
      { column: solution.columns[member], weight: Math.max(0, 1 - sum(guided, ({ weight }) => weight)) },
    ];
  });
  const others = problem.linked ? solution.columns.filter((column) => !aircraft.includes(column.aircraft)) : [];
  const multipliers = new Multipliers(problem, residual, guide.duals, penalty * problem.scale);
  const master = new Master(problem, multipliers, { shares, paths: guide.paths }, others);
  generateColumns(tools, master, firstRounds);
  return dive(tools, master, { stride, rounds, cutoff });
}
