import { groupBy, sum } from "../../../../common/lists.ts";
import { NONE } from "../../model/index.ts";
import type { Column } from "../master/column.ts";
import type { Share } from "../master/descent.ts";
import { TREE } from "../parameters.ts";
import type { Problem } from "../problem.ts";

/** A restriction that a branch adds. The branches of a split together allow every plan that their parent does. */
export type Decision =
  | { type: "fly"; flight: number }
  | { type: "window"; flight: number; earliest: number; latest: number }
  | { type: "own"; flight: number; aircraft: number }
  | { type: "bar"; row: number; aircraft: number };

/** Applies decisions to the problem itself, which the pricer holds, for the duration of `work`. */
export function withDecisions<Outcome>(problem: Problem, decisions: readonly Decision[], work: () => Outcome): Outcome {
  const { earliest, latest, owner, shortfall, barred } = problem;
  problem.earliest = earliest.slice();
  problem.latest = latest.slice();
  problem.owner = owner.slice();
  problem.shortfall = shortfall.slice();
  problem.barred = barred.slice();
  for (const decision of decisions) {
    if (decision.type === "fly") {
      problem.shortfall[decision.flight] = problem.bigM;
    } else if (decision.type === "window") {
      problem.earliest[decision.flight] = Math.max(problem.earliest[decision.flight], decision.earliest);
      problem.latest[decision.flight] = Math.min(problem.latest[decision.flight], decision.latest);
    } else if (decision.type === "own") {
      problem.owner[decision.flight] = decision.aircraft;
    } else {
      problem.barred[decision.aircraft] = [...problem.barred[decision.aircraft], decision.row];
    }
  }
  try {
    return work();
  } finally {
    Object.assign(problem, { earliest, latest, owner, shortfall, barred });
  }
}

/** A way to split, with the weight on its lighter side and a guess at how far it lifts the bound. */
interface Split {
  fractionality: number;
  impact: number;
  branches: Decision[];
}

interface Use {
  aircraft: number;
  departure: number;
  weight: number;
}

function* flightSplits(problem: Problem, flight: number, uses: Use[]): Generator<Split> {
  const { scale, delayCost, shortfall, earliest, latest } = problem;
  const total = sum(uses, ({ weight }) => weight);
  if (problem.network.model.flights.optional[flight] === 1 && shortfall[flight] < problem.bigM) {
    const cancel: Decision = { type: "window", flight, earliest: 0, latest: -1 };
    yield {
      fractionality: Math.min(total, 1 - total),
      impact: scale + shortfall[flight],
      branches: [{ type: "fly", flight }, cancel],
    };
  }
  for (const [aircraft, own] of groupBy(uses, (use) => use.aircraft)) {
    const weight = sum(own, (use) => use.weight);
    const branches: Decision[] = [
      { type: "own", flight, aircraft },
      { type: "bar", row: flight, aircraft },
    ];
    yield { fractionality: Math.min(weight, total - weight), impact: scale, branches };
  }
  uses.sort((a, b) => a.departure - b.departure);
  let before = 0;
  for (const [index, { departure, weight }] of uses.entries()) {
    before += weight;
    const next = uses[index + 1]?.departure ?? departure;
    if (next === departure) continue;
    const branches: Decision[] = [
      { type: "window", flight, earliest: earliest[flight], latest: next - 1 },
      { type: "window", flight, earliest: next, latest: latest[flight] },
    ];
    yield {
      fractionality: Math.min(before, total - before),
      impact: scale + delayCost[flight] * (next - departure),
      branches,
    };
  }
}

/** Once the flights are settled only ferries differ. Of one aircraft more than a window holds, some one stays out of it. */
function* windowSplits(problem: Problem, shares: Share<Column>[]): Generator<Split> {
  const { rows } = problem.network;
  const uses = shares.flatMap(({ column, weight }) =>
    Array.from(column.rows, (row) => ({ row, aircraft: column.aircraft, weight })),
  );
  for (const [row, inRow] of groupBy(uses, (use) => use.row)) {
    if (!rows.capacity.has(row)) continue;
    const rivals = [...groupBy(inRow, (use) => use.aircraft)]
      .map(([aircraft, own]) => ({ aircraft, weight: sum(own, (use) => use.weight) }))
      .sort((a, b) => b.weight - a.weight)
      .slice(0, rows.target[row] + 1);
    if (rivals.length <= rows.target[row]) continue;
    yield {
      fractionality: rivals[rows.target[row]].weight,
      impact: 1 / rivals.length,
      branches: rivals.map(({ aircraft }) => ({ type: "bar", row, aircraft })),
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
export function chooseBranches(problem: Problem, shares: Share<Column>[]): Decision[] | undefined {
  const uses = shares.flatMap(({ column: { aircraft, legs }, weight }) =>
    legs.map(({ flight, departure }) => ({ flight, aircraft, departure, weight })),
  );
  const byFlight = [...groupBy(uses, ({ flight }) => flight)].filter(([flight]) => flight !== NONE);
  return (
    strongest(byFlight.flatMap(([flight, own]) => [...flightSplits(problem, flight, own)])) ??
    strongest(windowSplits(problem, shares))
  );
}
