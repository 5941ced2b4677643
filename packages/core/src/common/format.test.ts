import fc from "fast-check";
import { expect, test } from "vitest";
import { formatGap, formatNumber } from "./format.ts";

test("a gap is never shown smaller than it is", () => {
  expect([0, 0.00004, 0.01234, 0.25].map(formatGap)).toEqual(["0%", "0.01%", "1.24%", "25%"]);
});

test("numbers read as Intl writes them in English, but for a negative zero", () => {
  const intl = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2, signDisplay: "negative" });
  const numbers = fc.tuple(fc.integer({ min: -1e12, max: 1e12 }), fc.constantFrom(1, 7, 1000, 1e9));
  fc.assert(
    fc.property(numbers, ([digits, scale]) => formatNumber(digits / scale) === intl.format(digits / scale)),
    { seed: 1, numRuns: 2000 },
  );
  expect([1.005, -0.001, 999.999, 2 ** 53].map(formatNumber)).toEqual(["1.01", "0", "1,000", "9,007,199,254,740,992"]);
});
