import { type Column, fits, idleColumn } from "../master/column.ts";
import { generateColumns, type Tools } from "../master/column-generation.ts";
import type { Master, Share } from "../master/master.ts";

/** A column with this much of its aircraft's weight is as good as chosen. */
const SETTLED = 0.95;

export interface DivePace {
  /** The least part of the undecided aircraft that each step fixes. */
  stride: number;
  /** Rounds of column generation after each step. */
  rounds: number;
  /** The dive is given up once the master's value seems to be above this. */
  cutoff: number;
}

function heaviest(shares: Share[]): Share | undefined {
  let best: Share | undefined;
  for (const share of shares) if (!share.column.repeats && (!best || share.weight > best.weight)) best = share;
  return best;
}

/**
 * Turns a master's fractions into whole routes: fixes the heaviest columns, lets the other aircraft adapt, and repeats.
 * The master is used up. When the budget ends, the rest is rounded at once.
 */
export function dive(tools: Tools, master: Master, { stride, rounds, cutoff }: DivePace): Column[] | undefined {
  const { problem, budget } = tools;
  const fixed: Column[] = [];
  let fixedValue = 0;
  while (master.aircraft.length > 0) {
    if (fixedValue + master.estimate() > cutoff) return undefined;
    const candidates = master.aircraft
      .map((aircraft) => heaviest(master.shares[aircraft]) ?? { column: idleColumn(problem, aircraft), weight: 0 })
      .sort((a, b) => b.weight - a.weight);
    let quota = Math.ceil(stride * candidates.filter(({ weight }) => weight < SETTLED).length);
    for (const { column, weight } of candidates) {
      if (weight < SETTLED && quota <= 0 && !budget.exhausted()) break;
      if (!fits(column, master.multipliers.residual, problem.network.rows.firstEnd)) continue;
      if (weight < SETTLED) quota--;
      master.fix(column);
      fixed.push(column);
      fixedValue += column.value;
    }
    master.prune();
    if (master.aircraft.length > 0 && !budget.exhausted()) generateColumns(tools, master, rounds);
  }
  return fixed;
}
