import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { parseScenario } from "../../../parse.ts";
import { aircraft, flight, scenarioWith } from "../testing/build.ts";
import { warnings } from "../warnings.ts";

function faultsOf(fields) {
  try {
    parseScenario(scenarioWith(fields));
    return [];
  } catch (error) {
    return error.faults;
  }
}

const f1 = (fields) => ({ flights: [flight("F1", "AB", 100, fields)] });
const t1 = (fields) => ({ aircraft: [aircraft("T1", fields)] });
const limit = (fields) => ({ airport: "A", from: 0, to: 60, departures: 1, ...fields });
const trip = (fields, more = {}) => ({
  flights: [flight("F1", "AB", 0), flight("F2", "BC", 90)],
  itineraries: [{ id: "I1", passengers: 500, flights: ["F1", "F2"], ...fields }],
  ...more,
});
const duty = (fields) => ({ flights: trip().flights, duties: [{ id: "D1", flights: ["F1", "F2"], ...fields }] });
const train = (fields) => ({ otherServices: [{ id: "S1", from: "A", to: "B", departure: 0, arrival: 9, ...fields }] });

test.each([
  [t1({ seats: 9, cabins: { economy: 6, business: 2 } }), "/aircraft/0/seats", "9 differs from the 8 seats"],
  [
    t1({ unavailable: [{ from: 5, to: 9, latestFrom: 4 }] }),
    "/aircraft/0/unavailable/0/latestFrom",
    '4 is before "from"',
  ],
  [f1({ cancelled: true, actualDeparture: 100 }), "/flights/0/cancelled", "has left"],
  [{ endPositions: [{ airport: "A", count: 1 }] }, "/endPositions/0/type", 'Add it, or "types"'],
  [
    { endPositions: [{ airport: "A", type: "S", types: ["L"], count: 1 }] },
    "/endPositions/0/type",
    'not among "types"',
  ],
  [trip({ flights: ["F1", "f2"] }), "/itineraries/0/flights/1", 'Did you mean "F2"?'],
  [trip({ flights: ["F2", "F1"] }), "/itineraries/0/flights/1", '"F1" leaves "A", but "F2" ends at "C"'],
  [trip({ flights: ["F1", "F1"] }), "/itineraries/0/flights/1", "in the list twice"],
  [trip({ class: "constructor" }), "/itineraries/0/class", "not among the passenger classes"],
  [trip({ cabins: ["a", "b", "c"] }), "/itineraries/0/cabins", "3 cabins for 2 flights"],
  [trip({ connectionMinutes: [5, 5] }), "/itineraries/0/connectionMinutes", "2 values for 1 connection."],
  [trip({ dueAt: "2027-03-01T10:00Z" }), "/itineraries/0/dueAt", "mixes time styles"],
  [trip({ id: "F2" }), "/itineraries/0/id", "already used at /flights/1/id"],
  [trip({ id: "S1" }, train()), "/itineraries/0/id", "already used at /otherServices/0/id"],
  [train({ arrival: 0 }), "/otherServices/0/arrival", "not after the departure"],
  [{ ...duty({ flights: ["S1"] }), ...train() }, "/duties/0/flights/0", "not among the flights."],
  [duty({ flights: ["F2", "F1"] }), "/duties/0/flights/1", "do not join up"],
  [{ ...duty(), duties: [...duty().duties, ...duty().duties] }, "/duties/1/id", "already used"],
  [t1({ cabins: Object.fromEntries(range(51).map((n) => [n, 1])) }), "/aircraft", "51 cabins"],
  [{ aircraft: [aircraft("T1"), aircraft("T1")] }, "/aircraft/1/id", '"T1" is already used at /aircraft/0/id'],
  [{ flights: [flight("F1", "AB", 0), flight("F1", "BA", 90)] }, "/flights/1/id", "already used"],
  [f1({ aircraft: "t1" }), "/flights/0/aircraft", '"t1" is not among the aircraft. Did you mean "T1"?'],
  [f1({ aircraft: undefined, actualDeparture: 100 }), "/flights/0/aircraft", 'needs "aircraft"'],
  [f1({ minutes: undefined }), "/flights/0/minutes", 'Add "minutes" or "arrival"'],
  [f1({ minutes: undefined, arrival: 100 }), "/flights/0/arrival", "100 is not after the departure"],
  [f1({ arrival: 170 }), "/flights/0/minutes", "60 differs from the 70 minutes"],
  [{ now: 0, ...f1({ arrival: "2027-03-01T10:00Z" }) }, "/flights/0/arrival", "mixes time styles"],
  [f1({ departure: 30_000_000 }), "/flights/0/departure", 'set "now", which is otherwise 0'],
  [{ now: 10, until: 9 }, "/until", "9 is before now"],
  [t1({ minFlights: 3, maxFlights: 2 }), "/aircraft/0/minFlights", '3 is above "maxFlights", 2'],
  [t1({ unavailable: [{ from: 5, to: 5 }] }), "/aircraft/0/unavailable/0/to", '5 is not after "from"'],
  [{ airportLimits: [limit({ to: -1 })] }, "/airportLimits/0/to", '-1 is not after "from"'],
  [{ airportLimits: [limit({ departures: undefined })] }, "/airportLimits/0", "limits nothing"],
  [{ airportLimits: [limit(), limit({ to: 9e6, everyMinutes: 1 })] }, "/airportLimits/1/everyMinutes", "9,000,000"],
  [{ airportLimits: range(3000).map((to) => limit({ to: to + 1 })) }, "/airportLimits", "Too many limits overlap"],
  [{ aircraft: range(251).map((n) => aircraft(`T${n}`, { type: `S${n}` })) }, "/aircraft", "251 aircraft types"],
])("fault %#: names the place and the cause", (fields, pointer, words) => {
  expect(faultsOf(fields)).toEqual([{ pointer, detail: expect.stringContaining(words) }]);
});

test("faults of shape and across fields come together", () => {
  const faults = faultsOf({ ...f1({ aircraft: "T9", pasengers: 3 }), ...t1({ seats: -1 }) });
  expect(faults.map(({ pointer }) => pointer)).toEqual([
    "/aircraft/0/seats",
    "/flights/0/pasengers",
    "/flights/0/aircraft",
  ]);
});

test("an overbooked flight is ordinary input", () => {
  expect(faultsOf(trip({}, t1({ seats: 100 })))).toEqual([]);
});

test("date-times need neither now nor a flight", () => {
  expect(faultsOf({ until: "2027-03-02T00:00Z", ...t1({ readyAt: "2027-03-03T10:00Z" }) })).toEqual([]);
});

const slot = (from, airport) => t1({ unavailable: [{ from, to: 500, airport }] });

test.each([
  ["missedMaintenance", { now: 200, ...slot(170, "A"), ...f1({ actualDeparture: 100 }) }, ["T1"]],
  ["missedMaintenance", { now: 110, ...slot(120, "B"), ...f1({ actualDeparture: 100 }) }, ["T1"]],
  ["unknownType", { endPositions: [{ airport: "A", type: "s", count: 1 }] }, ["s"]],
  ["noAircraftOfType", f1({ types: [] }), ["F1"]],
  [
    "plannedTypeExcluded",
    { aircraft: [aircraft("T1"), aircraft("T2", { type: "L" })], ...f1({ types: ["L"] }) },
    ["F1"],
  ],
  ["unknownAirport", { airportLimits: [limit({ airport: "a" })] }, ["a"]],
  ["unknownAirport", { ...duty(), reserves: [{ airport: "a", count: 1 }] }, ["a"]],
  ["unknownAirport", trip({}, { connectionMinutes: { b: 5, "*": 9 } }), ["b"]],
  ["unknownCabin", trip({}, t1({ cabins: { Economy: 9 } })), ["economy"]],
  ["cancellingPays", { ...t1({ hourlyCost: 5251 }), ...f1({ passengers: 1 }) }, ["F1"]],
  ["noEffect", train(), ["otherServices"]],
  ["noEffect", { reserves: [] }, ["reserves"]],
  ["noEffect", t1({ unavailable: [{ from: 5, to: 9, flyingMinutesLeft: 1 }] }), ["T1"]],
  ["departedAfterNow", { now: 99, ...f1({ actualDeparture: 100 }) }, ["F1"]],
  ["overdue", { now: 101, ...f1({}) }, ["F1"]],
])("warns of %s", (code, fields, ids) => {
  expect(warnings(scenarioWith(fields))).toMatchObject([{ code, ids }]);
});

test("a slot that can wait for its aircraft, and a credit no greater than the cost of cancelling, get no warning", () => {
  const waiting = t1({ unavailable: [{ from: 120, to: 500, airport: "B", latestFrom: 160 }] });
  expect(warnings(scenarioWith({ now: 110, ...waiting, ...f1({ actualDeparture: 100 }) }))).toEqual([]);
  expect(warnings(scenarioWith({ ...t1({ hourlyCost: 5250 }), ...f1({ passengers: 1 }) }))).toEqual([]);
});

test("an aircraft that was in place for a slot that has begun gets no warning", () => {
  expect(warnings(scenarioWith({ now: 200, ...slot(170, "B"), ...f1({ actualDeparture: 100 }) }))).toEqual([]);
});
