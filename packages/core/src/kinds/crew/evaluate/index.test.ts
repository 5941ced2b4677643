import { describe, expect, test } from "vitest";
import { evaluate } from "../../../index.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { pairing } from "../testing/generate.ts";

// A has three quarters of the attendants: of the 400 crew minutes its share is 300, and of the four pairings 3.
const scenario = {
  kind: "crew",
  desks: [
    { id: "A", attendants: 3 },
    { id: "B", attendants: { dom: 1 } },
  ],
  pairings: ["p", "q", "r", "s"].map((id) => pairing(id, { flightMinutes: 50, crewSize: 2 })),
};
const plan = (desks, heldBack?) => ({
  assignments: [...desks].flatMap((desk, index) => (desk === "-" ? [] : [{ pairing: "pqrst"[index], desk }])),
  heldBack,
});
const withFirst = (fields) => ({ pairings: [{ ...scenario.pairings[0], ...fields }, ...scenario.pairings.slice(1)] });

describe("scores", () => {
  const hours = { name: "hours", measure: "crewMinutes" };

  test.each([
    ["the default criteria", {}, 10_000 * (1 / 9 + 1) + 2 + 2],
    ["the linear objective", { objective: "linear" }, 10_000 * (1 / 3 + 1) + 2 + 2],
    ["units", { criteria: [{ ...hours, scale: "units", weight: 2 }] }, 2 * (100 ** 2 + 100 ** 2)],
    ["equal shares", { criteria: [{ ...hours, share: "equal" }] }, 0],
    ["a move", { criteria: [], moveCost: 7, ...withFirst({ desk: "B" }) }, 7],
    ["an attribute", { criteria: [{ name: "x", measure: "x" }], ...withFirst({ attributes: { x: 4 } }) }, 1 / 9 + 1],
    ["only those in a group", { criteria: [{ ...hours, by: "night" }], ...withFirst({ night: true }) }, 1 / 9 + 1],
    [
      "the month's attendants",
      { month: "2027-03", desks: [{ ...scenario.desks[0], attendantsByMonth: { "2027-03": 1 } }, scenario.desks[1]] },
      0,
    ],
  ])("%s", (_, fields, objective) => {
    expect(evaluate({ ...scenario, ...fields }, plan("AABB")).objective).toBeCloseTo(objective, 9);
  });

  test("gives the paper's tables and each desk's totals, whatever the criteria", () => {
    const { metrics } = evaluate({ ...scenario, criteria: [] }, plan("AABB"));
    expect(metrics.hours).toEqual([{ service: "dom", meanPercent: expect.closeTo(200 / 3), maxPercent: 100 }]);
    expect(metrics.days).toEqual({ meanSpread: 0, maxSpread: 0, maxDeviation: 1 });
    expect(metrics.desks[1]).toMatchObject({ desk: "B", pairings: 2, services: [{ hoursPerAttendant: 200 / 60 }] });
  });

  test("lists deviations and moves in a result", async () => {
    const pairings = scenario.pairings.map((one) => ({ ...one, desk: "A", pinned: one.id !== "s" }));
    const result = await solveHere({ ...scenario, pairings, criteria: [hours] });
    expect(result.moves).toEqual([{ pairing: "s", from: "A", to: "B" }]);
    expect(result.balance.map(({ by }) => by)).toEqual([null, "service", "service", "destination", "date"]);
    expect(result.balance[4].groups).toEqual([
      { group: "2027-03-01", amounts: [3, 1], shares: [3, 1], deviations: [0, 0] },
    ]);
  });
});

test.each([
  ["missingPairing", {}, plan("AAB-")],
  ["unknownPairing", {}, plan("AABBA")],
  ["unknownPairing", { month: "2027-03", ...withFirst({ date: "2027-04-01" }) }, plan("AABB")],
  ["repeatedPairing", { holdBack: { share: 0.25 } }, plan("AABB", ["p"])],
  ["unknownDesk", {}, plan("AABC")],
  ["notCleared", withFirst({ service: "int" }), plan("BABB")],
  ["pinned", withFirst({ desk: "B", pinned: true }), plan("AABB")],
  ["pinned", { holdBack: { share: 0.25 }, ...withFirst({ desk: "B", pinned: true }) }, plan("-ABB", ["p"])],
  ["maxMoves", { maxMoves: 0, ...withFirst({ desk: "B" }) }, plan("AABB")],
  ["holdBack", {}, plan("-ABB", ["p"])],
  ["holdBack", { holdBack: { before: "2027-03-01" }, ...withFirst({ date: "2027-02-28" }) }, plan("A-BB", ["q"])],
])("names the broken rule %s", (code, fields, given) => {
  expect(evaluate({ ...scenario, ...fields }, given).violations.map((note) => note.code)).toEqual([code]);
});
