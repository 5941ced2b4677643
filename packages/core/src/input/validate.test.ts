import { expect, test } from "vitest";
import { parseOptions, parseScenario } from "../parse.ts";

const valid = { kind: "maintenance", teams: [{ id: "T" }], aircraft: [{ id: "A" }] };
const withAircraft = (fields) => ({ ...valid, aircraft: [{ id: "A", ...fields }] });

function faultsOf(parse) {
  try {
    parse();
    return [];
  } catch (error) {
    return error.faults.map(({ pointer, detail }) => `${pointer} ${detail}`);
  }
}

test.each([
  [null, " null should be an object."],
  [[], " a list of 0 should be an object."],
  [{}, '/kind "kind" is missing. Add it.'],
  [{ kind: "maintenence" }, /^\/kind "maintenence" should be .* Did you mean "maintenance"\?$/],
  [{ ...valid, objective: "weighted_delay" }, /^\/objective .* Did you mean "weightedDelay"\?$/],
  [{ ...valid, teams: undefined }, '/teams "teams" is missing. Add it.'],
  [{ ...valid, teams: [undefined] }, "/teams/0 Entry 0 is missing. Add it."],
  [withAircraft({ priorty: 1 }), '/aircraft/0/priorty "priorty" is not a known field. Did you mean "priority"?'],
  [withAircraft({ due: 1 }), /Did you mean "dueAt"\?$/],
  [withAircraft({ no: 1 }), /The fields here are id, type, /],
  [withAircraft({ "a/b~\n": 1 }), /^\/aircraft\/0\/a~1b~0\n "a\/b~\\n" is not a known field. The fields here are /],
  [withAircraft({ priority: "2" }), /^\/aircraft\/0\/priority "2" should be a (whole )?number.$/],
  [withAircraft({ priority: 1.5 }), "/aircraft/0/priority 1.5 should be a whole number."],
  [withAircraft({ priority: 0 }), "/aircraft/0/priority 0 should be at least 1."],
  [withAircraft({ priority: -1 }), "/aircraft/0/priority -1 should be at least 1."],
  [withAircraft({ priority: 1e20 }), /should be at most 1000000.$/],
  [withAircraft({ weight: Infinity }), "/aircraft/0/weight Infinity should be a number."],
  [withAircraft({ type: "A\0" }), /^\/aircraft\/0\/type "A\\u0000" contains a NUL/],
  [withAircraft({ type: "x".repeat(300) }), /^\S+ "x{56}\.\.\. should be at most 200 character/],
  [withAircraft({ minutesByTeam: { T: 0 } }), "/aircraft/0/minutesByTeam/T 0 should be at least 1."],
  [withAircraft({ dueAt: true }), /^\/aircraft\/0\/dueAt true is not a time/],
])("fault %# is told once, with its place and its cause", (input, fault) => {
  expect(faultsOf(() => parseScenario(input))).toEqual([
    typeof fault === "string" ? fault : expect.stringMatching(fault),
  ]);
});

test("faults of shape and faults across fields come together", () => {
  const faults = faultsOf(() =>
    parseScenario({ ...valid, nmae: "x", aircraft: [{ id: "A" }, { id: "A", priority: 0 }] }),
  );
  expect(faults.map((fault) => fault.split(" ")[0]).sort()).toEqual([
    "/aircraft/1/id",
    "/aircraft/1/priority",
    "/nmae",
  ]);
});

test("a valid scenario comes back as it went in", () => {
  const scenario = withAircraft({ type: "Ту-204 ✈️🛫", minutesByTeam: { T: 5 } });
  expect(parseScenario(scenario)).toStrictEqual(scenario);
});

test("a key that would be dropped in silence is a fault", () => {
  const scenario = { ...withAircraft({ minutesByTeam: JSON.parse('{"__proto__": 5}') }), teams: [{ id: "__proto__" }] };
  expect(faultsOf(() => parseScenario(scenario))).toEqual([
    expect.stringMatching(/^\/teams\/0\/id "__proto__" cannot/),
  ]);
});

test.each([
  [{ algorithm: "enumerate" }, 'Did you mean "enumeration"?'],
  [{ algorithm: "milp" }, "Use one of auto, enumeration."],
  [{ timeLimit: 5 }, 'Did you mean "timeLimitSeconds"?'],
  [{ timeLimitSeconds: 0 }, "0 should be above 0."],
])("the options %o get advice", (options, advice) => {
  expect(faultsOf(() => parseOptions(options, valid))).toEqual([expect.stringContaining(advice)]);
});

test("an unknown field's name is cut short, in the pointer too", () => {
  const [fault] = faultsOf(() => parseScenario({ ...valid, ["x".repeat(5_000_000)]: 1 }));
  expect(fault.length).toBeLessThan(500);
  expect(fault).toMatch(/^\/x{200}\.\.\. "x+\.\.\. is not a known field/);
});
