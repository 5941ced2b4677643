import { balanceTable } from "./evaluate/balance.ts";
import { place } from "./evaluate/placement.ts";
import type { CrewDetails } from "./result-schema.ts";
import { type CrewPlan, type CrewScenario, DEFAULT_CRITERIA } from "./schema.ts";
import { criteriaOf } from "./terms/groups.ts";

/** A valid plan's moves, and a table for each criterion. Planners always ask for the default ones, so those follow. */
export function describe(scenario: CrewScenario, plan: CrewPlan): Pick<CrewDetails, "balance" | "moves"> {
  const placement = place(scenario, plan);
  const criteria = criteriaOf(scenario);
  const uncovered = DEFAULT_CRITERIA.filter(
    ({ measure, by }) => !criteria.some((criterion) => criterion.measure === measure && criterion.by === by),
  );
  const balance = [...criteria, ...uncovered].map((criterion) => balanceTable(placement, criterion));
  return { balance, moves: placement.moves };
}
