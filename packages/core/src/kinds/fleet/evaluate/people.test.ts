import { describe, expect, test } from "vitest";
import { aircraft, flight, leg, scenarioWith } from "../testing/build.ts";
import { evaluate } from "./index.ts";

const onT2 = { aircraft: "T2" };
const day = {
  aircraft: [aircraft("T1"), aircraft("T2", { airport: "B" })],
  flights: [flight("F1", "AB", 100), flight("F2", "BC", 200, onT2)],
  costs: { delayMinute: 0, cancellation: 0, swap: 0, ferry: 0, ferryMinute: 0 },
};
const late = (minutes, onward = 0) => ({ legs: [leg("F1", "AB", 100 + minutes), leg("F2", "BC", 200 + onward, onT2)] });
const scored = (fields, plan) => evaluate(scenarioWith({ ...day, ...fields }), plan);
const codes = (fields, plan) => scored(fields, plan).violations.map(({ code }) => code);

describe("passengers", () => {
  const trip = (fields = {}) => ({ itineraries: [{ id: "I1", passengers: 10, flights: ["F1", "F2"], ...fields }] });
  const rebooked = (flights, fields = {}) => ({
    rebookings: [{ itinerary: "I1", passengers: 10, flights, ...fields }],
  });
  const train = (fields = {}) => ({
    otherServices: [{ id: "S1", from: "A", to: "C", departure: 100, arrival: 400, ...fields }],
  });
  const extra = (id) => ({ legs: [...late(0).legs, leg(null, "BC", 200, { id })], ...rebooked(["F1", id]) });
  const ferries = (ferriesCarryPassengers) => ({ ...trip(), ferries: "network", ferriesCarryPassengers });
  const seats = (count) => ({ ...trip(), aircraft: [aircraft("T1", { seats: count }), day.aircraft[1]] });
  const byTrain = { ...late(0), ...rebooked(["S1"]) };
  const patient = { ...trip(), passengerClasses: { default: { maxDelayMinutes: 20 } } };

  test.each([
    ["missedConnection", [trip(), late(10)], [trip(), late(11)]],
    [
      "missedConnection",
      [{ ...trip(), connectionMinutes: 90 }, late(0)],
      [{ ...trip(), connectionMinutes: 90 }, late(1)],
    ],
    ["missedConnection", [trip({ connectionMinutes: [5] }), late(35)], [trip({ connectionMinutes: [5] }), late(36)]],
    ["missedConnection", [{ ...trip(), ...train() }, byTrain], [{ ...trip(), ...train({ departure: 99 }) }, byTrain]],
    ["cannotBoard", [{ ...trip(), ...train(), now: 100 }, byTrain], [trip(), byTrain]],
    ["cannotBoard", [ferries(true), extra("X1")], [ferries(false), extra("X1")]],
    ["ferryId", [ferries(true), extra("X1")], [ferries(true), extra("F2")]],
    [
      "journeyContinuity",
      [trip(), { ...late(0), ...rebooked(["F1", "F2"]) }],
      [trip(), { ...late(0), ...rebooked(["F1"]) }],
    ],
    ["passengerDelayCap", [patient, late(0, 20)], [patient, late(0, 21)]],
    ["seats", [seats(10), late(0)], [seats(9), late(0)]],
    ["seats", [{ ...trip(), ...train({ seats: 10 }) }, byTrain], [{ ...trip(), ...train({ seats: 9 }) }, byTrain]],
    [
      "rebooking",
      [trip(), { ...late(0), ...rebooked([]) }],
      [trip(), { ...late(0), ...rebooked([], { passengers: 11 }) }],
    ],
    [
      "rebooking",
      [trip(), { ...late(0), ...rebooked([], { passengers: 1 }) }],
      [trip(), { ...late(0), ...rebooked([], { passengers: 0.5 }) }],
    ],
  ])("the rule %s (%#)", (code, kept, broken) => {
    expect(codes(...kept)).toEqual([]);
    expect(codes(...broken)).toEqual([code]);
  });

  test("a missed connection says who misses what, and by how much", () => {
    expect(scored(trip(), late(15)).violations).toEqual([
      {
        code: "missedConnection",
        detail:
          "10 passengers of itinerary I1 cannot travel as booked: F2 leaves B at 200, 5 min too soon for the connection from F1.",
        ids: ["I1", "F2", "F1"],
      },
    ]);
  });

  test("each pays for stranding, lateness, steps, rebooking, another service and another cabin", () => {
    const fields = {
      ...trip({ class: "gold", fare: 70 }),
      ...train({ passengerCost: 80 }),
      hauls: [{ from: "A", to: "B", haul: "short" }],
      passengerClasses: {
        gold: {
          delayMinute: 2,
          delaySteps: [
            { afterMinutes: 139, cost: 250 },
            { afterMinutes: 140, cost: 900 },
          ],
          stranded: 500,
          cabinCosts: { business: { short: 7 } },
        },
      },
    };
    const rebookings = [
      { itinerary: "I1", passengers: 1, flights: [] },
      { itinerary: "I1", passengers: 2, flights: ["S1"] },
      { itinerary: "I1", passengers: 3, flights: ["F1", "F2"], cabins: ["business", "business"] },
    ];
    const cost = 570 + 2 * (140 * 2 + 250 + 25 + 80) + 3 * (7 + 100);
    expect(scored(fields, { ...late(0), rebookings })).toMatchObject({
      violations: [],
      metrics: { cost, passengerCost: cost, strandedPassengers: 1, rebookedPassengers: 2, latePassengers: 2 },
    });
  });

  test("those whom a flight has beyond its itineraries are one more, under its id", () => {
    const flights = [day.flights[0], { ...day.flights[1], passengers: 14 }];
    const plan = { ...late(0, 5), rebookings: [{ itinerary: "F2", passengers: 3, flights: [] }] };
    expect(scored({ ...trip(), flights }, plan)).toMatchObject({ objective: 3 * 1000 + 11 * 5, violations: [] });
  });

  test("a flight that has left is boarded only if the connection was made", () => {
    const left = (inbound) => ({
      ...trip(),
      now: 210,
      flights: [
        { ...day.flights[0], actualDeparture: inbound },
        { ...day.flights[1], actualDeparture: 205 },
      ],
    });
    expect(scored(left(115), { legs: [] })).toMatchObject({ objective: 10 * 5, violations: [] });
    expect(codes(left(115), { legs: [], ...rebooked([]) })).toEqual(["rebooking"]);
    expect(codes(left(116), { legs: [] })).toEqual(["cannotBoard"]);
  });
});

describe("crews", () => {
  const duty = (fields = {}) => ({ duties: [{ id: "D1", flights: ["F1", "F2"], ...fields }] });
  const crews = (fields, plan) => {
    const { metrics } = scored(fields, plan);
    return [metrics.reliefCrews, metrics.misplacedCrews];
  };
  const only = (kept, id) => ({ legs: [late(0).legs[kept]], cancelled: [{ flight: id }] });

  test("are relieved where they are not in time, out of hours, elsewhere, or where the plan says", () => {
    expect(crews(duty({ endBy: 260 }), late(10))).toEqual([0, 0]);
    expect(crews(duty(), late(11))).toEqual([1, 0]);
    expect(crews(duty({ endBy: 259 }), late(0))).toEqual([1, 0]);
    expect(crews(duty(), only(1, "F1"))).toEqual([1, 0]);
    expect(crews(duty({ endBy: 259 }), { ...late(0), reliefs: [{ duty: "D1", flight: "F1" }] })).toEqual([1, 0]);
  });

  test("need no connection on the same aircraft", () => {
    expect(crews(duty(), { legs: [leg("F1", "AB", 140), leg("F2", "BC", 200)] })).toEqual([0, 0]);
  });

  test("cost extra if they end elsewhere", () => {
    expect(scored(duty(), only(0, "F2"))).toMatchObject({ objective: 1500, metrics: { misplacedCrews: 1 } });
  });

  test("a relief needs a flight of its duty, and a reserve at its airport", () => {
    expect(codes(duty(), { ...only(0, "F2"), reliefs: [{ duty: "D1", flight: "F2" }] })).toEqual(["relief"]);
    expect(codes({ ...duty(), reserves: [{ airport: "B", count: 1 }] }, late(11))).toEqual([]);
    expect(scored({ ...duty(), reserves: [{ airport: "A", count: 1 }] }, late(11)).violations).toEqual([
      {
        code: "reserves",
        detail: "B needs 1 relief crew, for duty D1 from F2, and has none in reserve.",
        ids: ["B", "D1", "F2"],
      },
    ]);
  });

  test("a ferry takes a relief crew only if it carries passengers", () => {
    const fields = {
      duties: [],
      ferries: "network",
      ferriesCarryPassengers: true,
      itineraries: [{ id: "I1", passengers: 1, flights: ["F2"] }],
    };
    const legs = [...late(0).legs, leg(null, "BC", 200, { id: "X1" })];
    expect(crews(fields, { legs })).toEqual([0, 0]);
    expect(crews(fields, { legs, rebookings: [{ itinerary: "I1", passengers: 1, flights: ["X1"] }] })).toEqual([1, 0]);
  });
});
