import { expect, test } from "vitest";
import { Findings } from "./findings.ts";

const plan = (objective, tieBreak = [], name = "") => ({
  type: "plan",
  plan: { objective, tieBreak, metrics: {}, fields: { name } },
});
const bound = (value) => ({ type: "bound", bound: value });
const reasons = (code, proved) => ({ type: "reasons", reasons: [{ code, detail: "", ids: [] }], proved });

function resultOf(...reports) {
  const findings = new Findings();
  for (const report of reports) findings.add(report);
  return findings.toResult(false);
}

test("the best plan and the highest bound give the gap", () => {
  const result = resultOf(plan(12), bound(8), plan(10), bound(6), plan(11), bound(Number.NaN));
  expect(result).toMatchObject({ status: "feasible", stopReason: "completed", objective: 10, bound: 8, gap: 0.2 });
});

test("equal objectives go by their tie-break, then by which came first", () => {
  expect(resultOf(plan(5, [1, 9], "a"), plan(5, [1, 2], "b"), plan(5, [2, 0], "c"), plan(5, [1, 2], "d")).name).toBe(
    "b",
  );
});

test("a bound that meets the plan but for rounding proves it, whatever limit was reached", () => {
  const result = resultOf(plan(0.3), bound(0.1 + 0.2), { type: "ended", limitReached: "timeLimit" });
  expect(result).toMatchObject({ status: "optimal", stopReason: "optimal", bound: 0.3, gap: 0, warnings: [] });
});

test.each([bound(11), reasons("impossible", true)])("a proof that the plan refutes is withdrawn: $type", (proof) => {
  const warnings = [{ code: "solverFault" }];
  expect(resultOf(proof, plan(10))).toMatchObject({
    status: "feasible",
    bound: null,
    gap: null,
    warnings,
    reasons: [],
  });
});

test.each([
  [-10, -12, 0.2],
  [10, -30, 4],
  [0, -30, 30],
])("an objective of %i with a bound of %i has a gap of %d", (objective, proved, gap) => {
  expect(resultOf(plan(objective), bound(proved))).toMatchObject({ status: "feasible", bound: proved, gap });
});

test("a cancel is the stop reason even of a proved plan, whose ties may not have been broken", () => {
  const findings = new Findings();
  for (const report of [plan(5), bound(5)]) findings.add(report);
  expect(findings.toResult(true)).toMatchObject({ status: "optimal", stopReason: "cancelled", gap: 0 });
});

test("a proof that no plan exists outranks other reasons and bounds", () => {
  const result = resultOf(bound(3), reasons("proved", true), reasons("guess", false));
  expect(result).toMatchObject({ status: "infeasible", objective: null, bound: null, reasons: [{ code: "proved" }] });
});

test("without a plan or a proof there is still a reason, and the bound", () => {
  expect(resultOf(bound(3))).toMatchObject({
    status: "unknown",
    bound: 3,
    gap: null,
    reasons: [{ code: "noPlanFound" }],
  });
});

test("a warning from several threads is given once", () => {
  const warning = { type: "warning", warning: { code: "odd", detail: "Odd.", ids: [] } };
  expect(resultOf(warning, warning, plan(1)).warnings).toEqual([warning.warning]);
});
