import { expect, test } from "vitest";
import { parseOptions, parseScenario } from "../../index.ts";
import { solveHere } from "../../testing/solve-here.ts";
import { pairing } from "./testing/generate.ts";

const desks = [
  { id: "north", attendants: { dom: 3, intl: 1 }, attendantsByMonth: { "2027-03": { dom: 3 } } },
  { id: "south", attendants: { dom: 1 } },
];
const scenario = (fields, rest = {}) => ({ kind: "crew", desks, pairings: [pairing("p", fields)], ...rest });
const criterion = (fields) => ({ criteria: [{ name: "c", measure: "pairings", ...fields }] });

test.each([
  [scenario({ service: "int" }), /^\/pairings\/0\/service: No desk has attendants cleared for "int".*mean "intl"/],
  [scenario({ service: "constructor" }), /No desk has attendants cleared for "constructor"/],
  [scenario({ service: "intl" }, { month: "2027-03" }), /cleared for "intl" in 2027-03/],
  [scenario({ desk: "nort", pinned: true }), /^\/pairings\/0\/desk: .*"nort", which is not a desk.*mean "north"/],
  [scenario({ pinned: true }), /^\/pairings\/0\/desk: .*has no desk/],
  [scenario({ service: "intl", desk: "south", pinned: true }), /"south", which has nobody cleared for "intl"/],
  [scenario({ date: "2027-02-30" }), /^\/pairings\/0\/date: "2027-02-30" is not a day of the calendar/],
  [scenario({ date: "2027-02-29" }), /is not a day of the calendar/],
  [scenario({}, { month: "2027-13" }), /^\/month: "2027-13" is not a month/],
  [scenario({}, criterion({ measure: "night" })), /^\/criteria\/0\/measure: .*attribute "night".*mean "nights"/],
  [scenario({}, criterion({ by: "language" })), /^\/criteria\/0\/by: No pairing has the field or attribute "language"/],
  [scenario({ attributes: { x: "a" } }, criterion({ measure: "x" })), /^\/pairings\/0\/attributes\/x: "a" cannot be/],
  [scenario({ attributes: { x: -1 } }, criterion({ measure: "x" })), /-1 cannot be a criterion's measure/],
  [scenario({}, { pairings: [pairing("p"), pairing("p")] }), /^\/pairings\/1\/id: "p" is already used/],
  [
    scenario({}, { desks: [{ ...desks[1], attendantsByMonth: { March: 1 } }] }),
    /attendantsByMonth\/March: .*not a month/,
  ],
])("names bad input %#", (input, message) => {
  expect(() => parseScenario(input)).toThrow(message);
});

test("refuses milp for the squared objective", () => {
  expect(() => parseOptions({ algorithm: "milp" }, scenario({}))).toThrow(/"linear"/);
});

test.each([
  ["noPairings", scenario({}, { month: "2027-04" })],
  ["monthNotSet", scenario({})],
  ["mustMove", scenario({ desk: "closed" }, { month: "2027-03" })],
])("warns of %s", async (code, input) => {
  expect((await solveHere(input)).warnings.map((warning) => warning.code)).toEqual([code]);
});
