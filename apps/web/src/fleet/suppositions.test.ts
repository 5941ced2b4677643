import { parseScenario } from "@airside/core";
import { expect, test } from "vitest";
import { Clock } from "../common/clock.ts";
import { differences, factsOf } from "../jobs/differences.ts";
import { lateMorning } from "../testing/late-morning.ts";
import { objection, suppose } from "./suppositions.ts";

const clock = new Clock(lateMorning.now);
const stretch = { from: clock.fromInput("2027-03-01T09:00"), to: clock.fromInput("2027-03-01T11:00") };

test("each event changes only what it names, and leaves a valid scenario", () => {
  const events = [
    { type: "delay", flight: "F1", minutes: 15 },
    { type: "pin", flight: "F3", lockTime: true },
    { type: "ground", aircraft: "T3", ...stretch },
    { type: "close", airport: "MAD", ...stretch },
  ];
  expect(events.map((event) => objection(lateMorning, event))).toEqual(events.map(() => undefined));
  const changed = parseScenario(events.reduce(suppose, lateMorning));
  const found = differences(factsOf(parseScenario(lateMorning)), factsOf(changed));
  expect(Object.fromEntries(found.map(({ place, b }) => [place, b]))).toEqual({
    "flights F1: delayMinutes": "135",
    "flights F3: pinned": "true",
    "flights F3: maxAddedDelayMinutes": "0",
    "aircraft T3: unavailable": expect.stringMatching(
      /airport FNC; from 2027-03-01T09:00:00Z, to 2027-03-01T11:00:00Z$/,
    ),
    airportLimits: "airport MAD, from 2027-03-01T09:00:00Z, to 2027-03-01T11:00:00Z, departures 0, arrivals 0",
  });
});

test.each([
  [{ type: "delay", flight: "F9", minutes: 5 }, 'no flight "F9"'],
  [{ type: "delay", flight: "gone", minutes: 5 }, "already left"],
  [{ type: "pin", flight: "open" }, "no planned aircraft"],
  [{ type: "ground", aircraft: "T9", ...stretch }, 'no aircraft "T9"'],
  [{ type: "close", airport: "XXX", ...stretch }, 'No flight uses "XXX"'],
  [{ type: "close", airport: "LIS", from: stretch.to, to: stretch.from }, "later than From"],
])("%j is refused", (event, reason) => {
  const flights = [...lateMorning.flights, { id: "gone", actualDeparture: lateMorning.now }, { id: "open" }];
  expect(objection({ ...lateMorning, flights }, event)).toContain(reason);
});
