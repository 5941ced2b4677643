import { expect, test } from "vitest";
import { commonStep, isLower, roundUpTo } from "./numbers.ts";

test("rounding is relative to a cost's size, whatever its sign", () => {
  expect([isLower(1e9, 1e9 + 0.01), isLower(-1e9 - 0.01, -1e9)]).toEqual([false, false]);
  expect([isLower(-1e9 - 1, -1e9), isLower(-Infinity, -1e9), isLower(5, Infinity)]).toEqual([true, true, true]);
  expect([isLower(Infinity, Infinity), isLower(-Infinity, -Infinity)]).toEqual([false, false]);
});

test("negative values have a common step, to which a negative bound is raised", () => {
  expect(commonStep([-0.3, 1.5, -6])).toBe(0.3);
  expect([roundUpTo(5, -12), roundUpTo(5, -9.9999999)]).toEqual([-10, -10]);
});
