import { describe, expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { solve } from "../../../../solve.ts";
import { solveHere } from "../../../../testing/solve-here.ts";
import { leastDelay } from "../../testing/brute-force.ts";
import { timedScenario, tinyShiftScenario, tinyTimedScenario } from "../../testing/generate.ts";

const teamsOf = ({ assignments }) => Object.fromEntries(assignments.map(({ aircraft, team }) => [aircraft, team]));

describe("auto for weightedDelay", () => {
  test("finds brute force's optimum, or proves that there is no plan", async () => {
    for (const seed of range(300)) {
      const scenario = (seed < 150 ? tinyTimedScenario : tinyShiftScenario)(seed);
      const least = leastDelay(scenario);
      const result = await solveHere(scenario, { maxIterations: 40 });
      const expected = least === null ? { status: "infeasible" } : { objective: expect.closeTo(least, 5) };
      expect(result, scenario.name).toMatchObject({ ...expected, warnings: [] });
    }
  });

  test("proves the same optimum for 25 aircraft on one thread and on two", async () => {
    const scenario = timedScenario(25, 4, 1);
    const alone = await solveHere(scenario);
    const together = await solve(scenario, { threads: 2, timeLimitSeconds: 100 });
    expect(alone).toMatchObject({ status: "optimal", warnings: [] });
    expect(together).toMatchObject({ status: "optimal", objective: alone.objective, warnings: [] });
  });

  test("proves the optimum of a few jobs that take days", async () => {
    const scenario = timedScenario(9, 2, 1);
    for (const one of scenario.aircraft) one.minutes = 211 * one.minutes + 1;
    expect(await solveHere(scenario, { maxIterations: 200 })).toMatchObject({ status: "optimal" });
  });

  test("plans around started work, and answers date-times in UTC", async () => {
    const result = await solveHere({
      kind: "maintenance",
      objective: "weightedDelay",
      now: "2027-01-12T08:00+02:00",
      teams: [{ id: "T" }],
      aircraft: [
        { id: "urgent", minutes: 30, weight: 9 },
        { id: "begun", minutes: 60, started: { team: "T", at: "2027-01-12T05:20:00Z" } },
      ],
    });
    expect(result).toMatchObject({ status: "optimal", objective: 180 });
    expect(result.assignments).toMatchObject([
      { aircraft: "begun", position: 1, start: "2027-01-12T05:20:00Z", end: "2027-01-12T06:20:00Z", delayMinutes: 0 },
      { aircraft: "urgent", position: 2, start: "2027-01-12T06:20:00Z", end: "2027-01-12T06:50:00Z", delayMinutes: 20 },
    ]);
  });
});

describe("shifts", () => {
  const solveWith = (shifts, minutes) =>
    solveHere({
      kind: "maintenance",
      objective: "weightedDelay",
      teams: Object.entries(shifts).map(([id, own]) => ({ id, shifts: own.map(([from, to]) => ({ from, to })) })),
      aircraft: minutes.map((length, index) => ({ id: `A${index}`, minutes: length })),
    });

  test("pause the work, and the next aircraft starts after a break", async () => {
    const { assignments } = await solveWith(
      {
        T: [
          [10, 40],
          [60, 80],
          [100, 200],
        ],
      },
      [30, 40],
    );
    expect(assignments).toMatchObject([
      { start: 10, end: 40 },
      { start: 60, end: 120 },
    ]);
  });

  test.each([
    [[70], "The shifts of T and U end before A0 can be done"],
    [[50, 50, 50], "takes at least 150 min, and the shifts of T and U have 120 min left"],
    [[40, 40, 40], /^No plan fits the shifts. In the nearest one found, [TU] ends A\d 20 min after its last shift/],
  ])("that are too short for %o are proved so, with the teams named", async (minutes, detail) => {
    const { status, reasons } = await solveWith(
      {
        T: [[0, 60]],
        U: [
          [0, 30],
          [45, 75],
        ],
      },
      minutes,
    );
    expect([status, reasons[0].code]).toEqual(["infeasible", "shiftsTooShort"]);
    expect(reasons[0].detail).toMatch(detail);
  });
});

describe("a warm start", () => {
  test("is kept as it is until something beats it", async () => {
    const scenario = timedScenario(80, 6, 1);
    const startFrom = await solveHere(scenario, { maxIterations: 300 });
    const cold = await solveHere(scenario, { maxIterations: 0 });
    const warm = await solveHere(scenario, { maxIterations: 0 }, { startFrom });
    expect(warm.assignments).toEqual(startFrom.assignments);
    expect(warm.objective).toBeLessThan(cold.objective);
  });

  test("may be for other aircraft, teams and capacities", async () => {
    for (const seed of range(60)) {
      const { assignments = [] } = await solveHere(tinyTimedScenario(seed + 1), { maxIterations: 0 });
      const scenario = tinyTimedScenario(seed);
      const result = await solveHere(scenario, { maxIterations: 5 }, { startFrom: { assignments } });
      expect([result.objective === null, result.warnings], scenario.name).toEqual([leastDelay(scenario) === null, []]);
    }
  });

  test("does not have aircraft change teams for nothing", async () => {
    const aircraft = range(12).map((one) => ({ id: `A${one}`, minutes: 30, dueAt: one < 9 ? 500 : 30 }));
    const scenario = {
      kind: "maintenance",
      objective: "weightedDelay",
      teams: [{ id: "0" }, { id: "1" }, { id: "2" }],
      aircraft,
    };
    const startFrom = {
      assignments: aircraft.map(({ id }, one) => ({ aircraft: id, team: `${(one + 1) % 3}`, position: one })),
    };
    const result = await solveHere(scenario, {}, { startFrom });
    expect(result.objective).toBe(0);
    expect(teamsOf(result)).toEqual(teamsOf(startFrom));
  });
});
