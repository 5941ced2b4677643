import { evaluate, type Options, type Scenario } from "@airside/core";
import { formatGap } from "@airside/core/common/format";
import { sum } from "@airside/core/common/lists";
import { measureSolve, printRow, shown } from "../measure.ts";

const HEADER = [
  "case",
  "reserves",
  "cost",
  "bound",
  "gap",
  "seconds",
  "relief crews",
  "without crews: relief crews",
  "cost",
  "valid",
];

/** Prints a table of `auto` with crews, beside what the crews would make of its plan for the same day without them. */
export async function compareCrews(scenarios: Scenario<"fleet">[], options: Options): Promise<void> {
  printRow(HEADER, true);
  for (const scenario of scenarios.filter(({ duties }) => duties)) {
    const { result } = await measureSolve(scenario, options);
    const alone = await measureSolve({ ...scenario, duties: undefined, reserves: undefined }, options);
    const crewed = alone.result.legs && evaluate(scenario, alone.result);
    printRow([
      scenario.name ?? "",
      shown(scenario.reserves && sum(scenario.reserves, ({ count }) => count)),
      result.objective === null ? result.status : shown(result.objective),
      shown(result.bound),
      result.gap === null ? "" : formatGap(result.gap),
      shown(Number(result.seconds.toFixed(1))),
      shown(result.metrics.reliefCrews),
      shown(crewed?.metrics.reliefCrews),
      shown(crewed?.objective),
      crewed?.valid ? "yes" : "no",
    ]);
  }
}
