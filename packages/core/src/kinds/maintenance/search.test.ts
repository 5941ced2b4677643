import { describe, expect, test } from "vitest";
import { summarize } from "../../summary.ts";
import { example } from "../../testing/examples.ts";
import { solveHere } from "../../testing/solve-here.ts";

const fleetOf = (types) => types.map((type, index) => ({ id: `${type}-${index}`, type, minutes: 10 }));

describe("the summary", () => {
  test("shows each queue by round, and who waits longer than its priority", async () => {
    const scenario = example("maintenance-priority");
    const text = summarize(scenario, await solveHere(scenario));
    expect(text).toContain("objective 2, proved optimal");
    expect(text).toContain("Regional-3  1. AS-190, 2. AS-739, 3. AS-191");
    expect(text).toContain("AS-201 by 1 round");
  });

  test("shows each queue by the clock, and who is late by how much", async () => {
    const scenario = example("maintenance-delay");
    const result = await solveHere(scenario);
    const text = summarize(scenario, result);
    const late = result.assignments.filter(({ delayMinutes }) => delayMinutes > 0);
    expect(text).toContain("Airbus-1    AS-321 05:40-06:35 (under way), ");
    expect(late).not.toEqual([]);
    for (const { aircraft, delayMinutes } of late) expect(text).toContain(`${aircraft} by ${delayMinutes} min`);
  });
});

describe.each(["priority", "weightedDelay"])("under %s", (objective) => {
  test("each shortage is named by itself, with its aircraft, its teams and the missing places", async () => {
    const { status, reasons } = await solveHere({
      kind: "maintenance",
      objective,
      teams: [
        { id: "T1", types: ["A"], capacity: 1 },
        { id: "T2", types: ["A", "B", "D"], capacity: 1 },
        { id: "T3", types: ["C"], capacity: 1 },
        { id: "T4", types: ["D"] },
      ],
      aircraft: fleetOf(["A", "A", "B", "B", "C", "C", "D", "E"]),
    });
    expect(status).toBe("infeasible");
    expect(reasons.map(({ code, ids }) => [code, ...ids].join(" "))).toEqual([
      "tooFewPlaces A-0 A-1 B-2 B-3 T1 T2",
      "tooFewPlaces C-4 C-5 T3",
      "noTeam E-7",
    ]);
    expect(reasons[0].detail).toContain("with 2 places for 4 aircraft: 2 places are missing");
  });

  test("an empty apron is an optimal plan", async () => {
    const result = await solveHere({ kind: "maintenance", objective, teams: [], aircraft: [] });
    expect(result).toMatchObject({ status: "optimal", objective: 0, assignments: [], warnings: [] });
  });
});

test("teams without a capacity get the least common one, and ignored times get a warning", async () => {
  const teams = [{ id: "T1", types: ["A"] }, { id: "T2" }, { id: "T3", types: ["B"], capacity: 1 }];
  const result = await solveHere({ kind: "maintenance", teams, aircraft: fleetOf(["A", "B", "B", "B", "B"]) });
  expect(result).toMatchObject({ commonCapacity: 3, warnings: [{ code: "timesIgnored" }] });
});
