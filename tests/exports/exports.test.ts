import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listExports, RELEASED } from "./list-exports.ts";

const released = readFileSync(RELEASED, "utf8").trim().split("\n");
const current = listExports();

test("no released export, field or parameter has gone or changed its type", () => {
  expect(released.filter((line) => !current.includes(line))).toEqual([]);
});

test("every export is recorded as released", () => {
  const unrecorded = current.filter((line) => !line.includes(":") && !released.includes(line));
  expect(unrecorded, "Run `npm run record-exports`").toEqual([]);
});
