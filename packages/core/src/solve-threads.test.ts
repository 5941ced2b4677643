// How a solve copes with threads that fail or hang. The threads are scripted, as no real search does either on request.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { timedScenario } from "./kinds/maintenance/testing/generate.ts";
import { solve } from "./solve.ts";

const threads = vi.hoisted(() => []);
vi.mock("node:os", () => ({ availableParallelism: () => 2 }));
vi.mock("./run/thread-pool.ts", () => ({
  warmThread() {},
  startSearchThread(task, report) {
    const kill = vi.fn(() => task.peers[0]?.close());
    threads.push({ report, kill, isToldToStop: () => task.stopFlag[0] !== 0 });
    return kill;
  },
}));

const scenario = timedScenario(30, 2, 1);
const plan = { type: "plan", plan: { objective: 5, tieBreak: [], metrics: {}, fields: { assignments: [] } } };
const failed = { type: "failed", error: new Error("Out of memory") };

beforeEach(() => {
  threads.length = 0;
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
});
afterEach(() => vi.useRealTimers());

test("a failing thread stops the others, and their plan is returned with a warning", async () => {
  const solving = solve(scenario);
  threads[0].report(plan);
  threads[1].report(failed);
  expect(threads[0].isToldToStop()).toBe(true);
  threads[0].report({ type: "ended" });
  expect(await solving).toMatchObject({ status: "feasible", objective: 5, warnings: [{ code: "solverFault" }] });
  expect(vi.getTimerCount()).toBe(0);
});

test("a failure before any plan is thrown, and never passed off as a result", async () => {
  const solving = solve(scenario);
  threads[0].report(failed);
  threads[1].report({ type: "ended" });
  await expect(solving).rejects.toThrow("Out of memory");
});

test("threads that hang are ended within half a second of the time limit", async () => {
  const solving = solve(scenario, { timeLimitSeconds: 10 });
  threads[0].report(plan);
  await vi.advanceTimersByTimeAsync(10_500);
  for (const { kill } of threads) expect(kill).toHaveBeenCalled();
  expect(await solving).toMatchObject({ status: "feasible", stopReason: "timeLimit", objective: 5 });
});

test("threads that ignore a cancel are ended within half a second", async () => {
  const controller = new AbortController();
  const solving = solve(scenario, {}, { signal: controller.signal });
  controller.abort();
  await vi.advanceTimersByTimeAsync(500);
  for (const { kill } of threads) expect(kill).toHaveBeenCalled();
  expect(await solving).toMatchObject({
    status: "unknown",
    stopReason: "cancelled",
    reasons: [{ code: "noPlanFound" }],
  });
});
