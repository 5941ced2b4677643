import type { Routes } from "../../model/index.ts";
import { OBJECTIVES } from "../parameters.ts";
import { buildProblem, type Caps } from "../problem.ts";
import { flownBy } from "../solution.ts";
import type { ThreadSearch } from "../thread-search.ts";
import type { Weights } from "./weights.ts";

const { escalation, tieEffort, leastTieWork } = OBJECTIVES;

/**
 * Among plans with the incumbent's objective, looks for the cheapest, and among those for the one that moves the fewest
 * flights from `reference`. All of that is one weighted sum, whose weights are set further apart whenever a plan
 * trades a higher criterion for a lower one.
 */
export function breakTies(search: ThreadSearch, reference: Routes | undefined, duals: Float64Array): void {
  const { incumbent, network, costProblem } = search;
  const { model } = network;
  const { objective } = model;
  const keeps = reference && flownBy(model.flights.count, reference);
  const maxWork = incumbent.proved ? (1 + tieEffort) * search.work + leastTieWork : Infinity;
  const unit = costProblem.granularity || 0.001;
  let delayMinute = objective === "totalDelay" ? unit * Math.ceil(costProblem.scale / unit) : 0;
  let change = reference ? unit : 0;
  const goesOn = (): boolean => search.work < maxWork && search.within(1);

  for (let traded = true; traded && incumbent.best && goesOn(); ) {
    const { score } = incumbent.best;
    if (objective === "cost" && score.changes === 0 && incumbent.proved) return;
    const caps: Caps = objective === "cost" || objective === "totalDelay" ? {} : { [objective]: score.objective };
    const weights: Weights = { cost: 1, delayMinute, change };
    const problem = buildProblem(network, weights, caps, keeps);
    // A heavy weight on delay must not drown the costs, which are what is left to decide.
    problem.scale = Math.sqrt(problem.scale * costProblem.scale);
    const solver = search.begin(problem, { duals });
    traded = false;
    while (!traded && !solver.solved && goesOn()) {
      const found = search.advance(solver);
      const best = incumbent.best.score;
      if (!found) continue;
      if (objective !== "cost" && found.objective > best.objective) delayMinute *= escalation;
      else if (found.cost > best.cost + unit / 2) change /= escalation;
      else continue;
      traded = true;
    }
  }
}
