import { formatGap, formatNumber, printable } from "./common/format.ts";
import { kindOf, type Result, type Scenario } from "./kinds/index.ts";

function headline({ status, objective, bound, gap }: Result): string {
  if (objective === null) return status === "infeasible" ? "no plan exists" : "no plan found";
  if (status === "optimal") return `objective ${formatNumber(objective)}, proved optimal`;
  const proof =
    bound === null || gap === null ? "" : `, within ${formatGap(gap)} of optimal (bound ${formatNumber(bound)})`;
  return `objective ${formatNumber(objective)}${proof}`;
}

/** A result as a person wants to read it on a terminal. */
export function summarize(scenario: Scenario, result: Result): string {
  const title = scenario.name === undefined ? scenario.kind : `${scenario.name} (${scenario.kind})`;
  const stopped = result.stopReason === "cancelled" ? ", cancelled" : "";
  return [
    `${title}: ${headline(result)} [${result.algorithm}, ${formatNumber(result.seconds)} s${stopped}]`,
    ...(result.objective === null ? [] : kindOf(scenario).summarize(scenario, result)).map((line) => `  ${line}`),
    ...result.reasons.map(({ detail }) => `  Reason: ${detail}`),
    ...result.warnings.map(({ detail }) => `  Warning: ${detail}`),
  ]
    .map(printable)
    .join("\n");
}
