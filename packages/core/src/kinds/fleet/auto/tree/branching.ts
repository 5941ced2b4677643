import { groupBy, sum } from "../../../../common/lists.ts";
import { NONE } from "../../model/index.ts";
import type { Column } from "../master/column.ts";
import type { WeightedColumn } from "../master/descent.ts";
import { TREE } from "../parameters.ts";
import type { Rewards } from "../pricing/timetable.ts";
import type { Problem } from "../problem.ts";
import type { Decision } from "./decisions.ts";

/** A way to split a node, with the weight on its lighter side and a guess at what a whole unit of that is worth. */
interface Split {
  fractionality: number;
  impact: number;
  branches: Decision[];
}

/** A flight, as one of the relaxation's columns flies it. */
interface Use {
  aircraft: number;
  departure: number;
  weight: number;
  /** What passengers and crews pay for it so. */
  reward: number;
}

function weightOf(uses: Use[]): number {
  return sum(uses, ({ weight }) => weight);
}

/** How much more passengers and crews pay for one side of a split than for the other. */
function rewardGap(one: Use[], other: Use[]): number {
  const mean = (uses: Use[]): number => sum(uses, ({ weight, reward }) => weight * reward) / (weightOf(uses) || 1);
  return Math.abs(mean(one) - mean(other));
}

/** The flight flies, or is cancelled. */
function* cancellationSplits(problem: Problem, flight: number, uses: Use[]): Generator<Split> {
  const { scale, shortfall } = problem;
  if (problem.network.model.flights.optional[flight] === 0 || shortfall[flight] >= problem.bigM) return;
  const total = weightOf(uses);
  yield {
    fractionality: Math.min(total, 1 - total),
    impact: scale + shortfall[flight] + rewardGap(uses, []),
    branches: [
      { type: "fly", flight },
      { type: "window", flight, earliest: 0, latest: -1 },
    ],
  };
}

/** It goes to one aircraft, or to any other. */
function* aircraftSplits(problem: Problem, flight: number, uses: Use[]): Generator<Split> {
  const total = weightOf(uses);
  for (const [aircraft, own] of groupBy(uses, (use) => use.aircraft)) {
    const weight = weightOf(own);
    yield {
      fractionality: Math.min(weight, total - weight),
      impact: problem.scale * (problem.seated ? TREE.aircraftImpact : 1),
      branches: [
        { type: "force", flight, aircraft },
        { type: "forbid", row: flight, aircraft: [aircraft] },
      ],
    };
  }
}

/** It goes to an aircraft of up to so many seats, or to a larger one. A relaxation buys a few more seats with a part of a large one. */
function* sizeSplits(problem: Problem, flight: number, uses: Use[]): Generator<Split> {
  if (!problem.seated) return;
  const seats = problem.network.model.tails.map(({ cabins }) => sum(cabins));
  for (const size of new Set(uses.map(({ aircraft }) => seats[aircraft]))) {
    const [small, large] = [true, false].map((side) => uses.filter(({ aircraft }) => seats[aircraft] <= size === side));
    yield {
      fractionality: Math.min(weightOf(small), weightOf(large)),
      impact: problem.scale + rewardGap(small, large),
      branches: [true, false].map((side) => ({
        type: "forbid",
        row: flight,
        aircraft: [...seats.keys()].filter((aircraft) => seats[aircraft] <= size === side),
      })),
    };
  }
}

/** It leaves before some time, or from then on. */
function* timeSplits(problem: Problem, flight: number, uses: Use[]): Generator<Split> {
  const { scale, delayCost, earliest, latest } = problem;
  const total = weightOf(uses);
  const inOrder = uses.toSorted((a, b) => a.departure - b.departure);
  let before = 0;
  for (const [index, { departure, weight }] of inOrder.entries()) {
    before += weight;
    const next = inOrder[index + 1]?.departure ?? departure;
    if (next === departure) continue;
    yield {
      fractionality: Math.min(before, total - before),
      impact:
        scale +
        delayCost[flight] * (next - departure) +
        rewardGap(inOrder.slice(0, index + 1), inOrder.slice(index + 1)),
      branches: [
        { type: "window", flight, earliest: earliest[flight], latest: next - 1 },
        { type: "window", flight, earliest: next, latest: latest[flight] },
      ],
    };
  }
}

const FLIGHT_SPLITS = [cancellationSplits, aircraftSplits, sizeSplits, timeSplits];

/** Once the flights are settled only ferries differ. Of one aircraft more than a limited row holds, some one stays out of it. */
function* capacitySplits(problem: Problem, shares: WeightedColumn<Column>[]): Generator<Split> {
  const { rows, model } = problem.network;
  const uses = shares.flatMap(({ column, weight }) =>
    Array.from(column.rows, (row) => ({ row, aircraft: column.aircraft, weight })),
  );
  for (const [row, inRow] of groupBy(uses, (use) => use.row)) {
    if (row < model.flights.count || rows.limited[row] === 0) continue;
    const rivals = [...groupBy(inRow, (use) => use.aircraft)]
      .map(([aircraft, own]) => ({ aircraft, weight: sum(own, (use) => use.weight) }))
      .sort((a, b) => b.weight - a.weight)
      .slice(0, rows.target[row] + 1);
    if (rivals.length <= rows.target[row]) continue;
    yield {
      fractionality: rivals[rows.target[row]].weight,
      impact: 1 / rivals.length,
      branches: rivals.map(({ aircraft }) => ({ type: "forbid", row, aircraft: [aircraft] })),
    };
  }
}

function strongest(splits: Iterable<Split>): Decision[] | undefined {
  let best: Split | undefined;
  for (const split of splits) {
    if (
      split.fractionality > TREE.noise &&
      (!best || split.fractionality * split.impact > best.fractionality * best.impact)
    )
      best = split;
  }
  return best?.branches;
}

/** Branches that each rule out the fractional `shares`; nothing if they are as good as whole. */
export function chooseBranches(
  problem: Problem,
  shares: WeightedColumn<Column>[],
  rewards: Rewards = [],
): Decision[] | undefined {
  const { tails } = problem.network.model;
  const uses = shares.flatMap(({ column: { aircraft, legs }, weight }) =>
    legs.map(({ flight, departure, arrival }) => {
      const reward = rewards[flight]?.of(tails[aircraft], aircraft, departure, arrival) ?? 0;
      return { flight, aircraft, departure, weight, reward };
    }),
  );
  const byFlight = [...groupBy(uses, ({ flight }) => flight)].filter(([flight]) => flight !== NONE);
  const splits = byFlight.flatMap(([flight, own]) =>
    FLIGHT_SPLITS.flatMap((splitsOf) => [...splitsOf(problem, flight, own)]),
  );
  return strongest(splits) ?? strongest(capacitySplits(problem, shares));
}
