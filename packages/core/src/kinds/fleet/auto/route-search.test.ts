import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { example } from "../../../testing/examples.ts";
import { evaluate } from "../evaluate/index.ts";
import { compile } from "../model/compile.ts";
import { fromPlan } from "../model/plan.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { tinyScenario } from "../testing/generate.ts";
import { keepsRules, pricedValue, toColumn } from "./column.ts";
import { buildNetwork } from "./network.ts";
import { Outlook } from "./outlook.ts";
import { buildProblem } from "./problem.ts";
import { RouteSearch } from "./route-search.ts";
import { salvage } from "./state.ts";
import { TimeGrid } from "./time-grid.ts";
import { Timetable } from "./timetable.ts";

function problemOf(scenario) {
  const model = compile(scenario);
  return buildProblem(buildNetwork(model), { ...model.costs, change: 0 });
}

function randomPrices({ network: { rows } }, random, size) {
  const prices = new Float64Array(rows.cells);
  for (const row of range(rows.count)) {
    const window = row >= rows.firstWindow && row < rows.firstEnd;
    if (window) prices[row] = rows.target[row] === 0 ? Infinity : random.below(2) * random.next() * size;
    else prices[row] = -size * random.next();
  }
  return prices;
}

/** An exact search with an outlook on a grid of `step` minutes, or with one that prunes nothing. */
function bestRoute(problem, aircraft, prices, step) {
  const airports = Int32Array.from(problem.network.model.airports.keys());
  const table = new Timetable(problem, problem.network.groupOf[aircraft], prices);
  const outlook = new Outlook(problem, new TimeGrid(problem, step ?? 60));
  if (step) {
    outlook.grid.readTolls(prices, airports);
    outlook.compute(problem, table, prices, airports, problem.scale);
  } else {
    for (const bounds of [outlook.rest, outlook.restByFerry, outlook.leastRest]) bounds.fill(-Infinity);
  }
  const search = new RouteSearch(problem);
  const legs = search.run({ aircraft, prices, table, outlook, exact: true, toBeat: Infinity });
  return { legs, value: search.value };
}

test("at any prices a search scores its route truly, and no route of the optimum beats it", () => {
  let compared = 0;
  for (const seed of range(300)) {
    const scenario = tinyScenario(seed, { objective: "cost" });
    const optimum = bruteForce(scenario);
    if (!optimum) continue;
    const problem = problemOf(scenario);
    const state = salvage(problem, fromPlan(problem.network.model, optimum.plan));
    expect(state.value, `seed ${seed}`).toBeCloseTo(evaluate(scenario, optimum.plan).objective, 6);
    const prices = randomPrices(problem, new Random(seed), 3 * problem.scale);
    for (const known of state.columns) {
      const { legs, value } = bestRoute(problem, known.aircraft, prices, 5);
      const found = toColumn(problem, known.aircraft, legs);
      // A route that repeats a flight is never chosen, and may be longer than `maxFlights`.
      expect(found.repeats || keepsRules(problem, known.aircraft, legs), `seed ${seed}`).toBe(true);
      expect(value, `seed ${seed}`).toBeCloseTo(pricedValue(found, prices), 6);
      expect(value, `seed ${seed}`).toBeLessThanOrEqual(pricedValue(known, prices) + 1e-6);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(300);
});

test("the outlook prunes no best route of a whole day, however coarse its grid", () => {
  const day = example("fleet-disrupted-day");
  for (const seed of range(6)) {
    const random = new Random(seed);
    const flights = day.flights.map((flight) => ({
      ...flight,
      delayMinutes: random.below(25),
      turnMinutes: random.below(4) === 0 ? random.between(10, 70) : undefined,
    }));
    const problem = problemOf({ ...day, flights });
    const prices = randomPrices(problem, random, random.pick([2000, 10_000, 40_000]));
    for (const aircraft of day.aircraft.keys()) {
      const unpruned = bestRoute(problem, aircraft, prices).value;
      for (const step of [5, 23]) expect(bestRoute(problem, aircraft, prices, step).value).toBeCloseTo(unpruned, 6);
    }
  }
});
