import { expect, test } from "vitest";
import { parseOptions, parseScenario } from "../../parse.ts";

const scenario = {
  kind: "makespan",
  flights: ["x", "y", "z"],
  minutes: [Array(3).fill(2), Array(3).fill(5)],
};

test.each([
  [{ minutes: [] }, /^\/minutes: .*at least 1/],
  [
    {
      minutes: [
        [2, 3, 4],
        [5, 1],
      ],
    },
    /^\/minutes\/1: .*has 2 items but needs 3/,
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
  [{ minutes: [[2, null, -1]] }, /^\/minutes\/0\/2: -1 should be at least 0/],
  [{ minutes: [[2, 1e7 + 1, 3]] }, /^\/minutes\/0\/1: .*should be at most/],
  [{ minutes: [Array(50_001).fill(1)], flights: undefined }, /^\/minutes\/0: .*at most 50,?000/],
  [{ release: [0, 0] }, /^\/release: .*needs 3: one for each flight/],
  [{ release: [[0, 0, 0]] }, /^\/release: .*needs 2: one for each aircraft/],
  [{ release: [[0, 0, 0], [0]] }, /^\/release\/1: .*needs 3/],
  [{ release: [0, "2027-01-01T00:00Z", 0] }, /^\/release\/1: .*should be a (whole )?number/],
  [{ flights: ["x", "y", "x"] }, /^\/flights\/2: "x" is already used/],
  [{ maxFlights: [1] }, /^\/maxFlights: .*needs 2/],
  [{ minFlights: [0, 2], maxFlights: [3, 1] }, /^\/minFlights\/1: 2 is above .* 1/],
  [{ minutes: [Array(101).fill(1e7)], flights: undefined }, /^\/minutes\/0: .*coarser unit/],
])("bad input %# is named with its place", (change, message) => {
  expect(() => parseScenario({ ...scenario, ...change })).toThrow(message);
});

test("milp refuses a scenario that HiGHS cannot hold", () => {
  const huge = { kind: "makespan", minutes: Array(100).fill(Array(2001).fill(1)) };
  expect(() => parseOptions({ algorithm: "milp" }, huge)).toThrow(/at most 200,000 .* not 200,100/);
  expect(parseOptions({}, huge)).toEqual({});
});
