import { expect, test } from "vitest";
import { evaluate, summarize } from "../../index.ts";
import { solveHere } from "../../testing/solve-here.ts";
import { aircraft, flight, scenarioWith } from "./testing/build.ts";
import { crowdedHub } from "./testing/crowded-hub.ts";

const day = crowdedHub();

test("ap+ac beats doing nothing on a disrupted day, and its summary says by how much", async () => {
  const baseline = await solveHere(day, { algorithm: "baseline" });
  const result = await solveHere(day, { algorithm: "ap+ac", k: 1, maxIterations: 100_000, timeLimitSeconds: 100 });
  expect(result).toMatchObject({ status: "feasible", warnings: [], baseline: { objective: baseline.objective } });
  expect(result.objective).toBeLessThan(baseline.objective);
  expect(evaluate(day, result)).toMatchObject({ valid: true, objective: result.objective });
  const saved = (baseline.objective - result.objective).toLocaleString("en-US");
  expect(summarize(day, result)).toContain(`Saves ${saved} (`);
  expect(summarize(day, baseline)).toMatch(/Cancellations +4 +4\n/);
});

test("where no plan exists the searches prove it, and the baseline says only that it has none", async () => {
  const stuck = scenarioWith({ flights: [flight("F1", "BA", 0, { pinned: true })] });
  for (const algorithm of ["auto", "ap", "ap+ac"]) {
    const reasons = [{ code: "unreachableFlight", ids: ["T1", "F1"] }];
    expect(await solveHere(stuck, { algorithm })).toMatchObject({ status: "infeasible", reasons });
  }
  const reasons = [
    { code: "baselineInvalid", detail: expect.stringContaining("it has 1 violation.") },
    { code: "pinnedCancelled", ids: ["F1"] },
  ];
  expect(await solveHere(stuck, { algorithm: "baseline" })).toMatchObject({
    status: "unknown",
    objective: null,
    reasons,
  });
});

test.each([
  ["no aircraft and no flights", { aircraft: [] }, 0],
  ["no aircraft", { aircraft: [], flights: [flight("F1", "AB", 0, { aircraft: undefined })] }, 5000],
  ["everything flown", { now: 5, flights: [flight("F1", "AB", 0, { actualDeparture: 5 })] }, 0],
  ["no disruption", { aircraft: [aircraft("T2"), aircraft("T1")], flights: [flight("F1", "AB", 0)] }, 0],
])("%s", async (_, fields, objective) => {
  for (const algorithm of ["baseline", "ap", "ap+ac"])
    expect(await solveHere(scenarioWith(fields), { algorithm })).toMatchObject({ objective, warnings: [] });
});

test("a scenario with date-times but neither now nor a flight is answered in date-times", async () => {
  const slot = { from: "2027-03-01T12:00Z", to: "2027-03-01T18:00Z", airport: "B" };
  const fleet = [aircraft("T1", { readyAt: "2027-03-01T08:00Z", unavailable: [slot] })];
  const { legs } = await solveHere(scenarioWith({ aircraft: fleet, ferries: [{ from: "A", to: "B", minutes: 60 }] }));
  expect(legs).toMatchObject([{ ferry: true, departure: "2027-03-01T08:00:00Z", arrival: "2027-03-01T09:00:00Z" }]);
});
