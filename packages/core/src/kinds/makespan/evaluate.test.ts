import { expect, test } from "vitest";
import { evaluate } from "../../index.ts";

const scenario = {
  kind: "makespan",
  aircraft: ["A", "B"],
  flights: ["x", "y", "z"],
  minutes: [
    [2, 3, 4],
    [null, 5, 1],
  ],
  release: [
    [1, 0, 0],
    [null, 0, 2],
  ],
};
const x = { flight: "x", aircraft: "A", start: 3, end: 5 };
const y = { flight: "y", aircraft: "A", start: 0, end: 3 };
const z = { flight: "z", aircraft: "B", start: 2, end: 3 };

test("a valid plan is scored", () => {
  expect(evaluate(scenario, { assignments: [x, y, z] })).toEqual({
    valid: true,
    objective: 5,
    metrics: { flights: 3, aircraftUsed: 2, busyMinutes: 6, waitMinutes: 2, utilization: 0.6 },
    violations: [],
  });
});

test.each([
  ["unknownFlight", [x, y, z, { ...z, flight: "w" }], {}, ["w"]],
  ["unknownAircraft", [x, y, { ...z, aircraft: "C" }], {}, ["C"]],
  ["missingFlight", [x, y], {}, ["z"]],
  ["duplicateFlight", [x, y, z, { ...z, start: 3, end: 4 }], {}, ["z"]],
  ["notAllowed", [{ ...x, aircraft: "B" }, y, z], {}, ["x", "B"]],
  ["wrongDuration", [{ ...x, end: 4 }, y, z], {}, ["x", "A"]],
  ["beforeRelease", [x, y, { ...z, start: 1, end: 2 }], {}, ["z", "B"]],
  ["overlap", [{ ...x, start: 2, end: 4 }, y, z], {}, ["A", "y", "x"]],
  ["tooFewFlights", [x, y, z], { minFlights: [2, 2] }, ["B"]],
  ["tooManyFlights", [x, y, z], { maxFlights: [1, 1] }, ["A"]],
])("%s is named", (code, assignments, limits, ids) => {
  expect(evaluate({ ...scenario, ...limits }, { assignments }).violations).toMatchObject([{ code, ids }]);
});
