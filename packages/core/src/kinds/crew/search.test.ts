import { describe, expect, test } from "vitest";
import { range } from "../../common/lists.ts";
import { evaluate } from "../../index.ts";
import { solveHere } from "../../testing/solve-here.ts";
import { bruteForce } from "./testing/brute-force.ts";
import { tinyScenario } from "./testing/generate.ts";

describe("against brute force", () => {
  test.each(range(120))("scenario %i", async (seed) => {
    const scenario = tinyScenario(seed);
    const optimum = bruteForce(scenario);
    for (const algorithm of ["auto", "ea1", "ea2", ...(scenario.objective === "linear" ? ["milp"] : [])]) {
      const result = await solveHere(scenario, { algorithm, timeLimitSeconds: 100 });
      expect(result.status === "infeasible").toBe(optimum === Infinity);
      if (optimum === Infinity) continue;
      expect(evaluate(scenario, result)).toMatchObject({ valid: true, objective: result.objective });
      expect(result.bound ?? 0).toBeLessThanOrEqual(optimum + 1e-7);
      if (algorithm.startsWith("ea")) continue;
      if (result.boundGivenHeldBack === undefined) {
        expect(result.status).toBe("optimal");
        expect(result.objective).toBeCloseTo(optimum, 6);
      } else {
        const sameHeldBack = bruteForce(scenario, ({ heldBack }) => `${heldBack}` === `${result.heldBack}`);
        expect(result.objective).toBeCloseTo(sameHeldBack, 6);
        expect(result.boundGivenHeldBack).toBeCloseTo(sameHeldBack, 6);
      }
    }
  });
});
