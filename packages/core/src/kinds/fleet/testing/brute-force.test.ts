import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { parseScenario } from "../../../parse.ts";
import { example } from "../../../testing/examples.ts";
import { evaluate } from "../evaluate/index.ts";
import { scenarioSchema } from "../schema.ts";
import { bruteForce } from "./brute-force.ts";
import { tinyScenario } from "./generate.ts";
import { mutatePlan } from "./mutate-plan.ts";

test("the paper's example ends at 14, with no ferry", () => {
  const paper = example("fleet-paper-2018");
  const best = bruteForce(paper);
  expect(best.objective).toBe(14);
  expect(evaluate(paper, best.plan)).toMatchObject({ objective: 14, violations: [], metrics: { ferries: 0 } });
});

test("tiny scenarios are valid and between them use every field", () => {
  const scenarios = range(200).map((seed) => parseScenario(tinyScenario(seed)));
  const fieldsOf = (items) => [...new Set(items.flatMap(Object.keys))].sort();
  const { shape } = scenarioSchema;
  expect(fieldsOf(scenarios)).toEqual(fieldsOf([shape]));
  for (const [list, schema] of [
    ["aircraft", shape.aircraft],
    ["flights", shape.flights],
    ["airportLimits", shape.airportLimits.unwrap()],
  ])
    expect(fieldsOf(scenarios.flatMap((scenario) => scenario[list] ?? []))).toEqual(fieldsOf([schema.element.shape]));
});

test("evaluate agrees with brute force on its plan, and a random walk among valid plans finds none better", () => {
  let validNeighbours = 0;
  for (const seed of range(200)) {
    const scenario = tinyScenario(seed);
    const best = bruteForce(scenario);
    if (!best) continue;
    const { objective, cost } = best;
    expect(evaluate(scenario, best.plan), scenario.name).toMatchObject({
      objective,
      metrics: { cost },
      violations: [],
    });
    const random = new Random(seed);
    let { plan } = best;
    for (const _ of range(40)) {
      const next = mutatePlan(scenario, plan, random);
      const scoring = evaluate(scenario, next);
      if (scoring.violations.length > 0) continue;
      expect(scoring.objective - objective || scoring.metrics.cost - cost, scenario.name).toBeGreaterThanOrEqual(0);
      plan = next;
      validNeighbours++;
    }
  }
  expect(validNeighbours).toBeGreaterThan(500);
});
