import { expect, test } from "vitest";
import { range } from "../../common/lists.ts";
import { baselineRoutes } from "./baseline.ts";
import { evaluate } from "./evaluate/index.ts";
import { compile } from "./model/compile.ts";
import { toPlan } from "./model/plan.ts";
import { aircraft, flight, scenarioWith } from "./testing/build.ts";
import { tinyScenario } from "./testing/generate.ts";

function baselineOf(scenario) {
  const model = compile(scenario);
  return toPlan(model, baselineRoutes(model));
}

function departures(fields) {
  return Object.fromEntries(baselineOf(scenarioWith(fields)).legs.map((leg) => [leg.flight, leg.departure]));
}

const shuttle = ["AB", "BA", "AB", "BA"].map((route, index) => flight(`F${index + 1}`, route, 100 * (index + 1)));

test("a delay rolls on in scheduled order, though another aircraft stands by", () => {
  const flights = shuttle.with(0, { ...shuttle[0], delayMinutes: 120 });
  const fleet = [aircraft("T1", { turnMinutes: 10 }), aircraft("T2")];
  expect(departures({ aircraft: fleet, flights })).toEqual({ F1: 220, F2: 290, F3: 360, F4: 430 });
});

test("a flight that cannot fly is cancelled, and so is the next, which has no aircraft", () => {
  const fleet = [aircraft("T1", { unavailable: [{ from: 0, to: 250 }] })];
  const fields = { aircraft: fleet, flights: shuttle, maxAddedDelayMinutes: 60, ferries: "network" };
  expect(departures(fields)).toEqual({ F3: 300, F4: 400 });
});

test("only the trip that would not be back for the maintenance slot is cancelled", () => {
  const fleet = [aircraft("T1", { unavailable: [{ from: 459, to: 600, airport: "A" }] })];
  expect(departures({ aircraft: fleet, flights: shuttle })).toEqual({ F1: 100, F2: 200 });
});

test("the flight scheduled first gets the airport's room", () => {
  const fields = {
    aircraft: [aircraft("T1"), aircraft("T2")],
    flights: [flight("F1", "AB", 10), flight("F2", "AB", 5, { aircraft: "T2", delayMinutes: 20 })],
    airportLimits: [{ airport: "A", from: 0, to: 120, everyMinutes: 60, departures: 1 }],
  };
  expect(departures(fields)).toEqual({ F1: 60, F2: 25 });
});

test("it never swaps or ferries, and breaks only the rules that doing nothing cannot keep", () => {
  const broken = new Set();
  for (const seed of range(500)) {
    const scenario = tinyScenario(seed);
    const { metrics, violations } = evaluate(scenario, baselineOf(scenario));
    expect(metrics.swaps + metrics.ferries).toBe(0);
    for (const { code } of violations) broken.add(code);
  }
  expect(broken).toEqual(new Set(["cancellation", "pinnedCancelled", "maintenanceSlot", "flightCount"]));
});
