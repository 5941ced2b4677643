import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { parseScenario } from "../../../parse.ts";
import { example } from "../../../testing/examples.ts";
import { evaluate } from "../evaluate/index.ts";
import { scenarioSchema } from "../schema.ts";
import { bruteForce } from "./brute-force.ts";
import { aircraft, flight, scenarioWith } from "./build.ts";
import { tinyCases } from "./cases.ts";
import { FEATURES, tinyScenario } from "./generate.ts";
import { mutateWholePlan } from "./mutate-plan.ts";

test("the paper's example ends at 14, with no ferry", () => {
  const paper = example("fleet-paper-2018");
  const best = bruteForce(paper);
  expect(best.objective).toBe(14);
  expect(evaluate(paper, best.plan)).toMatchObject({ objective: 14, violations: [], metrics: { ferries: 0 } });
});

test("tiny scenarios are valid and between them use every field", () => {
  const scenarios = range(200).map((seed) => parseScenario(tinyScenario(seed, { features: FEATURES })));
  const fieldsOf = (items) => [...new Set(items.flatMap(Object.keys))].sort();
  const inner = (schema) => (schema.shape ? schema : inner(schema.element ?? schema.valueType ?? schema.unwrap()));
  const expectAll = (items, schema) => expect(fieldsOf(items)).toEqual(fieldsOf([inner(schema).shape]));
  const entries = (items, list) => items.flatMap((item) => Object.values(item[list] ?? []));
  const { shape } = scenarioSchema;
  expectAll(scenarios, scenarioSchema);
  expectAll(
    scenarios.flatMap(({ costs }) => costs ?? []),
    shape.costs,
  );
  expectAll(entries(entries(scenarios, "aircraft"), "unavailable"), shape.aircraft.element.shape.unavailable);
  const lists = [
    "aircraft",
    "flights",
    "airportLimits",
    "endPositions",
    "itineraries",
    "passengerClasses",
    "otherServices",
    "duties",
  ];
  for (const list of lists) expectAll(entries(scenarios, list), shape[list]);
});

test.each([
  { features: [], count: 100, shows: ({ ferries }) => ferries > 0 },
  { features: ["fields"], count: 60, shows: ({ cost }) => cost < 0 },
  { features: ["movedSlots"], count: 30, shows: ({ movedSlots }) => movedSlots > 0 },
  { features: ["passengers"], count: 30, shows: ({ rebookedPassengers }) => rebookedPassengers > 0 },
  { features: ["extraFlights"], count: 30, shows: (_, { legs }) => legs.some(({ id }) => id) },
  { features: ["crews"], count: 30, shows: ({ reliefCrews }) => reliefCrews > 0 },
  {
    features: FEATURES,
    count: 30,
    shows: ({ reliefCrews, rebookedPassengers }) => reliefCrews * rebookedPassengers > 0,
  },
])(
  "with $features, evaluate agrees with brute force, and a random walk finds no better plan",
  ({ features, count, shows }) => {
    let validNeighbours = 0;
    let shown = false;
    for (const { seed, scenario, optimum } of tinyCases(count, { features })) {
      if (!optimum) continue;
      const { objective, metrics, violations } = evaluate(scenario, optimum.plan);
      expect(violations, scenario.name).toEqual([]);
      expect(objective, scenario.name).toBeCloseTo(optimum.objective, 6);
      expect(metrics.cost, scenario.name).toBeCloseTo(optimum.cost, 6);
      shown ||= shows(metrics, optimum.plan);
      const random = new Random(seed);
      let { plan } = optimum;
      for (const _ of range(40)) {
        const next = mutateWholePlan(scenario, plan, random);
        const scoring = evaluate(scenario, next);
        if (scoring.violations.length > 0) continue;
        expect(scoring.objective - objective || scoring.metrics.cost - metrics.cost, scenario.name).toBeGreaterThan(
          -1e-6,
        );
        plan = next;
        validNeighbours++;
      }
    }
    expect(shown).toBe(true);
    expect(validNeighbours).toBeGreaterThan(2 * count);
  },
);

test("a flight leaves later than it could, for the passengers of a late one", () => {
  const scenario = scenarioWith({
    maxAddedDelayMinutes: 40,
    aircraft: [aircraft("T1"), aircraft("T2", { type: "L", airport: "B" })],
    flights: [flight("F1", "AB", 0, { delayMinutes: 30 }), flight("F2", "BC", 100, { aircraft: "T2" })],
    itineraries: [{ id: "I1", passengers: 2, flights: ["F1", "F2"] }],
  });
  expect(bruteForce(scenario)).toMatchObject({
    cost: 20 * 20 + 2 * 20,
    plan: { legs: [{ departure: 30 }, { departure: 120 }] },
  });
});
