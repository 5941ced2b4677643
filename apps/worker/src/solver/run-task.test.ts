import { lateFlight } from "@airside/api/testing/scenarios";
import { solve } from "@airside/core";
import { runSolve } from "@airside/core/solve";
import { expect, test, vi } from "vitest";
import { runTask } from "./run-task.ts";

vi.mock("@airside/core/solve", { spy: true });

const scenario = { ...lateFlight(), objective: "maxDelay" as const };
const options = { timeLimitSeconds: 100, threads: 1 };
const task = {
  scenario: JSON.stringify(scenario),
  startPlan: null,
  saved: null,
  secondsSpent: 0,
  memoryMegabytes: 4000,
};

test("a solve that is stopped with its objective proved has not finished, since its ties may be open", async () => {
  const saved = JSON.stringify(await solve(scenario, options));
  const ending = await runTask({ ...task, options, saved }, AbortSignal.abort(), () => {});
  expect(ending).toMatchObject({ stopped: true, conclusive: false, state: { objective: 30, bound: 30 } });
  expect(await runTask({ ...task, options }, new AbortController().signal, () => {})).toMatchObject({
    stopped: false,
    conclusive: true,
  });
});

test("a resumed solve keeps the saved plan if that is as good and cheaper", async () => {
  const first = await solve(scenario, options);
  const saved = JSON.stringify({ ...first, metrics: { ...first.metrics, cost: 1 } });
  const { state } = await runTask({ ...task, options, saved }, new AbortController().signal, () => {});
  expect(JSON.parse(state.result)).toMatchObject({ objective: 30, stopReason: "optimal", metrics: { cost: 1 } });
});

test.each([
  ["hardly any", 100, 30],
  ["all", 1e-9, null],
])(
  "a solve that found no plan with %s of its time on a processor is run again only if starved",
  async (_, timeLimitSeconds, objective) => {
    vi.mocked(runSolve).mockImplementationOnce(async (_scenario, _options, _hooks, onStart) => {
      onStart();
      for (const { user } = process.cpuUsage(); process.cpuUsage().user === user; );
      return { result: { status: "unknown", stopReason: "timeLimit", objective: null, seconds: 7 }, cutShort: true };
    });
    const { state } = await runTask({ ...task, options: { timeLimitSeconds } }, new AbortController().signal, () => {});
    expect([state.objective, state.seconds === 7]).toEqual([objective, objective === null]);
  },
);
