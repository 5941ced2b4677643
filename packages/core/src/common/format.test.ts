import { expect, test } from "vitest";
import { formatGap } from "./format.ts";

test("a gap is never shown smaller than it is", () => {
  expect([0, 0.00004, 0.01234, 0.25].map(formatGap)).toEqual(["0%", "0.01%", "1.24%", "25%"]);
});
