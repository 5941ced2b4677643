import { describe, expect, test } from "vitest";
import { evaluate } from "../../evaluate.ts";

const teams = [
  { id: "T1", types: ["A320"], capacity: 3 },
  { id: "T2", aircraft: ["C"], readyAt: 15 },
];
const aircraft = [
  { id: "A", type: "A320", priority: 1, minutes: 30, started: { team: "T1", at: -10 } },
  { id: "B", type: "A320", priority: 3, minutes: 20, readyAt: 25, dueAt: 40 },
  { id: "C", type: "E190", priority: 2, minutes: 10, minutesByTeam: { T2: 15 } },
];
const plan = [
  { aircraft: "A", team: "T1", position: 1, start: -10, end: 20 },
  { aircraft: "B", team: "T1", position: 2, start: 25, end: 45 },
  { aircraft: "C", team: "T2", position: 1, start: 15, end: 30 },
];

const judge = (objective, assignments) =>
  evaluate({ kind: "maintenance", objective, teams, aircraft }, { assignments });
const changed = (index, change) => plan.with(index, { ...plan[index], ...change });

describe("a valid plan", () => {
  test("scores its distance from the priorities", () => {
    expect(judge("priority", plan)).toEqual({
      valid: true,
      objective: 2,
      violations: [],
      metrics: { aircraft: 3, teamsUsed: 2, longestQueue: 2, lateAircraft: 0, rounds: 2 },
    });
  });

  test("scores its weighted delay, with the default due times and weights", () => {
    expect(judge("weightedDelay", plan)).toMatchObject({
      valid: true,
      objective: 1 * 5 + 2 * 20,
      metrics: { lateAircraft: 2, totalDelayMinutes: 25, maxDelayMinutes: 20, makespanMinutes: 45 },
    });
  });
});

test.each([
  ["priority", ["notServed"], plan.slice(1)],
  ["priority", ["servedTwice"], [...plan, { ...plan[1], position: 3 }]],
  ["priority", ["unknownAircraft"], [...plan, { ...plan[1], aircraft: "X" }]],
  ["priority", ["unknownTeam"], changed(1, { team: "X" })],
  ["priority", ["notLicensed"], [plan[0], { ...plan[1], position: 3 }, { ...plan[2], team: "T1", position: 2 }]],
  ["priority", ["invalidPosition"], changed(1, { position: 1.5 })],
  ["priority", ["positionTaken"], changed(1, { position: 1 })],
  ["priority", ["overCapacity"], changed(1, { position: 4 })],
  ["priority", ["overCapacity"], changed(2, { position: 2 })],
  ["priority", ["priorityOrder", "startedWorkMoved"], changed(0, { position: 3 })],
  ["weightedDelay", [], changed(2, { position: 9 })],
  ["weightedDelay", ["missingTime"], changed(1, { end: undefined })],
  ["weightedDelay", ["wrongDuration"], changed(2, { end: 25 })],
  ["weightedDelay", ["startsTooEarly"], changed(1, { start: 24, end: 44 })],
  ["weightedDelay", ["startsTooEarly"], changed(2, { start: 14, end: 29 })],
  ["weightedDelay", ["overlap"], changed(0, { position: 3 })],
  ["weightedDelay", ["startedWorkMoved"], changed(0, { start: -9, end: 21 })],
])("under %s a plan breaks %j", (objective, codes, assignments) => {
  const evaluation = judge(objective, assignments);
  expect(evaluation.violations.map(({ code }) => code)).toEqual(codes);
  expect(evaluation.objective).not.toBeNaN();
});

test.each([
  [[], { start: 20, end: 50 }],
  [["wrongDuration"], { start: 20, end: 40 }],
  [["outsideShifts"], { start: 30, end: 60 }],
  [["outsideShifts"], { start: 45, end: 65 }],
])("with shifts a plan breaks %j", (codes, times) => {
  const shifts = [
    { from: 40, to: 60 },
    { from: 0, to: 30 },
  ];
  const scenario = {
    kind: "maintenance",
    objective: "weightedDelay",
    teams: [{ id: "T", shifts }],
    aircraft: [{ id: "A", minutes: 20 }],
  };
  const { violations } = evaluate(scenario, { assignments: [{ aircraft: "A", team: "T", position: 1, ...times }] });
  expect(violations.map(({ code }) => code)).toEqual(codes);
});
