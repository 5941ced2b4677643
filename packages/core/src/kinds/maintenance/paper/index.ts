import { formatNumber } from "../../../common/format.ts";
import type { SearchContext } from "../../kind.ts";
import type { Model } from "../model/index.ts";
import { inPriorityOrder, toPlan } from "../model/rounds.ts";
import type { MaintenancePlan } from "../schema.ts";
import { priorityOf } from "../terms.ts";
import { Enumeration, type Outcome } from "./enumerate.ts";
import { buildProgram, MAX_VARIABLES, workloadsOf } from "./program.ts";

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
  explain("noPlanFound", "The enumeration ended before it reached a plan; it suits about a dozen aircraft.");
  const announce = ({ ones, bound }: Outcome): void => {
    if (ones) context.offer(() => toPlan(scenario, inPriorityOrder(workloadsOf(program, ones), priorities)));
    context.proveBound(bound);
  };
  announce(new Enumeration(program, context.budget, { maxSplits: context.settings.maxIterations }).run(announce));
}
