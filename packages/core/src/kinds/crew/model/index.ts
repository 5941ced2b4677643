import { entryOf, range } from "../../../common/lists.ts";
import type { CrewPlan, CrewScenario, Pairing } from "../schema.ts";
import { criteriaOf, groupsOf, measurer } from "../terms/groups.ts";
import { chooseHeldBack, holdBackRule } from "../terms/hold-back.ts";
import { deskNumbers, monthPairings, staffingOf } from "../terms/index.ts";

/** In place of a desk: the pairing has none yet, or none that it can stay on. */
export const NO_DESK = -1;

/**
 * A scenario in numbers. Only the pairings that have a choice of desk are numbered; the others are part of the
 * starting surpluses. A cell is one desk's part of one group, at `group * desks + desk`.
 */
export interface Model {
  scenario: CrewScenario;
  linear: boolean;
  desks: number;
  groups: number;
  pairings: Pairing[];
  /** At `pairing * desks + desk`: 1 if the desk has attendants for it on its date. */
  cleared: Uint8Array;
  /** The desk that a pairing must stay on in order not to count as moved. `NO_DESK` if its choice changes no count. */
  currentDesk: Int32Array;
  /** A pairing's entries run from `firstEntry[pairing]` to the next pairing's: one for each group that it adds to. */
  firstEntry: Int32Array;
  entryGroup: Int32Array;
  entryAmount: Float64Array;
  /** By cell: what it has less its fair share, before any numbered pairing is placed. */
  startSurplus: Float64Array;
  /** By cell: the weight of its squared or absolute surplus. */
  weight: Float64Array;
  /** By cell: what its weight would be under `squared`. */
  squaredWeight: Float64Array;
  /** By cell: its fair share. */
  share: Float64Array;
  moveCost: number;
  /** Pairings that cannot stay on their desks. */
  mustMove: Pairing[];
  /** How many more may move. Negative if no plan exists. */
  spareMoves: number;
  /** The desks of the pairings that have no choice. */
  fixed: Map<Pairing, number>;
  heldBack: Set<Pairing>;
  /** Whether other pairings could have been held back, so that a bound on the model is none on the scenario. */
  heldBackByChoice: boolean;
}

type Cells = Pick<
  Model,
  "groups" | "firstEntry" | "entryGroup" | "entryAmount" | "startSurplus" | "weight" | "squaredWeight" | "share"
>;

function buildCells(scenario: CrewScenario, open: Pairing[], fixed: Map<Pairing, number>): Cells {
  const scored = [...open, ...fixed.keys()];
  const fixedDesks = [...fixed.values()];
  const criteria = criteriaOf(scenario).filter((one) => one.weight !== 0);
  // A pairing is in at most one group of each criterion, so its entries start at `pairing * criteria.length` for now.
  const entryGroup = new Int32Array(open.length * criteria.length);
  const entryAmount = new Float64Array(entryGroup.length);
  const entries = new Int32Array(open.length);
  const startSurplus: number[] = [];
  const weight: number[] = [];
  const squaredWeight: number[] = [];
  const allShares: number[] = [];
  let group = 0;
  for (const criterion of criteria) {
    const amounts = scored.map(measurer(criterion.measure));
    const weightOf = (share: number, power: number): number =>
      share === 0 ? 0 : (criterion.weight ?? 1) / (criterion.scale === "units" ? 1 : share ** power);
    for (const { members, shares } of groupsOf(scenario, criterion, scored)) {
      for (const share of shares) {
        startSurplus.push(-share);
        weight.push(weightOf(share, scenario.objective === "linear" ? 1 : 2));
        squaredWeight.push(weightOf(share, 2));
        allShares.push(share);
      }
      for (const number of members) {
        if (number < open.length) {
          const entry = number * criteria.length + entries[number]++;
          entryGroup[entry] = group;
          entryAmount[entry] = amounts[number];
        } else startSurplus[group * shares.length + fixedDesks[number - open.length]] += amounts[number];
      }
      group++;
    }
  }
  const firstEntry = new Int32Array(open.length + 1);
  for (let pairing = 0, next = 0; pairing < open.length; pairing++) {
    for (let entry = pairing * criteria.length, end = entry + entries[pairing]; entry < end; entry++) {
      entryGroup[next] = entryGroup[entry];
      entryAmount[next++] = entryAmount[entry];
    }
    firstEntry[pairing + 1] = next;
  }
  return {
    groups: group,
    firstEntry,
    entryGroup: entryGroup.subarray(0, firstEntry[open.length]),
    entryAmount: entryAmount.subarray(0, firstEntry[open.length]),
    startSurplus: new Float64Array(startSurplus),
    weight: new Float64Array(weight),
    squaredWeight: new Float64Array(squaredWeight),
    share: new Float64Array(allShares),
  };
}

/** The desks that have any of this staff: as flags by desk, and as a list. */
interface Clearance {
  flags: Uint8Array;
  choices: number[];
}

function clearanceBy(staff: readonly number[]): Clearance {
  return { flags: Uint8Array.from(staff, Math.sign), choices: range(staff.length).filter((desk) => staff[desk] > 0) };
}

/** Turns a checked scenario into the form that the algorithms read. */
export function compile(scenario: CrewScenario): Model {
  const desks = scenario.desks.length;
  const rule = holdBackRule(scenario);
  const heldBack = chooseHeldBack(scenario, rule);
  const scored = monthPairings(scenario).filter((pairing) => !heldBack.has(pairing));
  const staffing = staffingOf(scenario);
  const numbers = deskNumbers(scenario);
  const clearances = new Map<readonly number[], Clearance>();
  const clearanceOf = (pairing: Pairing): Clearance => entryOf(clearances, staffing(pairing), clearanceBy);

  function currentDeskOf(pairing: Pairing): number {
    const number = numbers.get(pairing.desk) ?? NO_DESK;
    return pairing.pinned || staffing(pairing)[number] > 0 ? number : NO_DESK;
  }

  const mustMove = scored.filter((pairing) => pairing.desk !== undefined && currentDeskOf(pairing) === NO_DESK);
  const spareMoves = (scenario.maxMoves ?? Infinity) - mustMove.length;
  const fixed = new Map<Pairing, number>();
  for (const pairing of scored) {
    const currentDesk = currentDeskOf(pairing);
    const stays = currentDesk !== NO_DESK && (pairing.pinned || spareMoves === 0);
    const choices = stays ? [currentDesk] : clearanceOf(pairing).choices;
    if (choices.length === 1) fixed.set(pairing, choices[0]);
  }
  const pairings = scored.filter((pairing) => !fixed.has(pairing));
  const cleared = new Uint8Array(pairings.length * desks);
  for (const [number, pairing] of pairings.entries()) {
    cleared.set(clearanceOf(pairing).flags, number * desks);
  }
  return {
    scenario,
    linear: scenario.objective === "linear",
    desks,
    pairings,
    cleared,
    currentDesk: new Int32Array(pairings.map(currentDeskOf)),
    ...buildCells(scenario, pairings, fixed),
    moveCost: scenario.moveCost ?? 0,
    mustMove,
    spareMoves,
    fixed,
    heldBack,
    heldBackByChoice: rule.extra > 0 && rule.extra < rule.optional.length,
  };
}

/**
 * The model under `squared`, by which the paper's formula (2) chooses whatever scores the result. Under `linear` all
 * desks below their shares gain alike from a pairing, so a greedy choice would fill one desk after another.
 */
export function asSquared(model: Model): Model {
  return model.linear ? { ...model, linear: false, weight: model.squaredWeight } : model;
}

/** Whether leaving the current desk costs anything, or uses up anything. */
export function movesMatter({ moveCost, spareMoves }: Model): boolean {
  return moveCost > 0 || spareMoves < Infinity;
}

/** The plan in which each numbered pairing is on the desk that `deskOf` gives it. */
export function toPlan({ scenario, pairings, fixed, heldBack }: Model, deskOf: ArrayLike<number>): CrewPlan {
  const assignments: CrewPlan["assignments"] = [];
  // The numbered pairings are in the scenario's order.
  let next = 0;
  for (const pairing of scenario.pairings) {
    const desk = pairing === pairings[next] ? deskOf[next++] : fixed.get(pairing);
    if (desk !== undefined) assignments.push({ pairing: pairing.id, desk: scenario.desks[desk].id });
  }
  if (!scenario.holdBack) return { assignments };
  return { assignments, heldBack: scenario.pairings.filter((pairing) => heldBack.has(pairing)).map(({ id }) => id) };
}
