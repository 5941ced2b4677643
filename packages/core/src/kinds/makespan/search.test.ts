import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, solve, summarize } from "../../index.ts";
import { example } from "../../testing/examples.ts";
import { solveHere } from "../../testing/solve-here.ts";
import { bruteForce } from "./testing/brute-force.ts";
import { randomScenario, tinyScenarios } from "./testing/generate.ts";

const paper = example("makespan-paper-2020");

/** Nearly equal aircraft and long times: neither `auto` nor `milp` settles it within a test's life. */
const hard = {
  kind: "makespan",
  minutes: Array.from({ length: 12 }, (_, aircraft) =>
    Array.from({ length: 70 }, (_, flight) => 100_000 + ((flight ** 3 * 7919) % 90_001) + ((aircraft * flight) % 977)),
  ),
};

test.each(["auto", "milp"])("%s proves that the paper's example ends at 15", async (algorithm) => {
  const result = await solve(paper, { algorithm, timeLimitSeconds: 100 });
  expect(result).toMatchObject({ status: "optimal", objective: 15, bound: 15, warnings: [] });
  expect(evaluate(paper, result)).toMatchObject({ valid: true, objective: 15 });
  expect(summarize(paper, result)).toMatch(/10 flights on 3 of 3 aircraft.*\n.*Ends at\n.* 15\n/);
});

describe("against brute force over all assignments and orders", () => {
  test.each([
    ["auto", 300],
    ["milp", 50],
  ])("%s proves the optimum, or that there is no plan", async (algorithm, numRuns) => {
    const property = fc.asyncProperty(tinyScenarios, async (scenario) => {
      const optimum = bruteForce(scenario);
      const expected = optimum === Infinity ? { status: "infeasible" } : { status: "optimal", objective: optimum };
      expect(await solveHere(scenario, { algorithm, maxIterations: 100_000 })).toMatchObject(expected);
    });
    await fc.assert(property, { seed: 1, numRuns });
  });

  test("A_P without sifting is exact where releases are shared, and A_C never does harm", async () => {
    const property = fc.asyncProperty(tinyScenarios, async (scenario) => {
      const optimum = bruteForce(scenario);
      fc.pre(optimum < Infinity);
      const exhaustive = await solveHere(scenario, { algorithm: "ap", k: 7 });
      if (!Array.isArray(scenario.release?.[0])) expect(exhaustive.objective).toBe(optimum);
      expect(exhaustive.objective).toBeGreaterThanOrEqual(optimum);
      const ap = await solveHere(scenario, { algorithm: "ap", k: 1 });
      const both = await solveHere(scenario, { algorithm: "ap+ac", k: 1 });
      expect(both.objective ?? Infinity).toBeGreaterThanOrEqual(optimum);
      expect(both.objective ?? Infinity).toBeLessThanOrEqual(ap.objective ?? Infinity);
    });
    await fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

test("auto and milp prove the same optima on cases too large for brute force", async () => {
  let compared = 0;
  for (let seed = 0; seed < 10; seed++) {
    const scenario = randomScenario(seed, 13, 3);
    const auto = await solveHere(scenario, { maxIterations: 100 });
    const milp = await solveHere(scenario, { algorithm: "milp", maxIterations: 100 });
    expect(auto.status === "infeasible").toBe(milp.status === "infeasible");
    if (auto.status === "infeasible") continue;
    expect(auto.bound).toBeLessThanOrEqual(milp.objective);
    expect(milp.bound).toBeLessThanOrEqual(auto.objective);
    if (auto.status === "optimal" && milp.status === "optimal") compared++;
  }
  expect(compared).toBeGreaterThan(4);
});

describe("a scenario without a plan is explained", () => {
  const named = { kind: "makespan", aircraft: ["A", "B", "C"], flights: ["x", "y", "z"] };
  test.each([
    [
      "noAircraftAllowed",
      {
        minutes: [
          [1, null, 1],
          [1, null, 1],
          [1, null, 1],
        ],
      },
      ["y"],
      /flight y:/,
    ],
    [
      "maxFlightsTooLow",
      {
        minutes: [
          [1, 1, null],
          [null, 1, 1],
          [null, null, 1],
        ],
        maxFlights: [1, 0, 3],
      },
      ["A", "B"],
      /2 flights \(x and y\).*room for 1/,
    ],
    [
      "minFlightsTooHigh",
      {
        minutes: [
          [1, null, null],
          [1, null, null],
          [1, 1, 1],
        ],
        minFlights: [1, 1, 0],
      },
      ["A", "B"],
      /ask for 2 flights, but only 1 \(x\)/,
    ],
  ])("%s", async (code, fields, ids, detail) => {
    const { status, reasons } = await solveHere({ ...named, ...fields }, { algorithm: "ap" });
    expect(status).toBe("infeasible");
    expect(reasons).toEqual([{ code, ids, detail: expect.stringMatching(detail) }]);
  });
});

test("A_P says so when it runs into a limit though a plan exists", async () => {
  const minutes = [
    [1, 1, 1, 1],
    [9, 9, null, null],
  ];
  const scenario = { kind: "makespan", minutes, maxFlights: [2, 2] };
  const narrow = await solveHere(scenario, { algorithm: "ap+ac", k: 1 });
  expect(narrow).toMatchObject({ status: "unknown", reasons: [{ code: "beamDeadEnd" }] });
  expect(await solveHere(scenario, { algorithm: "ap+ac", k: 2 })).toMatchObject({ objective: 18 });
});

test.each(["auto", "milp"])("%s gives the same plan for the same seed and iterations", async (algorithm) => {
  const scenario = { ...hard, minutes: hard.minutes.slice(0, 4).map((row) => row.slice(0, 30)) };
  const options = { algorithm, maxIterations: 40, seed: 7 };
  const first = await solveHere(scenario, options);
  expect(first.stopReason).toBe("iterationLimit");
  expect(await solveHere(scenario, options)).toEqual(first);
});

test("a warm start is kept, and mended where the scenario has changed", async () => {
  const { assignments } = await solveHere(paper);
  expect(await solveHere(paper, { maxIterations: 0 }, { startFrom: { assignments } })).toMatchObject({
    objective: 15,
    assignments,
  });
  const grounded = { ...paper, minutes: [paper.minutes[0].map(() => null), ...paper.minutes.slice(1)] };
  const mended = await solveHere(grounded, { maxIterations: 0 }, { startFrom: { assignments } });
  for (const { flight, aircraft } of assignments.filter(({ aircraft }) => aircraft !== "1")) {
    expect(mended.assignments).toContainEqual(expect.objectContaining({ flight, aircraft }));
  }
});

test.each(["auto", "milp"])("%s reports progress, and keeps its plan and bound when cancelled", async (algorithm) => {
  const stop = new AbortController();
  const onProgress = ({ objective, bound }) => objective && bound && stop.abort();
  const result = await solve(hard, { algorithm, timeLimitSeconds: 100 }, { signal: stop.signal, onProgress });
  expect(result).toMatchObject({ status: "feasible", stopReason: "cancelled", warnings: [] });
  expect(result.bound).toBeGreaterThan(0);
  expect(evaluate(hard, result).valid).toBe(true);
});
