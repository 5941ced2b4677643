import type { MonthlyRuns } from "../../kind.ts";
import type { CrewPlan, CrewScenario } from "../schema.ts";
import { monthAbsences, monthAttendants, monthPairings } from "../terms/index.ts";

/** Under the default criteria, enough to keep a pairing in place unless moving it evens out a group. */
export const DEFAULT_MOVE_COST = 0.05;

/** The scenario with each unpinned pairing where a plan left it: on its desk there, or on none if held back. */
export function continueFrom(scenario: CrewScenario, plan: CrewPlan): CrewScenario {
  const deskOf = new Map<string, string | undefined>(plan.assignments.map(({ pairing, desk }) => [pairing, desk]));
  for (const pairing of plan.heldBack ?? []) deskOf.set(pairing, undefined);
  const pairings = scenario.pairings.map((pairing) =>
    pairing.pinned || !deskOf.has(pairing.id) ? pairing : { ...pairing, desk: deskOf.get(pairing.id) },
  );
  return { ...scenario, pairings };
}

function byId(one: { id: string }, other: { id: string }): number {
  return one.id < other.id ? -1 : 1;
}

/**
 * All that bears on the split of a scenario's month once a plan for it exists. Left out are the name, other months,
 * the order of the rows, and the desks of unpinned pairings, which `continueFrom` replaces.
 */
export function monthData(scenario: CrewScenario): object {
  const desks = scenario.desks.map((desk) => {
    const absences = monthAbsences(scenario, desk)
      .map((absence) => JSON.stringify(absence))
      .sort();
    return { id: desk.id, attendants: monthAttendants(scenario, desk), ...(absences.length > 0 && { absences }) };
  });
  const pairings = monthPairings(scenario).map(({ desk, pinned, ...facts }) => ({
    ...facts,
    pin: pinned ? desk : null,
  }));
  return { ...scenario, name: undefined, desks: desks.sort(byId), pairings: pairings.sort(byId) };
}

function whyEmpty(scenario: CrewScenario): string | undefined {
  if (monthPairings(scenario).length > 0) return undefined;
  return `The scenario has no pairings${scenario.month === undefined ? "" : ` in ${scenario.month}`}, so nothing was solved.`;
}

/** What a schedule does with a crew scenario. */
export const monthlyRuns: MonthlyRuns<CrewScenario, CrewPlan> = {
  defaultMoveCost: DEFAULT_MOVE_COST,
  withSettings: (scenario, month, moveCost, maxMoves = scenario.maxMoves) => ({
    ...scenario,
    month,
    moveCost,
    maxMoves,
  }),
  monthOf: ({ month }) => month,
  whyEmpty,
  monthData,
  continueFrom,
};
