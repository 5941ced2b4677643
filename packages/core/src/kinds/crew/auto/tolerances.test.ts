import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { compile } from "../model/index.ts";
import { pairing } from "../testing/generate.ts";
import { Tolerances } from "./tolerances.ts";

/** For two equal desks and pairings of 100 minutes. */
function tolerancesOf(pairings, weight, fields = {}) {
  const model = compile({
    kind: "crew",
    criteria: [{ name: "hours", measure: "flightMinutes", weight }],
    desks: ["A", "B"].map((id) => ({ id, attendants: 1 })),
    pairings: range(pairings).map((index) => pairing(`P${index}`, { flightMinutes: 100 })),
    ...fields,
  });
  return new Tolerances(model, 6);
}

test.each([
  ["0.29% of a share", 200, {}, 29],
  ["0.48% where moves cost", 200, { moveCost: 0.05 }, 48],
  ["a twentieth of a pairing if that is more", 4, {}, 5],
])("hours may be off by %s", (_name, pairings, fields, minutes) => {
  const tolerances = tolerancesOf(pairings, 10_000, fields);
  expect(tolerances.penaltyAt(0, minutes - 0.1)).toBe(0);
  expect(tolerances.penaltyAt(0, -minutes - 0.1)).toBeGreaterThan(0.8);
});

test("a criterion of little weight gets little penalty", () => {
  expect(tolerancesOf(200, 1).penaltyAt(0, 1000)).toBeLessThan(0.001);
});
