import { hardScenario } from "@airside/api/testing/scenarios";
import { eventually } from "@airside/store/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { solvers } from "../testing/solvers.ts";
import { SolverPool } from "./solver-pool.ts";

test("a solver's process that hangs is killed 15 s after its time limit, and not before", async () => {
  await eventually(() => solvers().length === 0);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const pool = new SolverPool();
  const task = {
    scenario: JSON.stringify(hardScenario()),
    startPlan: null,
    saved: null,
    options: { timeLimitSeconds: 300, threads: 1 },
    secondsSpent: 0,
    memoryMegabytes: 4000,
  };
  const [onProgress, onEnd] = [vi.fn(), vi.fn()];
  void pool.solve(task, new AbortController().signal, onProgress).then(onEnd);
  // Closed, it starts no process in place of the killed one.
  pool.close();
  await eventually(() => onProgress.mock.calls.length);
  process.kill(solvers()[0], "SIGSTOP");

  await vi.advanceTimersByTimeAsync(314_999);
  expect(onEnd).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(onEnd).toHaveBeenCalledWith({ type: "failed", cause: expect.stringContaining("hung") });
  await eventually(() => solvers().length === 0);
});
