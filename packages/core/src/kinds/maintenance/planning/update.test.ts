import { expect, test } from "vitest";
import { check } from "../check.ts";
import { timingsOf } from "../terms.ts";
import { applyUpdate, teamsOff } from "./update.ts";

const scenario = {
  kind: "maintenance",
  objective: "weightedDelay",
  teams: [
    { id: "T", aircraft: ["A", "B"] },
    { id: "U", capacity: 5 },
  ],
  aircraft: ["A", "B", "C"].map((id) => ({ id, minutes: 30 })),
};
const started = new Map([["B", { team: "T", at: 30 }]]);
const update = { now: 40, started, done: new Set(["A"]), added: [{ id: "D", minutes: 10 }], off: new Set(["T"]) };

test("an update leaves a sound scenario in which no due time has moved", () => {
  const updated = applyUpdate(scenario, update);
  expect(check(updated)).toEqual([]);
  expect(timingsOf(updated).map(({ due }) => due)).toEqual([30, 30, 50]);
});

test("a team that is off finishes its started work, takes no more, and can come back", () => {
  const off = applyUpdate(scenario, update);
  expect(off.teams.map(({ capacity }) => capacity)).toEqual([1, 5]);
  const finished = applyUpdate(off, { ...update, done: new Set(["B"]), added: [] });
  expect([finished.teams[0].capacity, [...teamsOff(finished)]]).toEqual([0, ["T"]]);
  expect(teamsOff(applyUpdate(finished, { ...update, added: [], off: new Set() })).size).toBe(0);
});
