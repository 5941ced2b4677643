import { expect, test } from "vitest";
import { evaluate, parseScenario } from "../index.ts";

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

test.each([
  [{ minutes: [] }, /^\/minutes: .*at least 1/],
  [
    {
      minutes: [
        [2, 3, 4],
        [5, 1],
      ],
    },
    /^\/minutes\/1: .*has 2 item\(s\) but needs 3/,
  ],
  [
    {
      minutes: [
        [2, 3, 4],
        [1, 1.5, 1],
      ],
    },
    /^\/minutes\/1\/1: 1.5 should be a whole number/,
  ],
  [{ release: [0, 0] }, /^\/release: .*needs 3: one for each flight/],
  [{ release: [[0, 0, 0]] }, /^\/release: .*needs 2: one for each aircraft/],
  [{ release: [[0, 0, 0], [0]] }, /^\/release\/1: .*needs 3/],
  [{ release: [0, "2027-01-01T00:00Z", 0] }, /^\/release\/1: .*should be a (whole )?number/],
  [{ flights: ["x", "y", "x"] }, /^\/flights\/2: "x" is already used/],
  [{ maxFlights: [1] }, /^\/maxFlights: .*needs 2/],
  [{ minFlights: [0, 2], maxFlights: [3, 1] }, /^\/minFlights\/1: 2 is above .* 1/],
  [
    { minutes: [Array(101).fill(1e7)], aircraft: undefined, flights: undefined, release: undefined },
    /^\/minutes\/0: .*coarser unit/,
  ],
])("bad input %# is named with its place", (change, message) => {
  expect(() => parseScenario({ ...scenario, ...change })).toThrow(message);
});
