import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Budget } from "../../../run/budget.ts";
import { example } from "../../../testing/examples.ts";
import { findConflicts } from "../conflicts/index.ts";
import { evaluate } from "../evaluate/index.ts";
import { compile } from "../model/compile.ts";
import { toPlan } from "../model/plan.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { aircraft, flight, scenarioWith } from "../testing/build.ts";
import { crowdedHub } from "../testing/crowded-hub.ts";
import { tinyScenario } from "../testing/generate.ts";
import { exchangeFlights } from "./ac.ts";
import { assignFlights } from "./ap.ts";
import { FlightOrder } from "./flight-order.ts";
import { searchAp, searchApAc } from "./index.ts";
import { Router } from "./router.ts";
import { Schedule } from "./schedule.ts";

const unlimited = (maxIterations) => new Budget({ deadline: Infinity, maxIterations });

/** Runs an algorithm on this thread, and scores its last offer. */
function run(search, scenario, { k, maxIterations } = {}) {
  const outcome = { warnings: [] };
  search(compile(scenario), {
    settings: { k, algorithm: "ap" },
    budget: unlimited(maxIterations),
    offer: (build) => Object.assign(outcome, { plan: build() }, evaluate(scenario, build())),
    warn: ({ code }) => outcome.warnings.push(code),
    explainFailure: (reasons) => Object.assign(outcome, { reasons }),
  });
  return outcome;
}

test("the paper's example ends at its 17 with k = 1", () => {
  const paper = example("fleet-paper-2018");
  expect(run(searchAp, paper, { k: 1 })).toMatchObject({ objective: 17, violations: [], warnings: [] });
  expect(run(searchApAc, paper, { k: 1 }).objective).toBeLessThanOrEqual(17);
});

test("the beam holds J^k partial schedules", () => {
  const router = new Router(compile(example("fleet-paper-2018")));
  expect([1, 2, 3].map((k) => assignFlights(router, unlimited(), k, 1).schedules.length)).toEqual([3, 9, 27]);
});

test("a flight whose airport no aircraft is near waits for a later one", () => {
  const flights = [flight("far", "BA", 0), flight("near", "AC", 30)];
  const model = compile(scenarioWith({ flights, ferries: [{ from: "A", to: "B", minutes: 31 }] }));
  const router = new Router(model);
  expect(model.flights.ids[new FlightOrder(router).next(router.starts)]).toBe("near");
});

test("an aircraft that is elsewhere is ferried by the shortest path", () => {
  const ferries = [
    { from: "A", to: "C", minutes: 71 },
    { from: "A", to: "B", minutes: 30 },
    { from: "B", to: "C", minutes: 30 },
  ];
  const stops = (turnMinutes) => {
    const fields = { aircraft: [aircraft("T1", { turnMinutes })], flights: [flight("F1", "CD", 0)], ferries };
    return run(searchAp, scenarioWith({ ...fields, objective: "makespan" })).plan.legs.map(({ to }) => to);
  };
  expect(stops(10)).toEqual(["B", "C", "D"]);
  expect(stops(12)).toEqual(["C", "D"]);
});

test("A_C improves on A_P on a disrupted day, and a tight budget narrows the beam and says so", () => {
  const day = crowdedHub();
  const alone = run(searchAp, day, { k: 1 });
  const exchanged = run(searchApAc, day, { k: 1, maxIterations: 100_000 });
  expect([alone, exchanged]).toMatchObject(range(2).map(() => ({ violations: [], warnings: [] })));
  expect(exchanged.objective).toBeLessThan(alone.objective);
  expect(run(searchAp, day, { k: 9, maxIterations: 2000 })).toMatchObject({
    violations: [],
    warnings: ["beamNarrowed"],
  });
});

test("on tiny scenarios the plans are valid, never below the optimum, and mostly at it", () => {
  const totals = { feasible: 0, found: 0, optimal: 0 };
  for (const seed of range(200)) {
    const scenario = tinyScenario(seed);
    const best = bruteForce(scenario);
    const [alone, exchanged] = [searchAp, searchApAc].map((search) => run(search, scenario));
    for (const { plan, objective, violations, reasons } of [alone, exchanged]) {
      if (plan) expect([violations, objective >= best.objective], scenario.name).toEqual([[], true]);
      else expect(reasons.length, scenario.name).toBeGreaterThan(1);
    }
    if (alone.plan) expect(exchanged.objective, scenario.name).toBeLessThanOrEqual(alone.objective);
    if (best) totals.feasible++;
    if (exchanged.plan) totals.found++;
    if (best && exchanged.objective === best.objective) totals.optimal++;
  }
  expect(totals.found / totals.feasible).toBeGreaterThan(0.95);
  expect(totals.optimal / totals.feasible).toBeGreaterThan(0.8);
});

test("the incremental ranks of A_P and A_C equal the score from scratch", () => {
  let exchanges = 0;
  for (const seed of range(500)) {
    const scenario = tinyScenario(seed, { aircraft: 5, flights: 14 });
    const model = compile(scenario);
    if (findConflicts(model).length > 0) continue;
    const router = new Router(model);
    const scoringOf = (schedule) => evaluate(scenario, toPlan(model, schedule.routes()));
    const expectAgreement = (schedule) => {
      const { objective, metrics, violations } = scoringOf(schedule);
      const value = model.objective === "cost" ? 0 : objective;
      expect([schedule.cost, schedule.value, schedule.violations > 0], scenario.name).toEqual([
        metrics.cost,
        value,
        violations.length > 0,
      ]);
    };
    const partial = assignFlights(router, unlimited(), 1, 1).schedules.at(-1);
    const schedule = new Schedule(router, partial.states, partial.traffic.copy());
    if (schedule.states.every((state, index) => state === partial.states[index])) {
      const { cost, missingAircraft } = scoringOf(schedule).metrics;
      expect([partial.cost, partial.value]).toEqual([
        cost - missingAircraft * model.costs.missingAircraft,
        schedule.value,
      ]);
    }
    expectAgreement(schedule);
    expectAgreement(schedule.withSlotsFirst());
    exchangeFlights(schedule, unlimited(), () => {
      exchanges++;
      expectAgreement(schedule);
    });
  }
  expect(exchanges).toBeGreaterThan(200);
});
