// How a solve copes with threads that fail or hang. The threads are scripted, as no real search does either on request.
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { aircraft, flight, scenarioWith } from "./kinds/fleet/testing/build.ts";
import { crowdedHub } from "./kinds/fleet/testing/crowded-hub.ts";
import { timedScenario } from "./kinds/maintenance/testing/generate.ts";
import { runSolve, solve, solveChecked } from "./solve.ts";

const threads = vi.hoisted(() => []);
const startUp = vi.hoisted(() => ({ ended: undefined }));
vi.mock("./common/cores.ts", () => ({ usableCores: () => 2 }));
vi.mock("./run/thread-pool.ts", () => ({
  warmThreads: () => startUp.ended,
  startSearchThread(task, report) {
    const kill = vi.fn(() => task.peers[0]?.close());
    threads.push({ report, kill, deadline: task.deadline, isToldToStop: () => task.stopFlag[0] !== 0 });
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

test.each([
  [500, 1],
  [3000, 2],
])("a small fleet scenario that takes %i ms starts %i of its two threads", async (took, started) => {
  const solving = solve(crowdedHub());
  await vi.advanceTimersByTimeAsync(took);
  for (const thread of threads) for (const report of [plan, { type: "ended" }]) thread.report(report);
  await solving;
  expect([threads.length, vi.getTimerCount()]).toEqual([started, 0]);
});

test("for a worker, the time limit counts from when the threads have started", async () => {
  let now = 0;
  const clock = vi.spyOn(process.hrtime, "bigint").mockImplementation(() => BigInt(now * 1e6));
  startUp.ended = new Promise((resolve) => setTimeout(resolve, 5000)).then(() => {
    now = 5000;
  });
  const onStart = vi.fn();
  const solving = runSolve(scenario, { timeLimitSeconds: 1 }, {}, onStart);
  await vi.advanceTimersByTimeAsync(4999);
  expect(onStart).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(threads.map(({ deadline }) => deadline)).toEqual([6000, 6000]);
  for (const thread of threads) for (const report of [plan, { type: "ended" }]) thread.report(report);
  expect(await solving).toMatchObject({ cutShort: false, result: { objective: 5, seconds: 0 } });
  clock.mockRestore();
});

test("a command solves a tiny scenario without a thread, unless that takes more than a moment", async () => {
  const tiny = scenarioWith({ aircraft: [aircraft("T1")], flights: [flight("F1", "AB", 0)] });
  const beforeThreads = vi.fn();
  const now = vi.spyOn(process.hrtime, "bigint").mockReturnValue(0n);
  onTestFinished(() => now.mockRestore());
  expect(await solveChecked(tiny, {}, {}, beforeThreads)).toMatchObject({ status: "optimal", objective: 0 });
  expect([threads.length, beforeThreads.mock.calls.length]).toEqual([0, 0]);

  now.mockReturnValue(1_000_000_000n).mockReturnValueOnce(0n);
  const solving = solveChecked(tiny, {}, {}, beforeThreads);
  await vi.waitFor(() => expect(threads).toHaveLength(1));
  expect(beforeThreads).toHaveBeenCalledOnce();
  expect(threads[0].isToldToStop()).toBe(false);
  threads[0].report(plan);
  threads[0].report({ type: "ended" });
  expect(await solving).toMatchObject({ objective: 5, bound: null });
});
