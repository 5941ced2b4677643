// A planner's morning report: what changed in the data since the last plan, what moved and why, and the balance.
import { largest } from "../../../common/lists.ts";
import { balanceTable } from "../evaluate/balance.ts";
import { type Placement, place } from "../evaluate/placement.ts";
import type { BalanceTable } from "../result-schema.ts";
import type { CrewPlan, CrewScenario, Criterion, Pairing } from "../schema.ts";
import { formatDeviation } from "../summary.ts";
import { criteriaOf, grouper, measurer } from "../terms/groups.ts";
import { deskNumbers, monthPairings, unstaffedOnDeskIn } from "../terms/index.ts";
import { type DataChange, dataChanges } from "./data-changes.ts";

/** A scenario and a plan for it. */
export interface Planned {
  scenario: CrewScenario;
  plan: CrewPlan;
}

/** A pairing that a desk has gained or lost. A new one has no `from`; a removed or held-back one has no `to`. */
export interface Move {
  pairing: Pairing;
  from: string | undefined;
  to: string | undefined;
  why: string;
}

/** The furthest that any desk is from its share, by one criterion and on its scale. */
export interface BalanceChange {
  name: string;
  scale: BalanceTable["scale"];
  /** In the last plan, on the data of its time. */
  last: number | undefined;
  /** On today's data, had no pairing changed desks. */
  before: number;
  after: number;
}

export interface Report {
  data: DataChange[];
  moves: Move[];
  balance: BalanceChange[];
}

function desksIn({ assignments }: CrewPlan): Map<string, string> {
  return new Map(assignments.map(({ pairing, desk }) => [pairing, desk]));
}

function worstDeviation(placement: Placement, criterion: Criterion): number {
  const { groups } = balanceTable(placement, criterion);
  return largest(groups, ({ deviations }) => largest(deviations, (deviation) => Math.abs(deviation ?? 0)));
}

/** Says which imbalance a move mends most, of those that there were before any move. */
function imbalanceMended(unmoved: Placement): (pairing: Pairing, from: string, to: string) => string {
  const numbers = deskNumbers(unmoved.scenario);
  const tables = criteriaOf(unmoved.scenario).map((criterion) => {
    const table = balanceTable(unmoved, criterion);
    return { ...criterion, table, groups: new Map(table.groups.map((group) => [group.group, group])) };
  });
  return (pairing, from, to) => {
    let best = { gain: 0, why: "Makes up for another move" };
    for (const { table, groups, by, measure, weight = 1 } of tables) {
      const group = groups.get(String(grouper(by)(pairing)));
      if (!group) continue;
      const sides = [from, to].map((desk, side) => {
        const number = numbers.get(desk) as number;
        const deviation = group.deviations[number] ?? 0;
        const step = measurer(measure)(pairing) / (table.scale === "relative" ? group.shares[number] || Infinity : 1);
        return { desk, deviation, gain: weight * (deviation ** 2 - (deviation + (side === 0 ? -step : step)) ** 2) };
      });
      const gain = sides[0].gain + sides[1].gain;
      if (gain <= best.gain) continue;
      const { desk, deviation } = sides[0].gain >= sides[1].gain ? sides[0] : sides[1];
      const size = `${formatDeviation(Math.abs(deviation), table.scale)} ${deviation > 0 ? "over" : "under"}`;
      best = {
        gain,
        why: `${desk} was ${size} its share of ${table.name}${by === undefined ? "" : ` (${group.group})`}`,
      };
    }
    return best.why;
  };
}

/** @param last the plan that this one went on from. Without it, moves count from the scenario's own desks */
export function morningReport({ scenario, plan }: Planned, last?: Planned): Report {
  const pairings = monthPairings(scenario);
  const now = desksIn(plan);
  const then = last ? desksIn(last.plan) : new Map(pairings.map(({ id, desk }) => [id, desk]));
  const numbers = deskNumbers(scenario);
  const assignments = plan.assignments.map(({ pairing, desk }) => {
    const former = then.get(pairing);
    return { pairing, desk: former !== undefined && numbers.has(former) ? former : desk };
  });
  const unmoved = place(scenario, { assignments, heldBack: plan.heldBack });
  const mended = imbalanceMended(unmoved);
  const unstaffed = unstaffedOnDeskIn(scenario);
  const wasHeld = new Set(last?.plan.heldBack);

  function whyMoved(pairing: Pairing, from: string | undefined, to: string | undefined): string {
    if (to === undefined) return "Held back";
    if (from === undefined) return wasHeld.has(pairing.id) ? "Was held back" : "New pairing";
    if (pairing.pinned) return "Pinned there";
    if (!numbers.has(from)) return `${from} is no longer a desk`;
    if (unstaffed({ ...pairing, desk: from })) return `${from} has nobody cleared on ${pairing.date}`;
    return mended(pairing, from, to);
  }

  const moves = pairings.flatMap((pairing): Move[] => {
    const [from, to] = [then.get(pairing.id), now.get(pairing.id)];
    return from === to || (!last && (from === undefined || to === undefined))
      ? []
      : [{ pairing, from, to, why: whyMoved(pairing, from, to) }];
  });
  const kept = new Set(pairings.map(({ id }) => id));
  for (const pairing of last?.scenario.pairings ?? []) {
    const from = then.get(pairing.id);
    if (from !== undefined && !kept.has(pairing.id))
      moves.push({ pairing, from, to: undefined, why: "Removed from the month" });
  }
  const [placed, lastPlaced] = [place(scenario, plan), last && place(last.scenario, last.plan)];
  const balance = criteriaOf(scenario).map((criterion) => ({
    name: criterion.name,
    scale: criterion.scale ?? "relative",
    last: lastPlaced && worstDeviation(lastPlaced, criterion),
    before: worstDeviation(unmoved, criterion),
    after: worstDeviation(placed, criterion),
  }));
  return { data: last ? dataChanges(last.scenario, scenario) : [], moves, balance };
}
