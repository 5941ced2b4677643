import { formatNumber } from "../../../common/format.ts";
import type { SearchContext } from "../../kind.ts";
import type { Model } from "../model/index.ts";
import { inPriorityOrder, toPlan } from "../model/rounds.ts";
import type { MaintenancePlan } from "../schema.ts";
import { priorityOf } from "../terms.ts";
import { Enumeration, type Outcome } from "./enumerate.ts";
import { cellMultipliers } from "./multipliers.ts";
import { buildProgram, MAX_VARIABLES, type Program, workloadsOf } from "./program.ts";

/**
 * The paper's estimate ignores the aircraft that are not placed yet, which is hopeless when many of them must miss
 * their priorities. So after this many splits the enumeration starts again on reduced costs.
 */
const SPLITS_AS_PUBLISHED = 100_000;

/** `enumeration`, for a scenario in which all can be served. */
export function searchEnumeration(model: Model, context: SearchContext<MaintenancePlan>): void {
  const { scenario } = model;
  const priorities = scenario.aircraft.map(priorityOf);
  const program = buildProgram(model, priorities);
  const explain = (code: string, cause: string): void =>
    context.explainFailure([{ code, detail: `${cause} A plan exists: "auto" finds the best one.`, ids: [] }]);
  if (!program) {
    explain("tooLarge", `The enumeration would have more than ${formatNumber(MAX_VARIABLES)} variables.`);
    return;
  }
  explain("noPlanFound", "The enumeration ended before it reached a plan.");
  const { budget, settings } = context;

  /** @returns whether it has proved a plan optimal */
  function enumerate(current: Program, maxSplits: number): boolean {
    const announce = ({ ones, bound }: Outcome): void => {
      const queues = ones && inPriorityOrder(workloadsOf(current, ones), priorities, model.started);
      if (queues) context.offer(() => toPlan(scenario, queues));
      context.proveBound(bound);
    };
    const outcome = new Enumeration(current, budget, { maxSplits }).run(announce);
    announce(outcome);
    return outcome.bound === outcome.cost;
  }

  const maxSplits = settings.maxIterations ?? Infinity;
  if (enumerate(program, Math.min(SPLITS_AS_PUBLISHED, maxSplits)) || budget.exhausted()) return;
  const multipliers = cellMultipliers(model, priorities, () => budget.interrupted());
  enumerate(buildProgram(model, priorities, multipliers) as Program, maxSplits);
}
