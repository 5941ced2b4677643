import type { SearchContext } from "../kind.ts";
import { searchAuto } from "./auto/index.ts";
import { Reporter } from "./model/incumbent.ts";
import { compile } from "./model/index.ts";
import { Split } from "./model/split.ts";
import { ea1 } from "./paper/ea1.ts";
import { cheapest, ea2 } from "./paper/ea2.ts";
import { searchMilp } from "./paper/milp.ts";
import { startingSplit } from "./paper/start.ts";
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
  if (model.pairings.length === 0) {
    reporter.offer(new Split(model));
    return reporter.proveBound(reporter.cost);
  }
  switch (context.settings.algorithm) {
    case "ea2": {
      const tried = ea2(model);
      context.annotate({
        orders: tried.map(({ name, split }, index) => ({ order: index + 1, name, objective: split.cost })),
      });
      return reporter.offer(cheapest(tried.map(({ split }) => split)));
    }
    case "ea1":
      return reporter.offer(ea1(model, context.budget));
    case "milp":
      return searchMilp(startingSplit(model, context.startFrom), reporter, context);
    default:
      return searchAuto(startingSplit(model, context.startFrom), reporter, context);
  }
}
