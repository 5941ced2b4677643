import { describe, expect, test } from "vitest";
import { evaluate, InputError, type Result, solve } from "./index.ts";
import { timedScenario } from "./kinds/maintenance/testing/generate.ts";

/** Too large to be proved, so a solve runs until something stops it. */
const endless = timedScenario(300, 10, 1);
const small = timedScenario(6, 2, 1);
/** One thread, and a time limit that even a loaded machine does not reach. */
const unhurried = { threads: 1, timeLimitSeconds: 600 };

describe("solve", () => {
  test("keeps its best plan when it is cancelled, and reports only progress on the way", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => {
      if (progress.objective !== null) seen.push(progress);
      if (new Set(seen.map(({ objective }) => objective)).size === 3) controller.abort();
    };
    const result = await solve(endless, { timeLimitSeconds: 600 }, { signal: controller.signal, onProgress });

    expect(result).toMatchObject({ status: "feasible", stopReason: "cancelled", objective: seen.at(-1).objective });
    expect(evaluate(endless, result)).toMatchObject({ valid: true, objective: result.objective });
    for (const [index, { objective, bound, seconds, result: partial }] of seen.entries()) {
      const before = seen[index - 1] ?? seen[0];
      expect(objective).toBeLessThanOrEqual(before.objective);
      expect(bound ?? 0).toBeGreaterThanOrEqual(before.bound ?? 0);
      expect(seconds).toBeGreaterThanOrEqual(before.seconds);
      expect(partial).toMatchObject({ objective, bound, assignments: { length: 300 } });
    }
  });

  test("ends at once if it was cancelled before it began", async () => {
    const result = await solve(endless, { timeLimitSeconds: 600 }, { signal: AbortSignal.abort() });
    expect(result.stopReason).toBe("cancelled");
  });

  test("gives the same plan for the same seed and iterations, and another for another seed", async () => {
    const run = async (seed) => ({ ...(await solve(endless, { ...unhurried, seed, maxIterations: 250 })), seconds: 0 });
    const first = await run(7);
    expect(first).toMatchObject({ status: "feasible", stopReason: "iterationLimit" });
    expect(await run(7)).toEqual(first);
    expect((await run(8)).assignments).not.toEqual(first.assignments);
  });

  test("ends at its time limit with a plan, a bound and their gap", async () => {
    // On a loaded machine a short limit can pass before the thread has started.
    let timeLimitSeconds = 0.25;
    let result: Result;
    do {
      timeLimitSeconds *= 2;
      result = await solve(endless, { threads: 1, timeLimitSeconds });
      expect(result.stopReason).toBe("timeLimit");
    } while (result.objective === null || result.bound === null);
    const { objective, bound } = result;
    expect(result).toMatchObject({ status: "feasible", gap: (objective - bound) / objective });
    // A thread may keep back a tenth of the limit for checking its last plan.
    expect(result.seconds).toBeGreaterThanOrEqual(0.9 * timeLimitSeconds);
  });

  test("keeps solves that run at once apart", async () => {
    const scenarios = [small, timedScenario(7, 2, 2)];
    const results = await Promise.all(scenarios.map((scenario) => solve(scenario, unhurried)));
    for (const [index, result] of results.entries()) {
      expect(evaluate(scenarios[index], result)).toMatchObject({ valid: true, objective: result.objective });
    }
  });

  test("fails with the error of a progress listener", async () => {
    const onProgress = () => {
      throw new Error("The listener broke.");
    };
    await expect(solve(endless, unhurried, { onProgress })).rejects.toThrow("The listener broke.");
  });

  test.each([
    [{ ...small, teams: 3 }, {}, undefined],
    [small, { timeLimitSeconds: 0 }, undefined],
    [small, {}, { assignments: [{}] }],
  ])("rejects bad input %#", async (scenario, options, startFrom) => {
    await expect(solve(scenario, options, { startFrom })).rejects.toBeInstanceOf(InputError);
  });
});
