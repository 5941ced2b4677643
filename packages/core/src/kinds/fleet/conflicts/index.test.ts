import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { compile } from "../model/compile.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { aircraft, flight, scenarioWith } from "../testing/build.ts";
import { tinyScenario } from "../testing/generate.ts";
import { findConflicts } from "./index.ts";

const conflictsOf = (fields) => findConflicts(compile(scenarioWith(fields)));
const pair = [aircraft("T1"), aircraft("T2")];
const locked = { pinned: true, maxAddedDelayMinutes: 0 };

test("a conflict is reported only where brute force finds no plan", () => {
  const codes = new Set();
  for (const seed of range(1500)) {
    const scenario = tinyScenario(seed);
    const conflicts = findConflicts(compile(scenario));
    if (conflicts.length > 0) expect(bruteForce(scenario), `${scenario.name}: ${conflicts[0].detail}`).toBeNull();
    for (const { code } of conflicts) codes.add(code);
  }
  expect([...codes].sort()).toEqual([
    "airportLimit",
    "conflictingDuties",
    "flightCount",
    "maintenanceSlot",
    "noAircraft",
    "outOfTime",
    "unreachableFlight",
  ]);
});

test("of several pinned flights, only the two that cannot follow each other are named", () => {
  const flights = (third) => [
    flight("F1", "AB", 0, locked),
    flight("F2", "BA", 100, locked),
    flight("F3", "AB", third, locked),
    flight("F4", "BA", 400, locked),
  ];
  expect(conflictsOf({ flights: flights(160) })).toEqual([]);
  expect(conflictsOf({ flights: flights(159) })).toMatchObject([
    { code: "conflictingDuties", ids: ["T1", "F2", "F3"] },
  ]);
});

test("a maintenance slot is in reach by a chain of ferries, or just out of it", () => {
  const ferries = [
    { from: "A", to: "B", minutes: 30 },
    { from: "B", to: "C", minutes: 30 },
  ];
  const fleet = (from) => [aircraft("T1", { turnMinutes: 10, unavailable: [{ from, to: 200, airport: "C" }] })];
  expect(conflictsOf({ ferries, aircraft: fleet(70) })).toEqual([]);
  expect(conflictsOf({ ferries, aircraft: fleet(69) })).toEqual([
    {
      code: "maintenanceSlot",
      detail: "Aircraft T1 must be at C for its maintenance slot at 69, but cannot, starting from A.",
      ids: ["T1"],
    },
  ]);
});

test("a flight that must fly from where no aircraft can get", () => {
  const fields = { aircraft: pair, flights: [flight("F1", "CA", 0)] };
  expect(conflictsOf(fields)).toEqual([]);
  expect(conflictsOf({ ...fields, objective: "maxDelay" })).toMatchObject([
    { code: "unreachableFlight", ids: ["F1", "T1", "T2"] },
  ]);
});

test("three flights do not fit in two hourly windows of one departure each", () => {
  const fields = (maxAddedDelayMinutes) => ({
    objective: "totalDelay",
    maxAddedDelayMinutes,
    aircraft: [...pair, aircraft("T3")],
    flights: ["F1", "F2", "F3"].map((id) => flight(id, "AB", 0)),
    airportLimits: [{ airport: "A", from: 0, to: 600, everyMinutes: 60, departures: 1 }],
  });
  expect(conflictsOf(fields(120))).toEqual([]);
  expect(conflictsOf(fields(119))).toMatchObject([{ code: "airportLimit", ids: ["A", "F1", "F2", "F3"] }]);
});

test("two aircraft cannot both have the only flight", () => {
  const fleet = pair.map((own) => ({ ...own, minFlights: 1 }));
  expect(conflictsOf({ aircraft: fleet, flights: [flight("F1", "AB", 0)] })).toMatchObject([
    { code: "flightCount", ids: ["T1", "T2"] },
  ]);
});
