import { afterEach, expect, test, vi } from "vitest";
import { solver } from "../kinds/maintenance/solver.ts";
import { runSearchThread } from "./search-thread.ts";
import { startSearchThread } from "./thread-pool.ts";

const scenario = { kind: "maintenance", teams: [{ id: "T", capacity: 9 }], aircraft: [{ id: "A" }] };
const planAt = (position) => () => ({ assignments: [{ aircraft: "A", team: "T", position }] });
const taskFor = (given) => ({
  scenario: given,
  settings: { algorithm: "auto" },
  thread: 0,
  peers: [],
  deadline: Infinity,
  stopFlag: new Int32Array(new SharedArrayBuffer(4)),
});

/** What a thread reports when it runs this search: a plan as its objective, a failure as its message. */
async function reportsOf(search, more = {}) {
  vi.spyOn(solver, "search").mockImplementation((_, context) => search(context));
  vi.spyOn(process.hrtime, "bigint").mockReturnValue(1n);
  const reports = [];
  await runSearchThread({ ...taskFor(scenario), ...more }, (report) =>
    reports.push(report.plan?.objective ?? report.bound ?? report.error?.message ?? report.type),
  );
  return reports;
}

afterEach(() => vi.restoreAllMocks());

test("of offers in quick succession only the last is built, and the first if anyone is watching", async () => {
  const search = (context) => {
    for (const position of [9, 7, 5, 3]) context.offer(planAt(position));
  };
  expect(await reportsOf(search)).toEqual([8, 2, "ended"]);
  expect(await reportsOf(search, { watched: false })).toEqual([2, "ended"]);
});

test("a kind without negative objectives reports no bound below 0", async () => {
  expect(await reportsOf((context) => context.proveBound(-30))).toEqual([0, "ended"]);
});

test("a plan that breaks a rule is never reported", async () => {
  expect(await reportsOf((context) => context.offer(planAt(10)))).toEqual([expect.stringContaining("breaks a rule")]);
});

test.each([
  [3, [8, 2, "Broken"]],
  [10, [8, "Broken"]],
])("a search that throws still delivers its last offer, if that is valid: position %i", async (position, expected) => {
  const reports = await reportsOf((context) => {
    context.offer(planAt(9));
    context.offer(planAt(position));
    throw new Error("Broken");
  });
  expect(reports).toEqual(expected);
});

test.each([
  [3, 497],
  [200, 450],
])("a plan that takes %i ms to check ends a search of 500 ms at %i, a tenth early at most", async (took, endsAt) => {
  let now = 0;
  vi.spyOn(process.hrtime, "bigint").mockImplementation(() => BigInt(now * 1e6));
  vi.spyOn(solver, "search").mockImplementation((_, context) => {
    context.offer(() => {
      now += took;
      return planAt(3)();
    });
    while (!context.budget.exhausted()) now++;
  });
  const report = vi.fn();
  await runSearchThread({ ...taskFor(scenario), settings: { timeLimitSeconds: 0.5 }, deadline: 500 }, report);
  expect(now).toBe(endsAt);
  expect(report).toHaveBeenLastCalledWith({ type: "ended", limitReached: "timeLimit" });
});

test("a search that fails on its thread says so, and the next one runs", async () => {
  const lastReport = (given) =>
    new Promise((resolve) =>
      startSearchThread(taskFor(given), (report) => ["ended", "failed"].includes(report.type) && resolve(report)),
    );
  expect(await lastReport({ ...scenario, teams: null })).toEqual({ type: "failed", error: expect.any(Error) });
  expect(await lastReport(scenario)).toMatchObject({ type: "ended" });
});
