import { expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import { Budget } from "../../../../run/budget.ts";
import { baselineRoutes } from "../../baseline.ts";
import { compile } from "../../model/compile.ts";
import { aircraft, flight, scenarioWith } from "../../testing/build.ts";
import { buildNetwork } from "../network.ts";
import { COST_WEIGHTS } from "../objectives/weights.ts";
import { NEIGHBOURHOODS } from "../parameters.ts";
import { Pricer } from "../pricing/pricer.ts";
import { buildProblem } from "../problem.ts";
import { keepValid } from "../solution.ts";
import { NeighbourhoodSearch } from "./neighbourhood-search.ts";

// The bound and the other neighbourhoods get their turns by the work done, and `maxIterations` by the iterations.
test("a step counts as work even when the relaxation has settled every route", () => {
  const fleet = range(NEIGHBOURHOODS.large + 1).map((index) => aircraft(`T${index}`));
  const flights = fleet.map(({ id }) => flight(`F${id}`, "AB", 0, { aircraft: id, pinned: true }));
  const model = compile(scenarioWith({ aircraft: fleet, flights }));
  const problem = buildProblem(buildNetwork(model), COST_WEIGHTS);
  const budget = new Budget({ deadline: Infinity });
  const pricer = new Pricer(problem, budget);
  const neighbourhoodSearch = new NeighbourhoodSearch({ problem, budget, pricer, random: new Random(1) });
  const solution = keepValid(problem, { routes: baselineRoutes(model) });
  const shares = solution.columns.map((column) => [{ column, weight: 1 }]);
  for (const _ of range(3)) {
    const [work, iterations] = [pricer.work, budget.iterations];
    neighbourhoodSearch.step(solution, {
      duals: new Float64Array(problem.network.rows.cells),
      shares,
      nearOptimal: true,
    });
    expect(pricer.work).toBeGreaterThan(work);
    expect(budget.iterations).toBeGreaterThan(iterations);
  }
});
