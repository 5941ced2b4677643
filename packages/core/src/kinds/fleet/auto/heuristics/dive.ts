import type { Group } from "../../seating/timetable.ts";
import { type Column, fits, idleColumn } from "../master/column.ts";
import { generateColumns, type Tools } from "../master/column-generation.ts";
import type { WeightedColumn } from "../master/descent.ts";
import type { Master } from "../master/master.ts";
import { DIVE, NEIGHBOURHOODS } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import { replace, type Solution } from "../solution.ts";

export interface DivePace {
  /** The least part of the undecided aircraft that each step fixes. */
  stride: number;
  /** Rounds of column generation after each step. */
  rounds: number;
  /** The dive is given up once the master's value seems to be above this. */
  cutoff: number;
}

/** New columns for some aircraft, and the groups in which the relaxation then seats the passengers. */
export interface Proposal {
  columns: Column[];
  groups?: Group[] | undefined;
}

/** `solution` with a proposal's columns, and with its seating if that is better than what little change would give. */
export function applyProposal(
  problem: Problem,
  solution: Solution,
  { columns, groups }: Proposal,
): Solution | undefined {
  const changed = replace(problem, solution, columns);
  if (!changed || !groups) return changed;
  const reseated = replace(problem, changed, [], problem.network.seater?.seat(changed.routes, groups));
  return reseated && reseated.value < changed.value ? reseated : changed;
}

/** The heaviest column that fits. The relaxation lets a route fly a flight twice, or overfill a window; a plan does not. */
function heaviest(
  { problem, random }: Tools,
  { shares, multipliers }: Master,
  aircraft: number,
): WeightedColumn<Column> {
  const { rows, model } = problem.network;
  // The tree does not branch on extra flights, so in a small fleet dives must differ instead.
  const varied = model.services.extraOf.size > 0 && model.tails.length <= NEIGHBOURHOODS.large;
  let best: WeightedColumn<Column> | undefined;
  for (const { column, weight: whole } of shares[aircraft]) {
    const weight = varied && whole < DIVE.settled ? whole * random.next() : whole;
    if ((!best || weight > best.weight) && fits(column, multipliers.residual, rows)) best = { column, weight };
  }
  return best ?? { column: idleColumn(problem, aircraft), weight: 0 };
}

/**
 * Turns a master's fractions into whole routes: fixes the heaviest columns, lets the other aircraft adapt, and repeats.
 * The master is used up. When the budget ends, the rest is rounded at once.
 */
export function dive(tools: Tools, master: Master, { stride, rounds, cutoff }: DivePace): Proposal | undefined {
  const { problem, budget } = tools;
  const fixed: Column[] = [];
  let fixedValue = 0;
  while (master.aircraft.length > 0) {
    if (fixedValue + master.estimate() > cutoff) return undefined;
    const candidates = master.aircraft
      .map((aircraft) => heaviest(tools, master, aircraft))
      .sort((a, b) => b.weight - a.weight);
    let quota = Math.ceil(stride * candidates.filter(({ weight }) => weight < DIVE.settled).length);
    for (const { column, weight } of candidates) {
      if (weight < DIVE.settled && quota <= 0 && !budget.exhausted()) break;
      if (!fits(column, master.multipliers.residual, problem.network.rows)) continue;
      if (weight < DIVE.settled) quota--;
      master.fix(column);
      fixed.push(column);
      fixedValue += column.value;
    }
    master.prune();
    if (master.aircraft.length > 0 && !budget.exhausted()) generateColumns(tools, master, rounds);
  }
  if (!problem.seated) return { columns: fixed };
  generateColumns(tools, master, DIVE.seatingRounds);
  return { columns: fixed, groups: master.paths?.groups() };
}
