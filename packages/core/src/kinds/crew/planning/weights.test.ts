import { expect, test } from "vitest";
import { DEFAULT_CRITERIA } from "../schema.ts";
import { paretoOptimal, spreadWeights } from "./weights.ts";

test("tries the scenario's own weights, then each criterion from light to heavy", () => {
  const sets = spreadWeights(DEFAULT_CRITERIA, 6, 1);
  expect(sets[0]).toEqual({ hours: 10_000, nights: 1, destinations: 1, days: 1 });
  expect(sets.map(({ days }) => days).sort((a, b) => a - b)).toEqual([0.066, 0.26, 1, 1, 3.9, 15]);
});

test("keeps the scores that no other beats, and the first of equals", () => {
  const scores = ["13", "22", "23", "31", "13", "30"].map((digits) => [...digits].map(Number));
  expect(paretoOptimal(scores)).toEqual([true, true, false, false, false, true]);
});
