import type { SearchContext } from "../kind.ts";
import { ea1 } from "./ea1.ts";
import { cheapest, ea2 } from "./ea2.ts";
import { compile } from "./model.ts";
import { Reporter } from "./reporter.ts";
import type { CrewDetails } from "./result-schema.ts";
import type { CrewPlan, CrewScenario } from "./schema.ts";

/** Runs the chosen algorithm in one lane. */
export async function search(scenario: CrewScenario, context: SearchContext<CrewPlan, CrewDetails>): Promise<void> {
  const model = compile(scenario);
  if (model.spareMoves < 0) {
    const detail = `${model.stranded.length} pairing(s) cannot stay on their desks, but \`maxMoves\` is ${scenario.maxMoves}.`;
    context.proveInfeasible([{ code: "maxMoves", detail, ids: model.stranded.map(({ id }) => id) }]);
    return;
  }
  const reporter = new Reporter(model, context);
  switch (context.settings.algorithm) {
    case "ea2": {
      const tried = ea2(model);
      context.annotate({
        orders: tried.map(({ name, split }, index) => ({ order: index + 1, name, objective: split.cost })),
      });
      return reporter.offer(cheapest(tried.map(({ split }) => split)));
    }
    default:
      return reporter.offer(ea1(model, context.budget));
  }
}
