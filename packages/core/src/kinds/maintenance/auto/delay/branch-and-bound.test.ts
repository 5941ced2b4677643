import { expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { compile } from "../../model/index.ts";
import { leastDelay } from "../../testing/brute-force.ts";
import { tinyTimedScenario } from "../../testing/generate.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import { firstPlans } from "./construct.ts";
import { buildGrid } from "./grid.ts";
import { Incumbent } from "./incumbent.ts";
import { buildProblem } from "./problem.ts";

// Branch and bound gets a poor plan and no annealing: beside an optimal plan, a bound that is too high could not show.
test("the bound never passes brute force's optimum, and on an exact grid branch and bound alone reaches it", () => {
  const seen = { exact: 0, rounded: 0 };
  for (const seed of range(400)) {
    const scenario = tinyTimedScenario(seed);
    const model = compile(scenario);
    if (model.hallViolators.length > 0) continue;
    const problem = buildProblem(model);
    const optimum = leastDelay(scenario) - problem.fixedCost;
    const incumbent = new Incumbent(problem);
    incumbent.consider(firstPlans(problem, model)[0].map((jobs) => jobs.toReversed()));
    if (incumbent.cost < optimum + 1e-6) continue;

    const { exact } = buildGrid(problem, incumbent.sequences);
    const tree = new BranchAndBound(problem, incumbent);
    let steps = 0;
    for (const _ of tree.run()) if (!exact && ++steps === 40) break;
    expect(tree.bound, scenario.name).toBeLessThanOrEqual(optimum + 1e-6);
    if (exact) expect([tree.bound, incumbent.cost], scenario.name).toEqual(Array(2).fill(expect.closeTo(optimum, 5)));
    seen[exact ? "exact" : "rounded"]++;
  }
  expect(seen.exact).toBeGreaterThan(80);
  expect(seen.rounded).toBeGreaterThan(15);
});
