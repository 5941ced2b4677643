import type { Random } from "../../../../common/random.ts";
import type { Budget } from "../../../../run/budget.ts";
import type { Pricer } from "../pricing/pricer.ts";
import type { Problem } from "../problem.ts";
import type { Master } from "./master.ts";

const PASSES_PER_ROUND = 10;
const ROUNDS_PER_SURVEY = 2;
/** An aircraft whose searches keep finding nothing is searched less often, down to one round in this many. */
const MAX_REST = 5;
/** Prices swing about the optimum, so a bound is taken at their mean over this part of the rounds. */
const AVERAGED = 0.3;

/** What one thread works on one problem with. */
export interface Tools {
  problem: Problem;
  pricer: Pricer;
  budget: Budget;
  random: Random;
}

/**
 * Column generation with quick searches. Each aircraft is reducedCost after the one before it has moved the duals,
 * so like aircraft get routes that complement each other instead of the same one.
 */
export function generateColumns(
  tools: Tools,
  master: Master,
  rounds: number,
  afterPass?: (round: number) => void,
): void {
  const { problem, pricer, budget, random } = tools;
  const { duals } = master.multipliers;
  for (let round = 0; round < rounds; round++) {
    if (round % ROUNDS_PER_SURVEY === 0) pricer.prepare(master.aircraft, duals);
    for (const aircraft of random.shuffle(master.aircraft)) {
      if (budget.exhausted()) return;
      if (random.next() * Math.min(MAX_REST, master.failedSearches[aircraft]) > 1) continue;
      const column = pricer.quickRoute(aircraft, duals, master.cheapest(aircraft, duals) - 1e-12 * problem.scale);
      master.failedSearches[aircraft] = column ? 0 : master.failedSearches[aircraft] + 1;
      if (column) master.add(column);
      master.balance(aircraft);
    }
    for (let pass = 0; pass < PASSES_PER_ROUND; pass++) {
      master.pass(random);
      afterPass?.(round);
    }
  }
}

/** Relaxes for some rounds and then proves a bound, which is -Infinity if the budget ends first. */
export function raiseBound(tools: Tools, master: Master, rounds: number): { bound: number; duals: Float64Array } {
  const { active, duals: current } = master.multipliers;
  const sums = new Float64Array(current.length);
  let passes = 0;
  generateColumns(tools, master, rounds, (round) => {
    if (round < Math.floor((1 - AVERAGED) * rounds)) return;
    passes++;
    for (const row of active) sums[row] += current[row];
  });
  const duals = current.slice();
  if (tools.budget.exhausted()) return { bound: -Infinity, duals };
  for (const row of active) duals[row] = Math.max(-tools.problem.shortfall[row], sums[row] / passes);
  return { bound: tools.pricer.bound(master, duals), duals };
}

/** Whether more rounds would close little of the gap between `bound` and `cutoff`. */
export function hasConverged({ problem }: Tools, master: Master, bound: number, cutoff: number): boolean {
  const gap = Math.min(cutoff - bound, 100 * problem.scale);
  return master.multipliers.imbalance().distance < 0.02 && Math.abs(master.estimate() - bound) < 0.05 * gap;
}
