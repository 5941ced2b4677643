import { largest, range } from "../../../common/lists.ts";
import { Milp, solveMilp, type Term } from "../../../common/milp.ts";
import type { SearchContext } from "../../kind.ts";
import { LowerBound } from "../bound/index.ts";
import { Incumbent } from "../model/incumbent.ts";
import type { Model } from "../model/index.ts";
import type { Partition } from "../model/partition.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { offerStart } from "./start.ts";

/** HiGHS's bounds are true only to about this, relative to their size. */
const TOLERANCE = 1e-6;

/** The most of the time that the Lagrangian bound gets. */
const BOUND_SHARE = 0.2;

/** A share this near to a whole number gets no cut, whose coefficients would be lost in those tolerances. */
const MIN_FRACTION = 1e-3;

interface Choice {
  pairing: number;
  desk: number;
  column: number;
}

/**
 * The linear objective as a program: a 0/1 column for each pairing and desk, and each cell's surplus partition into
 * over and under.
 */
function formulate(partition: Partition): { milp: Milp; choices: Choice[] } {
  const { desks, pairings, cleared, firstEntry, entryGroup, entryAmount, weight, startSurplus, moveCost } =
    partition.model;
  const milp = new Milp();
  milp.offset = moveCost * partition.model.mustMove.length;
  const choices: Choice[] = [];
  const loads: Term[][] = Array.from(weight, () => []);
  const moves: Term[] = [];
  for (const pairing of range(pairings.length)) {
    const options = range(desks).filter((desk) => cleared[pairing * desks + desk] === 1);
    const taken = options.map((desk): Term => {
      const moved = partition.countsAsMove(pairing, desk);
      const column = milp.addColumn({ cost: moveCost * moved, upper: 1, integer: true });
      choices.push({ pairing, desk, column });
      moves.push([column, moved]);
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        loads[entryGroup[entry] * desks + desk].push([column, entryAmount[entry]]);
      }
      return [column, 1];
    });
    milp.addRow(1, 1, taken);
  }
  for (const [cell, load] of loads.entries()) {
    // Each row is in units of its largest amount, so that HiGHS's absolute tolerances mean the same in all.
    const unit = largest(load, ([, amount]) => amount) || 1;
    const [over, under] = range(2).map(() => milp.addColumn({ cost: weight[cell] * unit }));
    const terms = load.map(([column, amount]): Term => [column, amount / unit]);
    milp.addRow(-startSurplus[cell] / unit, -startSurplus[cell] / unit, [...terms, [over, -1], [under, 1]]);
    // A count is whole, so it misses a fractional share by at least the chord between its two roundings.
    const fraction = -startSurplus[cell] - Math.floor(-startSurplus[cell]);
    if (Math.min(fraction, 1 - fraction) < MIN_FRACTION || load.some(([, amount]) => amount !== 1)) continue;
    milp.addRow(fraction * (1 - fraction), Infinity, [
      [over, fraction],
      [under, 1 - fraction],
    ]);
  }
  milp.addRow(0, partition.model.spareMoves, moves);
  return { milp, choices };
}

/** Solves the linear objective on HiGHS, from the same start as `auto`. */
export async function searchMilp(model: Model, context: SearchContext<CrewPlan, CrewDetails>): Promise<void> {
  const incumbent = new Incumbent(model, context);
  offerStart(model, context, incumbent);
  const partition = incumbent.rescored();
  // On a whole month HiGHS needs longer than most limits for its first bound.
  new LowerBound(partition, incumbent).begin(context.budget, BOUND_SHARE);
  const { milp, choices } = formulate(partition);
  const desks = partition.deskOf.slice();
  let bound = 0;
  const outcome = await solveMilp(milp, context, {
    start: {
      indices: choices.map(({ column }) => column),
      values: choices.map(({ pairing, desk }) => (desks[pairing] === desk ? 1 : 0)),
    },
    options: { mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9 },
    onSolution(values) {
      for (const { pairing, desk, column } of choices) if (values[column] > 0.5) desks[pairing] = desk;
      partition.reset(desks);
      incumbent.consider(partition);
    },
    onBound(latest) {
      bound = latest;
      incumbent.prove(bound - TOLERANCE * Math.max(1, bound));
    },
  });
  const agrees = incumbent.cost - bound <= TOLERANCE * Math.max(1, bound);
  if (outcome === "optimal" && agrees) incumbent.prove(incumbent.cost);
}
