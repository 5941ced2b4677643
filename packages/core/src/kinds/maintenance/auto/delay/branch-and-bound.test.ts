import { describe, expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { compile } from "../../model/index.ts";
import { leastDelay } from "../../testing/brute-force.ts";
import { tinyShiftScenario, tinyTimedScenario } from "../../testing/generate.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import { firstPlans } from "./construct.ts";
import { buildGrid } from "./grid.ts";
import { Incumbent } from "./incumbent.ts";
import { shiftConflicts } from "./overtime.ts";
import { buildProblem } from "./problem.ts";
import { solveBySubsets } from "./subsets.ts";

/**
 * Tiny cases with their optima, each with a poor plan: beside an optimal one, a bound that is too high could not show.
 */
function* poorlyPlanned(generate) {
  for (const seed of range(400)) {
    const scenario = generate(seed);
    const model = compile(scenario);
    if (model.hallViolators.length > 0) continue;
    const problem = buildProblem(model);
    const optimum = (leastDelay(scenario) ?? Infinity) - problem.fixedCost;
    if (shiftConflicts(scenario, problem).length > 0) {
      expect(optimum, scenario.name).toBe(Infinity);
      continue;
    }
    const incumbent = new Incumbent(problem);
    incumbent.consider(firstPlans(problem, model)[0].map((jobs) => jobs.toReversed()));
    if (incumbent.cost > optimum + 1e-6 || !incumbent.valid) yield { name: scenario.name, problem, incumbent, optimum };
  }
}

describe.each([tinyTimedScenario, tinyShiftScenario])("against brute force on %o", (generate) => {
  test("the bound never passes the optimum, and on an exact grid branch and bound alone reaches it", () => {
    const seen = { exact: 0, rounded: 0 };
    for (const { name, problem, incumbent, optimum } of poorlyPlanned(generate)) {
      const { exact } = buildGrid(problem, incumbent.sequences);
      const tree = new BranchAndBound(problem, incumbent);
      let steps = 0;
      for (const _ of tree.run()) if (!exact && ++steps === 40) break;
      expect(tree.bound, name).toBeLessThanOrEqual(optimum + 1e-6);
      if (exact && optimum === Infinity) expect(tree.bound, name).toBeGreaterThanOrEqual(problem.overtimeCost);
      else if (exact) expect([tree.bound, incumbent.cost], name).toEqual(Array(2).fill(expect.closeTo(optimum, 5)));
      seen[exact ? "exact" : "rounded"]++;
    }
    expect(seen.exact).toBeGreaterThan(70);
    expect(seen.rounded).toBeGreaterThan(10);
  });

  test("dynamic programming over subsets finds the optimum", () => {
    for (const { name, problem, incumbent, optimum } of poorlyPlanned(generate)) {
      Array.from(solveBySubsets(problem, incumbent));
      expect(incumbent.valid ? incumbent.cost : Infinity, name).toBeCloseTo(optimum, 5);
    }
  });
});
