import { counted } from "../../../common/format.ts";
import { sum } from "../../../common/lists.ts";
import { quote } from "../../../input/faults.ts";
import type { Note, Scoring } from "../../../result.ts";
import type { CrewMetrics } from "../result-schema.ts";
import type { CrewPlan, CrewScenario } from "../schema.ts";
import { holdBackRule } from "../terms/hold-back.ts";
import { deskNumbers, headcountsOf, monthPairings, staffingOf } from "../terms/index.ts";
import { metricsOf } from "./metrics.ts";
import { type Placement, place } from "./placement.ts";

function about(pairing: string, code: string, complaint: string): Note {
  return { code, detail: `Pairing ${quote(pairing)} ${complaint}.`, ids: [pairing] };
}

function everyPairingOnce({ scenario, plan, scored, inOrder }: Placement): Note[] {
  if (inOrder && scored.length + (plan.heldBack?.length ?? 0) === monthPairings(scenario).length) return [];
  const times = new Map<string, number>();
  for (const { pairing } of plan.assignments) times.set(pairing, (times.get(pairing) ?? 0) + 1);
  for (const id of plan.heldBack ?? []) times.set(id, (times.get(id) ?? 0) + 1);
  const notes: Note[] = [];
  for (const { id } of monthPairings(scenario)) {
    const listed = times.get(id) ?? 0;
    if (listed === 0) notes.push(about(id, "missingPairing", "is on no desk"));
    if (listed > 1) notes.push(about(id, "repeatedPairing", `is in the plan ${listed} times`));
    times.delete(id);
  }
  for (const id of times.keys())
    notes.push(about(id, "unknownPairing", `is not in ${scenario.month ?? "the scenario"}`));
  return notes;
}

function desksExist({ scenario, plan }: Placement): Note[] {
  const numbers = deskNumbers(scenario);
  return plan.assignments
    .filter(({ desk }) => !numbers.has(desk))
    .map(({ pairing, desk }) => about(pairing, "unknownDesk", `is on ${quote(desk)}, which is not a desk`));
}

function desksAreCleared({ scenario, scored, desks }: Placement): Note[] {
  const staffing = staffingOf(scenario);
  const headcounts = headcountsOf(scenario);
  return scored.flatMap((pairing, position) => {
    const desk = desks[position];
    if (desk === undefined || (pairing.pinned ? headcounts(pairing.service) : staffing(pairing))[desk] > 0) return [];
    const complaint = `is on ${quote(scenario.desks[desk].id)}, which has nobody cleared for ${quote(pairing.service)} on ${pairing.date}`;
    return [about(pairing.id, "notCleared", complaint)];
  });
}

function pinsStay({ scenario, plan, moves }: Placement): Note[] {
  const gone = new Set([...moves.map(({ pairing }) => pairing), ...(plan.heldBack ?? [])]);
  return monthPairings(scenario)
    .filter(({ id, pinned }) => pinned && gone.has(id))
    .map(({ id, desk }) => about(id, "pinned", `is pinned to ${quote(desk)} but is not there`));
}

function movesWithinLimit({ scenario: { maxMoves = Infinity }, moves }: Placement): Note[] {
  if (moves.length <= maxMoves) return [];
  const detail = `The plan moves ${counted(moves.length, "pairing")}, and \`maxMoves\` is ${maxMoves}.`;
  return [{ code: "maxMoves", detail, ids: moves.map(({ pairing }) => pairing) }];
}

function heldBackAsAsked({ scenario, plan }: Placement): Note[] {
  const { early, extra } = holdBackRule(scenario);
  const held = new Set(plan.heldBack);
  const notes = early
    .filter(({ id }) => !held.has(id))
    .map(({ id }) => about(id, "holdBack", `is before ${scenario.holdBack?.before} but is not held back`));
  if (held.size === early.length + extra) return notes;
  const detail = `The plan holds back ${counted(held.size, "pairing")}, and the scenario asks for ${early.length + extra}.`;
  return [...notes, { code: "holdBack", detail, ids: [] }];
}

const RULES = [everyPairingOnce, desksExist, desksAreCleared, pinsStay, movesWithinLimit, heldBackAsAsked];

/** Scores any split from scratch and names each rule that it breaks. */
export function evaluate(scenario: CrewScenario, plan: CrewPlan): Scoring<CrewMetrics> {
  const placement = place(scenario, plan);
  const metrics = metricsOf(placement);
  const unfairness = sum(metrics.criteria, ({ weight, imbalance }) => weight * imbalance);
  return {
    objective: unfairness + metrics.moved * (scenario.moveCost ?? 0),
    metrics,
    violations: RULES.flatMap((rule) => rule(placement)),
  };
}
