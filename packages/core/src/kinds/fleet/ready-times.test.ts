import { expect, test } from "vitest";
import { withReadyTimes } from "./ready-times.ts";

const aircraft = ["A", "B"].map((id) => ({ id, type: "A320", readyAt: 90 }));
const fleet = { kind: "fleet", aircraft, flights: [] };
const planOf = (ends) => ({
  assignments: Object.entries(ends).map(([id, end]) => ({ aircraft: id, team: "T", position: 1, end })),
});

test("an aircraft is ready when its work ends, even if that is sooner than before", () => {
  expect(withReadyTimes(fleet, planOf({ A: 60, X: 70 }))).toEqual({
    scenario: { ...fleet, aircraft: [{ ...aircraft[0], readyAt: 60 }, aircraft[1]] },
    changed: [{ aircraft: "A", was: 90, readyAt: 60 }],
    unknown: ["X"],
  });
});

test.each([
  [{ A: undefined }, "has no end times"],
  [{ A: "2027-01-12T06:00:00Z" }, "Use one style in both"],
  [{ X: 60 }, "No aircraft of the maintenance plan"],
])("the ends %o are refused", (ends, message) => {
  expect(() => withReadyTimes(fleet, planOf(ends))).toThrow(message);
});
