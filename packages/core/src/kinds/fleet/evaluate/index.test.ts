import { describe, expect, test } from "vitest";
import { aircraft, flight, leg, scenarioWith } from "../testing/build.ts";
import { evaluate } from "./index.ts";
import { LEG_RULES } from "./leg-rules.ts";
import { PLAN_RULES } from "./plan-rules.ts";

const out = flight("F1", "AB", 100);
const back = flight("F2", "BA", 200);
const legs = [leg("F1", "AB", 100), leg("F2", "BA", 200)];

function codes(fields, plan = { legs }) {
  return evaluate(scenarioWith({ flights: [out, back], ...fields }), plan).violations.map(({ code }) => code);
}

const t1 = (fields) => ({ aircraft: [aircraft("T1", fields), aircraft("T2", { type: "L" })] });
const f2 = (fields) => ({ flights: [out, { ...back, ...fields }] });
const endingWith = (last) => ({ legs: [legs[0], last] });
const oneCancelled = { legs: [legs[0]], cancelled: [{ flight: "F2" }] };
const limit = (fields) => ({ airportLimits: [{ airport: "B", from: 0, to: 201, ...fields }] });
const ferried = { legs: [...legs, leg(null, "AC", 300)] };
const onT2 = { legs: legs.map((own) => ({ ...own, aircraft: "T2" })) };
const twins = { aircraft: [aircraft("T1"), aircraft("T2")] };

const check = (fields, ...others) => t1({ unavailable: [{ from: 250, to: 300, airport: "A", ...fields }, ...others] });
const movedTo = (from, rest = legs) => ({ legs: rest, movedSlots: [{ aircraft: "T1", slot: 0, from }] });
const landingAt260 = {
  now: 210,
  flights: [
    { ...out, actualDeparture: 100 },
    { ...back, actualDeparture: 200 },
  ],
};

/** For each rule, a scenario and plan that only just keep it, and a pair that only just break it. */
const CASES = {
  continuity: [[t1({ airport: undefined })], [t1({ airport: "B" })]],
  turnTime: [[t1({ turnMinutes: 40 })], [t1({ turnMinutes: 41 })]],
  readyAt: [[t1({ readyAt: 100 })], [t1({ readyAt: 101 })]],
  horizon: [[{ now: 100, until: 200 }], [{ now: 101, until: 199 }]],
  range: [[t1({ maxLegMinutes: 60 })], [t1({ maxLegMinutes: 59 })]],
  bannedAirport: [[t1({ bannedAirports: ["A"] }), oneCancelled], [t1({ bannedAirports: ["A"] })]],
  unavailable: [[t1({ unavailable: [{ from: 160, to: 200 }] })], [t1({ unavailable: [{ from: 159, to: 200 }] })]],
  ferry: [
    [{ ferries: [{ from: "A", to: "C", minutes: 60 }] }, ferried],
    [{ ferries: [{ from: "A", to: "C", minutes: 60, types: ["L"] }] }, ferried],
  ],
  route: [[{}], [{}, endingWith(leg("F2", "BC", 200))]],
  duration: [[f2({ minutesByType: { L: 50 } })], [f2({ minutesByType: { S: 50 } })]],
  aircraftType: [
    [twins, onT2],
    [t1({}), onT2],
  ],
  earlyDeparture: [[f2({ departure: 190, delayMinutes: 10 })], [f2({ departure: 190, delayMinutes: 11 })]],
  delayCap: [
    [{ maxAddedDelayMinutes: 0, ...f2({ departure: 190, maxAddedDelayMinutes: 10 }) }],
    [{ maxAddedDelayMinutes: 9, ...f2({ departure: 190 }) }],
  ],
  pinnedAircraft: [[{ ...twins, ...f2({ pinned: true }) }], [{ ...twins, ...f2({ pinned: true }) }, onT2]],
  unknownAircraft: [
    [twins, onT2],
    [{}, onT2],
  ],
  unknownFlight: [[{}], [{ flights: [out] }]],
  flightOnce: [
    [{}, oneCancelled],
    [{}, { ...oneCancelled, legs }],
  ],
  cancellation: [
    [{ objective: "cost" }, oneCancelled],
    [{ objective: "totalDelay" }, oneCancelled],
  ],
  pinnedCancelled: [
    [f2({ pinned: false }), oneCancelled],
    [f2({ pinned: true }), oneCancelled],
  ],
  maintenanceSlot: [
    [t1({ unavailable: [{ from: 160, to: 200, airport: "B" }] })],
    [t1({ unavailable: [{ from: 160, to: 200, airport: "A" }] })],
  ],
  flyingMinutesLeft: [[check({ from: 260, flyingMinutesLeft: 120 })], [check({ from: 260, flyingMinutesLeft: 119 })]],
  movedSlot: [
    [check({ latestFrom: 260 }), movedTo(260)],
    [check({ latestFrom: 260 }), movedTo(261)],
  ],
  slotOverlap: [
    [check({ latestFrom: 270 }, { from: 310, to: 320 }), movedTo(260)],
    [check({ latestFrom: 270 }, { from: 310, to: 320 }), movedTo(261)],
  ],
  slotBeforeLanding: [
    [{ ...landingAt260, ...check({ latestFrom: 260 }) }, movedTo(260, [])],
    [{ ...landingAt260, ...check({ latestFrom: 260 }) }, movedTo(259, [])],
  ],
  flightCount: [[t1({ minFlights: 2, maxFlights: 2 })], [t1({ maxFlights: 1 })]],
  airportLimit: [[limit({ to: 200, departures: 0, arrivals: 1 })], [limit({ departures: 0 })]],
};

test.each(Object.keys({ ...LEG_RULES, ...PLAN_RULES }))("the rule %s", (code) => {
  const [kept, broken] = CASES[code];
  expect(codes(...kept)).toEqual([]);
  expect(new Set(codes(...broken))).toEqual(new Set([code]));
});

describe("flights that have left", () => {
  const flown = { ...out, actualDeparture: 130 };
  const plan = { legs: [legs[1]] };

  test("place their aircraft, count as its flights and are not in the plan", () => {
    expect(codes({ flights: [flown, back], ...t1({ minFlights: 2, turnMinutes: 10 }) }, plan)).toEqual([]);
    expect(codes({ flights: [flown, back], ...t1({ turnMinutes: 11 }) }, plan)).toEqual(["turnTime"]);
    expect(codes({ flights: [flown, back] }, { ...plan, cancelled: [{ flight: "F1" }] })).toEqual(["unknownFlight"]);
  });

  test("use up a limit, but are no fault by themselves", () => {
    const closed = { airportLimits: [{ airport: "A", from: 0, to: 999, departures: 0 }] };
    expect(codes({ flights: [flown, back], ...closed }, plan)).toEqual([]);
    const one = { airportLimits: [{ ...closed.airportLimits[0], departures: 1 }], ferries: "network" };
    const again = { legs: [legs[1], leg(null, "AB", 300)] };
    expect(codes({ flights: [flown, back], ...one }, again)).toEqual(["airportLimit"]);
  });

  test("void a maintenance slot that begins before they land", () => {
    const slot = (from) => t1({ unavailable: [{ from, to: 195, airport: "C" }] });
    expect(codes({ flights: [flown, back], ...slot(189) }, plan)).toEqual([]);
    expect(codes({ flights: [flown, back], ...slot(190) }, plan)).toEqual(["maintenanceSlot"]);
  });
});

test("a flight's own turn replaces the aircraft's", () => {
  expect(codes({ ...t1({ turnMinutes: 90 }), ...f2({ turnMinutes: 40 }) })).toEqual([]);
});

test("a limit with everyMinutes holds in each window, and names the flights in the one that is over", () => {
  const flights = [out, back, flight("F3", "AB", 300)];
  const plan = { legs: [...legs, leg("F3", "AB", 300)] };
  const every = (everyMinutes) => ({ flights, ...limit({ from: 100, to: 900, arrivals: 1, everyMinutes }) });
  expect(codes(every(260), plan)).toEqual([]);
  expect(evaluate(scenarioWith(every(261)), plan).violations).toEqual([
    {
      code: "airportLimit",
      detail: "The arrivals at B from 100 to 361 number 2, and the limit is 1.",
      ids: ["B", "F1", "F3"],
    },
  ]);
});

test("a flight that began as a ferry counts towards no limit on flights", () => {
  expect(codes({ ...t1({ maxFlights: 1 }), ...f2({ ferry: true }) })).toEqual([]);
});

test("flying is paid against the schedule, so a flight that is already cancelled makes the cost negative", () => {
  const scenario = scenarioWith({
    ...t1({ hourlyCost: 600 }),
    flights: [
      { ...out, costs: { delayMinute: 2 } },
      { ...back, minutes: 61, cancelled: true },
    ],
    endPositions: [{ airport: "A", types: ["S", "L"], count: 2, cost: 7 }],
    costs: { flyingMinutesStep: 30 },
  });
  expect(evaluate(scenario, { legs: [leg("F1", "AB", 105)] })).toMatchObject({
    objective: 5 * 2 + 7 - 900,
    violations: [],
  });
});

test("each objective and metric of a plan that incurs every cost", () => {
  const fields = {
    now: 50,
    aircraft: [aircraft("T1"), aircraft("T2", { seats: 90 })],
    flights: [
      flight("F1", "AB", 100, { delayMinutes: 5, passengers: 100 }),
      flight("F2", "BA", 200),
      flight("F3", "AC", 100),
      flight("F4", "CA", 300, { passengers: 4 }),
    ],
    ferries: "network",
    endPositions: [{ airport: "C", type: "S", count: 1 }],
  };
  const plan = {
    legs: [
      leg("F1", "AB", 115, { aircraft: "T2" }),
      leg("F2", "BA", 220, { aircraft: "T2" }),
      leg("F3", "AC", 125),
      leg(null, "CA", 300),
    ],
    cancelled: [{ flight: "F4" }],
  };
  const cost = 55 * 20 + 10 * 100 + (5000 + 4 * 250) + 2 * 200 + (2000 + 60 * 50) + 10 * 250 + 10_000;
  expect(evaluate(scenarioWith(fields), plan)).toEqual({
    objective: cost,
    violations: [],
    metrics: {
      ...{ cost, flights: 3, delayedFlights: 3, delayMinutes: 60, addedDelayMinutes: 55, passengerDelayMinutes: 1000 },
      ...{ maxDelay: 25, maxAircraftDelay: 30, makespan: 310, cancelled: 1, cancelledPassengers: 4, swaps: 2 },
      ...{ ferries: 1, ferryMinutes: 60, spilled: 10, missingAircraft: 1 },
    },
  });
  const scores = ["totalDelay", "maxDelay", "maxAircraftDelay", "makespan"].map(
    (objective) => evaluate(scenarioWith({ ...fields, objective }), plan).objective,
  );
  expect(scores).toEqual([55, 25, 30, 310]);
});
