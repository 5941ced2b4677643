import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { Budget } from "../../../run/budget.ts";
import { baselineRoutes } from "../baseline.ts";
import { compile } from "../model/compile.ts";
import { aircraft, flight, scenarioWith } from "../testing/build.ts";
import { Improver } from "./improver.ts";
import { LARGE } from "./neighbourhood.ts";
import { buildNetwork } from "./network.ts";
import { Pricer } from "./pricer.ts";
import { buildProblem } from "./problem.ts";
import { salvage } from "./state.ts";

// The bound and the other neighbourhoods get their turns by the work done, and `maxIterations` by the iterations.
test("a step counts as work even when the relaxation has settled every route", () => {
  const fleet = range(LARGE + 1).map((index) => aircraft(`T${index}`));
  const flights = fleet.map(({ id }) => flight(`F${id}`, "AB", 0, { aircraft: id, pinned: true }));
  const model = compile(scenarioWith({ aircraft: fleet, flights }));
  const problem = buildProblem(buildNetwork(model), { ...model.costs, change: 0 });
  const budget = new Budget({ deadline: Infinity });
  const pricer = new Pricer(problem, budget);
  const improver = new Improver({ problem, budget, pricer, random: new Random(1) });
  const state = salvage(problem, baselineRoutes(model));
  const wishes = state.columns.map((column) => [{ column, weight: 1 }]);
  for (const _ of range(3)) {
    const [work, iterations] = [pricer.work, budget.iterations];
    improver.step(state, { prices: new Float64Array(problem.network.rows.cells), wishes, ripe: true });
    expect(pricer.work).toBeGreaterThan(work);
    expect(budget.iterations).toBeGreaterThan(iterations);
  }
});
