import { expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import { evaluate } from "../../evaluate/index.ts";
import { compile } from "../../model/compile.ts";
import { fromPlan } from "../../model/plan.ts";
import { bruteForce } from "../../testing/brute-force.ts";
import { crowdedHub } from "../../testing/crowded-hub.ts";
import { tinyScenario } from "../../testing/generate.ts";
import { keepsRules, reducedCost, toColumn } from "../master/column.ts";
import { buildNetwork } from "../network.ts";
import { COST_WEIGHTS } from "../objectives/weights.ts";
import { buildProblem } from "../problem.ts";
import { keepValid } from "../solution.ts";
import { CompletionBounds } from "./completion-bounds.ts";
import { RouteSearch } from "./route-search.ts";
import { TimeGrid } from "./time-grid.ts";
import { Timetable } from "./timetable.ts";

function problemOf(scenario) {
  const model = compile(scenario);
  return buildProblem(buildNetwork(model), COST_WEIGHTS);
}

function randomDuals({ network: { rows } }, random, size) {
  const duals = new Float64Array(rows.cells);
  for (const row of range(rows.count)) {
    const window = rows.capacity.has(row);
    if (window) duals[row] = rows.target[row] === 0 ? Infinity : random.below(2) * random.next() * size;
    else duals[row] = -size * random.next();
  }
  return duals;
}

/** An exact search with completion bounds on a grid of `step` minutes, or with ones that prune nothing. */
function bestRoute(problem, aircraft, duals, step) {
  const airports = Int32Array.from(problem.network.model.airports.keys());
  const table = new Timetable(problem, problem.network.groupOf[aircraft], duals);
  const bounds = new CompletionBounds(problem, new TimeGrid(problem, step ?? 60));
  if (step) {
    bounds.grid.readDuals(duals, airports);
    bounds.compute(problem, table, duals, airports, problem.scale);
  } else {
    for (const table of [bounds.costToGo, bounds.costToGoByFerry, bounds.leastCostToGo]) table.fill(-Infinity);
  }
  const search = new RouteSearch(problem);
  const legs = search.run({ aircraft, duals, table, bounds, exact: true, cutoff: Infinity });
  return { legs, value: search.value };
}

test("at any duals a search scores its route truly, and no route of the optimum is cheaper", () => {
  let compared = 0;
  for (const seed of range(300)) {
    const scenario = tinyScenario(seed, { objective: "cost" });
    const optimum = bruteForce(scenario);
    if (!optimum) continue;
    const problem = problemOf(scenario);
    const solution = keepValid(problem, { routes: fromPlan(problem.network.model, optimum.plan) });
    expect(solution.value, `seed ${seed}`).toBeCloseTo(evaluate(scenario, optimum.plan).objective, 6);
    const duals = randomDuals(problem, new Random(seed), 3 * problem.scale);
    for (const known of solution.columns) {
      const { legs, value } = bestRoute(problem, known.aircraft, duals, 5);
      const found = toColumn(problem, known.aircraft, legs);
      // A route that repeats a flight is never chosen, and may be longer than `maxFlights`.
      expect(found.repeats || keepsRules(problem, known.aircraft, legs), `seed ${seed}`).toBe(true);
      expect(value, `seed ${seed}`).toBeCloseTo(reducedCost(found, duals), 6);
      expect(value, `seed ${seed}`).toBeLessThanOrEqual(reducedCost(known, duals) + 1e-6);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(300);
});

test("the completion bounds prune no best route of a whole day, however coarse their grid", () => {
  const day = crowdedHub();
  for (const seed of range(6)) {
    const random = new Random(seed);
    const flights = day.flights.map((flight) => ({
      ...flight,
      delayMinutes: random.below(25),
      turnMinutes: random.below(4) === 0 ? random.between(10, 70) : undefined,
    }));
    const problem = problemOf({ ...day, flights });
    const duals = randomDuals(problem, random, random.pick([2000, 10_000, 40_000]));
    for (const aircraft of day.aircraft.keys()) {
      const unpruned = bestRoute(problem, aircraft, duals).value;
      for (const step of [5, 23]) expect(bestRoute(problem, aircraft, duals, step).value).toBeCloseTo(unpruned, 6);
    }
  }
});
