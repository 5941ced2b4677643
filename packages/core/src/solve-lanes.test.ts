// How a solve copes with lanes that fail or hang. The lanes are scripted, as no real search does either on request.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { timedScenario } from "./maintenance/testing/generate.ts";
import { solve } from "./solve.ts";

const lanes = vi.hoisted(() => []);
vi.mock("node:os", () => ({ availableParallelism: () => 2 }));
vi.mock("./run/thread-pool.ts", () => ({
  warmThread() {},
  startLane(task, report) {
    const kill = vi.fn(() => task.peers[0]?.close());
    lanes.push({ report, kill, isToldToStop: () => task.stopFlag[0] !== 0 });
    return kill;
  },
}));

const scenario = timedScenario(30, 2, 1);
const plan = { type: "plan", plan: { objective: 5, tieBreak: [], metrics: {}, fields: { assignments: [] } } };
const failed = { type: "failed", error: new Error("Out of memory") };

beforeEach(() => {
  lanes.length = 0;
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
});
afterEach(() => vi.useRealTimers());

test("a failing lane stops the others, and their plan is returned with a warning", async () => {
  const solving = solve(scenario);
  lanes[0].report(plan);
  lanes[1].report(failed);
  expect(lanes[0].isToldToStop()).toBe(true);
  lanes[0].report({ type: "ended" });
  expect(await solving).toMatchObject({ status: "feasible", objective: 5, warnings: [{ code: "solverFault" }] });
  expect(vi.getTimerCount()).toBe(0);
});

test("a failure before any plan is thrown, and never passed off as a result", async () => {
  const solving = solve(scenario);
  lanes[0].report(failed);
  lanes[1].report({ type: "ended" });
  await expect(solving).rejects.toThrow("Out of memory");
});

test("lanes that hang are ended within half a second of the time limit", async () => {
  const solving = solve(scenario, { timeLimitSeconds: 10 });
  lanes[0].report(plan);
  await vi.advanceTimersByTimeAsync(10_500);
  for (const { kill } of lanes) expect(kill).toHaveBeenCalled();
  expect(await solving).toMatchObject({ status: "feasible", stopReason: "timeLimit", objective: 5 });
});

test("lanes that ignore a cancel are ended within half a second", async () => {
  const controller = new AbortController();
  const solving = solve(scenario, {}, { signal: controller.signal });
  controller.abort();
  await vi.advanceTimersByTimeAsync(500);
  for (const { kill } of lanes) expect(kill).toHaveBeenCalled();
  expect(await solving).toMatchObject({
    status: "unknown",
    stopReason: "cancelled",
    reasons: [{ code: "noPlanFound" }],
  });
});
