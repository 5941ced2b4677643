import { expect, test } from "vitest";
import { solve, summarize } from "../../../index.ts";
import { example } from "../../../testing/examples.ts";
import { evaluate } from "../evaluate/index.ts";
import { aircraft, flight, leg, scenarioWith } from "../testing/build.ts";
import { describe } from "./index.ts";

const onT2 = { aircraft: "T2" };
const day = {
  aircraft: [aircraft("T1"), aircraft("T2", { airport: "B", seats: 10 })],
  flights: [flight("F1", "AB", 100, { delayMinutes: 30 }), flight("F2", "BC", 200, onT2)],
};
const leaving = (departure) => ({ legs: [leg("F1", "AB", 130), leg("F2", "BC", departure, onT2)] });
const trip = { itineraries: [{ id: "I1", passengers: 10, flights: ["F1", "F2"] }] };
const train = (fields) => ({
  otherServices: [{ id: "S1", from: "B", to: "C", departure: 300, arrival: 360, ...fields }],
});
const group = (passengers, flights, cabins) => ({ itinerary: "I1", passengers, flights, cabins });

function explained(fields, plan, startFrom?) {
  const scenario = scenarioWith({ ...day, ...fields });
  expect(evaluate(scenario, plan).violations).toEqual([]);
  return describe(scenario, plan, startFrom);
}

test("a held flight says for whom, and what that saves against the seats that they would get", () => {
  const { causes, decisions } = explained({ ...trip, ...train({ seats: 4 }) }, leaving(220));
  const saves = 4 * (100 + 25) + 6 * 1000 - 10 * 20;
  expect(causes[1]).toEqual({
    flight: "F2",
    outcome: "delayed",
    code: "heldForPassengers",
    detail: "It is held for 10 passengers from F1, which saves about 6,300 in rebooking or stranding (+20 min).",
    ids: ["F1"],
    heldFor: { passengers: 10, saves },
  });
  expect(decisions).toMatchObject([{ title: "Hold F2" }]);
});

test("a flight that had to wait anyway is not said to be held", () => {
  const closed = { airportLimits: [{ airport: "B", from: 0, to: 220, departures: 0 }] };
  expect(explained({ ...trip, ...closed }, leaving(220)).causes[1]).not.toHaveProperty("heldFor");
});

test("each rebooking is an instruction, with its reason and cost", () => {
  const plan = { ...leaving(200), rebookings: [group(4, ["F1", "S1"]), group(6, [])] };
  const missed = "They cannot travel as booked: F2 leaves B at 200, 20 min too soon for the connection from F1.";
  expect(explained({ ...trip, ...train({ seats: 4 }) }, plan).rebookings).toEqual([
    {
      ...group(4, ["F1", "S1"]),
      detail:
        "Rebook 4 passengers of itinerary I1 on F1 from A at 130, then S1 from B at 300, to reach C 100 min late.",
      reason: missed,
      lateMinutes: 100,
      cost: 500,
    },
    {
      ...group(6, []),
      detail: "Refund or find another carrier for 6 passengers of itinerary I1, from A to C.",
      reason: `${missed} The ways of one or two legs that reach C in time are full in their cabin.`,
      cost: 6000,
    },
  ]);
});

test.each([
  [{}, "No way of one or two legs reaches C"],
  [train({ passengerCost: 900 }), "on F1 and S1, costs 1,025 each, against 1,000 for stranding"],
  [{ ...train(), passengerClasses: { default: { maxDelayMinutes: 99 } } }, "arrives 100 min late, and at most 99"],
])("why a group is stranded (%#)", (fields, words) => {
  const { rebookings, warnings } = explained({ ...trip, ...fields }, { ...leaving(200), rebookings: [group(10, [])] });
  expect([rebookings[0].reason, warnings]).toEqual([expect.stringContaining(words), []]);
});

test("passengers of a full cabin are seated in another", () => {
  const fleet = { aircraft: [day.aircraft[0], aircraft("T2", { airport: "B", cabins: { economy: 9, business: 1 } })] };
  const plan = { ...leaving(220), rebookings: [group(1, ["F1", "F2"], ["economy", "business"])] };
  expect(explained({ ...trip, ...fleet }, plan).rebookings).toMatchObject([
    {
      detail: "Seat 1 passenger of itinerary I1 on F1 and F2 in business.",
      reason: "They cannot travel as booked: F2 is full in economy.",
    },
  ]);
});

test("a result warns of passengers who are stranded by choice, and its summary shows holds and rebookings", async () => {
  const scenario = scenarioWith({ ...day, ...trip, costs: { strandedPassenger: 15 } });
  const startFrom = { ...leaving(220), rebookings: [group(2, [])] };
  const result = await solve(scenario, { algorithm: "given" }, { startFrom });
  expect(result.warnings).toMatchObject([{ code: "strandedByChoice", ids: ["I1"] }]);
  const summary = summarize(scenario, result);
  expect(summary).toMatch(/Passengers' part of the cost +190/);
  expect(summary).toContain("F2: It is held for 8 passengers from F1");
  expect(summary).toContain("The booked journey works and has seats, but costs 10 more.");
});

const duty = { duties: [{ id: "D1", flights: ["F1", "F2"] }] };

test("a flight waits for its crew, or a reserve is called, listed or not", () => {
  expect(explained(duty, leaving(220)).causes[1]).toMatchObject({
    code: "lateCrew",
    detail: "It waits for its crew from F1, which lands at 190 (+20 min).",
  });
  expect(explained(duty, leaving(200))).toMatchObject({
    reliefs: [{ duty: "D1", flight: "F2" }],
    changes: [{ action: "relief", duty: "D1", detail: "Call a reserve at B for F2 at 200, to take over duty D1." }],
    decisions: [{ purpose: "The crew of duty D1 comes from F1, and is not ready until 220." }],
  });
  expect(explained(duty, leaving(220), leaving(200)).changesFromStart.map(({ action }) => action)).toEqual([
    "dropRelief",
    "retime",
  ]);
});

test("a check that is put off is a change, and a flight waits for it where it now stands", () => {
  const fields = {
    aircraft: [aircraft("T1", { unavailable: [{ from: 170, to: 210, airport: "B", latestFrom: 200 }] })],
    flights: [day.flights[0], flight("F2", "BA", 200)],
  };
  const plan = {
    legs: [leg("F1", "AB", 130), leg("F2", "BA", 230)],
    movedSlots: [{ aircraft: "T1", slot: 0, from: 190 }],
  };
  const { decisions, causes, costBreakdown } = explained(fields, plan);
  expect(decisions[0]).toMatchObject({
    title: "Begin the maintenance slot of T1 at B at 190, 20 min later",
    purpose: "Lets T1 fly F1 first.",
  });
  expect(causes[1].detail).toBe("Aircraft T1 has maintenance at B from 190 to 230 (+30 min).");
  expect(costBreakdown.movedSlots).toBe(400);
});

test("the example day ends with a trade of routes, a held flight and a relief, and with nobody stranded", async () => {
  const result = await solve(example("fleet-disrupted-day"), { threads: 1, timeLimitSeconds: 100 });
  expect(result).toMatchObject({
    status: "optimal",
    warnings: [],
    metrics: { cancelled: 0, ferries: 0, strandedPassengers: 0 },
  });
  expect(result.decisions).toEqual(
    expect.arrayContaining(
      [
        { title: "XX-AAC and XX-AAB trade routes at AMS" },
        { title: "Hold XX120" },
        { purpose: expect.stringContaining("would run out of hours at CDG, before XX134") },
      ].map((decision) => expect.objectContaining(decision)),
    ),
  );
});
