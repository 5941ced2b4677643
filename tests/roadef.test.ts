import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluate } from "@airside/core";
import { temporaryDirectory } from "@airside/store/testing";
import { afterAll, expect, test } from "vitest";
import { readInstance } from "../bench/roadef/instance.ts";
import { atDefaultCosts, scenarioOf } from "../bench/roadef/scenario.ts";
import { solutionFiles } from "../bench/roadef/solution.ts";

/** A made-up evening in the challenge's format. Flight 1 has left late, and flight 2 is cancelled. */
const FILES = {
  config: `% The recovery period, then the prices
    05/03/09 18:00 06/03/09 02:00
    B D 2 E D 0.5
    B D 900 E D 100
    B D 2000 E D 700
    B E D 40 B E C 50 B E I 60
    9000 3000 500
    1.0 1.0 1.0`,
  aircraft: `J1 Jet Jets 0/4/20 300 600.0 30 20 AAA BBB-06/03/09-01:00-06/03/09-02:00-300
    J2 Jet Jets 0/0/30 300 120.0 30 20 BBB NULL
    Bus TranspCom TranspCom -1/-1/-1 60 0.0 5 5 CCC NULL`,
  airports: `AAA 2 2 00:00 00:00
    BBB 1 1 00:00 20:00 3 2 20:00 00:00
    CCC 2 2 00:00 00:00`,
  dist: "AAA BBB 60 D\nBBB CCC 70 D\nCCC AAA 20 P",
  flights: "1 AAA BBB 17:00 18:00 0\n2 BBB CCC 19:00 20:10 0\n3 CCC AAA 23:50 00:10+1 0",
  rotations: "1 05/03/09 J1\n2 05/03/09 J1\n3 05/03/09 Bus",
  itineraries: "7 A 80.0 3 1 05/03/09 B 2 05/03/09 B\n8 A 50.0 5 2 05/03/09 E",
  position: "CCC Jet 0/4/20 1 #",
  alt_flights: "1 05/03/09 10\n2 05/03/09 -1",
  alt_aircraft: "J2 05/03/09 18:00 05/03/09 22:00",
  alt_airports: "BBB 05/03/09 21:00 05/03/09 22:00 0 0",
};

const folder = temporaryDirectory();
afterAll(folder.remove);

function instance(changed = {}) {
  const path = join(folder.path, "Z01");
  mkdirSync(path, { recursive: true });
  for (const [name, text] of Object.entries({ ...FILES, ...changed }))
    writeFileSync(join(path, `${name}.csv`), `${text.replaceAll("\n", " \r\n")}\n#`);
  return readInstance(path);
}

const extraFlight = (departure, arrival) => ({
  legs: [{ aircraft: "J2", ferry: true, id: "X", from: "BBB", to: "CCC", departure, arrival }],
  rebookings: [
    { itinerary: "7", passengers: 1, flights: [] },
    { itinerary: "7", passengers: 2, flights: ["X"], cabins: ["E"] },
    { itinerary: "8", passengers: 5, flights: [] },
  ],
});
const plan = extraFlight("2009-03-05T23:00Z", "2009-03-06T00:10Z");

test("a plan costs what the challenge's rules say", () => {
  const flying = 2 * 120 - 2 * 600;
  const lateInEconomy = 2 * (240 * 2 + 15 + 40);
  const strandedAway = 2000 + 400 + 80;
  const strandedAtHome = 5 * (100 + 250 + 50);
  const otherLayout = 500;
  expect(evaluate(scenarioOf(instance()), plan)).toMatchObject({
    violations: [],
    objective: flying + lateInEconomy + strandedAway + strandedAtHome + otherLayout,
  });
  expect(evaluate(atDefaultCosts(scenarioOf(instance())), plan).violations).toMatchObject([{ code: "cannotBoard" }]);
});

test("outages, cuts in capacity and the end of the period bind", () => {
  const broken = (...times) =>
    evaluate(scenarioOf(instance()), extraFlight(...times)).violations.map(({ code }) => code);
  expect(broken("2009-03-05T21:59Z", "2009-03-05T23:09Z")).toEqual(["airportLimit", "unavailable"]);
  expect(broken("2009-03-06T00:50Z", "2009-03-06T02:00Z")).toEqual([]);
  expect(broken("2009-03-06T00:51Z", "2009-03-06T02:01Z")).toEqual(["airportLimit"]);
});

test("the solution files hold every flight and every passenger", () => {
  expect(solutionFiles(instance(), plan)).toEqual({
    "sol_rotations.csv": [
      "1 AAA BBB 17:10 18:10 0 05/03/09 J1",
      "2 BBB CCC 19:00 20:10 0 05/03/09 cancelled",
      "3 CCC AAA 23:50 00:10+1 0 05/03/09 Bus",
      "4 BBB CCC 23:00 00:10+1 0 05/03/09 J2",
      "#\n",
    ].join("\n"),
    "sol_itineraries.csv": [
      "7 A 80.0 2 1 05/03/09 B 4 05/03/09 E",
      "8 A 50.0 5 cancelled",
      "7 A 80.0 1 1 05/03/09 B cancelled",
      "#\n",
    ].join("\n"),
  });
});

test.each([
  [{ rotations: "1 05/03/09 J1\n2 05/03/09 J9" }, "rotations.csv, line 2: There is no aircraft J9."],
  [{ flights: "1 AAA BBB 5pm 18:00 0" }, 'flights.csv, line 1: "5pm" is not a time'],
  [{ itineraries: "8 A 50.0 5 2 05/03/09" }, "itineraries.csv, line 1: The line ends too soon"],
])("a fault names its file and line (%#)", (changed, message) => {
  expect(() => instance(changed)).toThrow(message);
});
