import { describe, expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Budget } from "../../../run/budget.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { compile } from "../model/index.ts";
import { priorityOf } from "../terms.ts";
import { bestAssignments } from "../testing/brute-force.ts";
import { queueScenario, tinyQueueScenario, tinyStartedScenario } from "../testing/generate.ts";
import { Enumeration } from "./enumerate.ts";
import { cellMultipliers } from "./multipliers.ts";
import { buildProgram } from "./program.ts";
import { Subset } from "./subset.ts";

const programOf = (scenario) => buildProgram(compile(scenario), scenario.aircraft.map(priorityOf));
const oneTeam = (capacity, priorities) => ({
  kind: "maintenance",
  teams: [{ id: "T", capacity }],
  aircraft: priorities.map((priority, index) => ({ id: `A${index}`, priority })),
});

describe("the analysis of a subset", () => {
  test("completes a plan from one choice, by rules 5 and 6", () => {
    const program = programOf(oneTeam(2, [1, 2]));
    const subset = new Subset(program);
    expect([...program.cost]).toEqual([1, 1, 0, 0]);
    expect(subset.reset()).toBe(true);
    expect(subset.narrow(0, 1)).toBe(true);
    expect(subset).toMatchObject({ freeVariables: 0, estimate: 2 });
    subset.undo(0);
    expect(subset).toMatchObject({ freeVariables: 4, estimate: 0, ones: undefined });
  });

  test("sees without a split that two aircraft cannot share one position", () => {
    expect(new Subset(programOf(oneTeam(1, [1, 1]))).reset()).toBe(false);
  });
});

describe("enumeration", () => {
  test("agrees with brute force, on infeasible cases too, however little memory it has", () => {
    for (const seed of range(300)) {
      const scenario = (seed % 3 ? tinyQueueScenario : tinyStartedScenario)(seed);
      const cost = bestAssignments(scenario).cost ?? Infinity;
      const [model, priorities] = [compile(scenario), scenario.aircraft.map(priorityOf)];
      const duals = cellMultipliers(model, priorities, () => false);
      const arbitrary = duals.map((row) => row.map((_, index) => (seed + index) % 3));
      for (const [maxStored, multipliers] of [[], [1], [8], [undefined, duals], [1, duals], [8, arbitrary]]) {
        const program = buildProgram(model, priorities, multipliers);
        const enumeration = new Enumeration(program, new Budget({ deadline: Infinity }), { maxStored });
        const outcome = enumeration.run(({ bound }) => expect(bound).toBeLessThanOrEqual(cost));
        expect(outcome, scenario.name).toMatchObject({ cost, bound: cost });
      }
    }
  });

  test("proves the optimum that auto proves for a dozen aircraft", async () => {
    for (const seed of range(5)) {
      const scenario = queueScenario(12, 3, seed);
      const { objective } = await solveHere(scenario);
      const result = await solveHere(scenario, { algorithm: "enumeration" });
      expect(result).toMatchObject({ status: "optimal", objective, warnings: [] });
    }
  });

  test("proves the optimum for twelve aircraft ranked 1 to 12, as in the paper", async () => {
    for (const seed of range(4)) {
      const scenario = queueScenario(12, 2 + seed, seed);
      for (const [index, one] of scenario.aircraft.entries()) one.priority = 1 + ((5 * index) % 12);
      for (const team of scenario.teams) Object.assign(team, { capacity: undefined }, seed % 2 && { types: undefined });
      const { objective } = await solveHere(scenario);
      const result = await solveHere(scenario, { algorithm: "enumeration", maxIterations: 150_000 });
      expect(result).toMatchObject({ status: "optimal", objective, warnings: [] });
    }
  });

  test.each([
    [{ timeLimitSeconds: 0.001 }, "timeLimit"],
    [{ maxIterations: 50 }, "iterationLimit"],
  ])("stops at %o", async (limit, stopReason) => {
    const result = await solveHere(queueScenario(100, 5, 1), { algorithm: "enumeration", ...limit });
    expect(result).toMatchObject({ status: "unknown", stopReason, reasons: [{ code: "noPlanFound" }] });
  });

  test("declines a model that would not fit in memory", async () => {
    const result = await solveHere(oneTeam(2000, Array(2000).fill(1)), { algorithm: "enumeration" });
    expect(result).toMatchObject({ status: "unknown", reasons: [{ code: "tooLarge" }] });
  });
});
