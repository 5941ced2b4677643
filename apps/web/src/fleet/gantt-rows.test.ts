import { expect, test } from "vitest";
import { Clock } from "../common/clock.ts";
import { byWorstDelay, ganttRows } from "./gantt-rows.ts";
import { viewPlan } from "./plan-view.ts";

const flight = (id, departure, rest = {}) => ({ id, from: "A", to: "B", departure, minutes: 60, ...rest });
const leg = (aircraft, departure, rest) => ({
  aircraft,
  from: "A",
  to: "B",
  departure,
  arrival: departure + 60,
  ...rest,
});

test("every flight, ferry, outage and blamed limit has its bar, and only changed rows say so", () => {
  const scenario = {
    kind: "fleet",
    now: 100,
    aircraft: [
      { id: "T1", type: "X" },
      { id: "T2", type: "X" },
      { id: "T3", type: "X", unavailable: [{ from: 400, to: 500 }] },
    ],
    flights: [
      flight("flown", 0, { aircraft: "T3", actualDeparture: 10 }),
      flight("known", 200, { aircraft: "T3", delayMinutes: 20 }),
      flight("swapped", 200, { aircraft: "T1" }),
      flight("dropped", 300, { aircraft: "T1" }),
      flight("open1", 300),
      flight("open2", 330),
      flight("open3", 360),
    ],
    airportLimits: [
      { airport: "A", from: 100, to: 230, departures: 0, arrivals: 0 },
      { airport: "B", from: 0, to: 900, arrivals: 5 },
    ],
  };
  const legs = [
    leg("T3", 220, { flight: "known" }),
    leg("T2", 230, { flight: "swapped" }),
    leg("T2", 100, { ferry: true }),
  ];
  const plan = viewPlan(scenario, { legs }, new Clock(0));
  expect(byWorstDelay({ ...plan, scenario: { aircraft: scenario.aircraft.toReversed() } })).toEqual(scenario.aircraft);
  const rows = ganttRows(plan, [{ code: "airportLimit", ids: ["A"] }], scenario.aircraft, new Map());
  const drawn = ({ look, label, mark = "", start }) => `${look} ${label}${mark} ${start}`;
  expect(rows.map(({ label, changed, bars }) => [label, changed, ...bars.map(drawn)])).toEqual([
    ["A", true, "blocked Closed 100"],
    ["T1", true, "given-away swapped+30 200", "cancelled dropped 300"],
    ["T2", true, "ferry Ferry 100", "moved-late swapped+30 230"],
    [
      "T3",
      false,
      "blocked Unavailable 400",
      "planned flown+10 0",
      "planned known+20 200",
      "past flown+10 10",
      "late known+20 220",
    ],
    ["No aircraft", true, "cancelled open1 300", "cancelled open3 360"],
    ["No aircraft", true, "cancelled open2 330"],
  ]);
});
