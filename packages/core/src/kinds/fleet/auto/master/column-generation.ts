import type { Random } from "../../../../common/random.ts";
import type { Budget } from "../../../../run/budget.ts";
import { COLUMN_GENERATION } from "../parameters.ts";
import type { Pricer } from "../pricing/pricer.ts";
import type { Problem } from "../problem.ts";
import type { Master } from "./master.ts";

const { passesPerRound, roundsPerPreparation, maxRest, averaged } = COLUMN_GENERATION;

/** What one thread works on one problem with. */
export interface Tools {
  problem: Problem;
  pricer: Pricer;
  budget: Budget;
  random: Random;
}

/**
 * Column generation with quick searches. Each aircraft is priced after the one before it has moved the duals,
 * so like aircraft get routes that complement each other instead of the same one.
 */
export function generateColumns(
  tools: Tools,
  master: Master,
  rounds: number,
  afterPass?: (round: number) => void,
): void {
  const { problem, pricer, budget, random } = tools;
  for (let round = 0; round < rounds; round++) {
    pricer.pricePaths(master, random);
    if (round % roundsPerPreparation === 0 || master.paths) pricer.prepare(master);
    for (const aircraft of random.shuffle(master.aircraft)) {
      if (budget.exhausted()) return;
      if (random.next() * Math.min(maxRest, master.failedSearches[aircraft]) > 1) continue;
      const cutoff = master.cheapest(aircraft) - 1e-12 * problem.scale;
      const column = pricer.quickRoute(aircraft, master.multipliers.duals, cutoff);
      master.failedSearches[aircraft] = column ? 0 : master.failedSearches[aircraft] + 1;
      if (column) master.add(column);
      master.balance(aircraft);
    }
    const passes = master.paths ? passesPerRound : Math.min(passesPerRound, Math.max(1, master.aircraft.length));
    for (let pass = 0; pass < passes; pass++) {
      master.pass(random);
      afterPass?.(round);
    }
  }
}

/** Generates columns for some rounds and then proves a bound, which is -Infinity if the budget ends first. */
export function raiseBound(tools: Tools, master: Master, rounds: number): { bound: number; duals: Float64Array } {
  const { multipliers } = master;
  const sums: number[] = [];
  const firstPass: number[] = [];
  let passes = 0;
  generateColumns(tools, master, rounds, (round) => {
    if (round < Math.floor((1 - averaged) * rounds)) return;
    const { active, duals } = multipliers;
    // A row that joins later had the dual 0 until then, unless it was added with another.
    while (sums.length < active.length) {
      firstPass.push(active[sums.length] < tools.problem.network.rows.count ? 0 : passes);
      sums.push(0);
    }
    for (let index = 0; index < active.length; index++) sums[index] += duals[active[index]];
    passes++;
  });
  const mean = multipliers.duals.slice();
  if (tools.budget.exhausted()) return { bound: -Infinity, duals: mean };
  for (const [index, row] of multipliers.active.entries())
    mean[row] = multipliers.clamp(row, sums[index] / (passes - firstPass[index]));
  return multipliers.withDuals(mean, () => ({ bound: tools.pricer.bound(master), duals: multipliers.duals }));
}

/** Whether more rounds would close little of the gap between `bound` and `cutoff`. */
export function hasConverged({ problem }: Tools, master: Master, bound: number, cutoff: number): boolean {
  const converged = problem.seated ? COLUMN_GENERATION.convergedWithPassengers : COLUMN_GENERATION.converged;
  const gap = Math.min(cutoff - bound, converged.gap * problem.scale);
  const { distance } = master.multipliers.imbalance();
  return distance < converged.distance && Math.abs(master.estimate() - bound) < converged.share * gap;
}
