import { evaluate, parseScenario, solve } from "@airside/core";
import { toMinute } from "@airside/core/common/time";
import { expect, test } from "vitest";
import { Clock } from "../../common/clock.ts";
import { lateMorning } from "../../testing/late-morning.ts";
import { ALTERNATIVES } from "./alternatives.ts";
import { planOf } from "./draft.ts";
import { withEvents } from "./events.ts";
import { parseMoves, withMovesPinned } from "./moves.ts";

const clock = new Clock(lateMorning.now);
const at = (time) => toMinute(`2027-03-01T${time}Z`);
const replanned = ({ scenario, plan }) => solve(scenario, { threads: 1 }, { startFrom: plan });
const legOf = ({ legs }, id) => legs.find(({ flight }) => flight === id);
const flightOf = ({ scenario }, id) => scenario.flights.find((flight) => flight.id === id);

// F1 leaves at 09:00 and F2 at 10:30, both on T1; F3 leaves at 10:00 on T2. That costs 2,600.
const first = {
  scenario: lateMorning,
  plan: planOf(await solve(lateMorning, { threads: 1 })),
  notes: [],
  settledCost: 0,
};
const after = (news, knownAt = "06:00", draft = first) => withEvents(draft, [{ ...news, knownAt: at(knownAt) }], clock);
const dayCost = async (draft) => draft.settledCost + (await replanned(draft)).metrics.cost;

test.each(["06:00", "09:30"])(
  "a further delay known at %s adds to the time shown, and to the cost",
  async (knownAt) => {
    const draft = after({ type: "delay", flight: "F2", minutes: 60 }, knownAt);
    expect(legOf(await replanned(draft), "F2").departure).toBe("2027-03-01T11:30:00Z");
    expect(await dayCost(draft)).toBe(2600 + 60 * 20);
    expect(draft.notes.map((note) => clock.shorten(note))).toEqual([
      `Known at ${knownAt}: F2 is delayed 60 min, to 11:30`,
    ]);
  },
);

test.each([
  [{ type: "none" }, 2600],
  [{ type: "estimate", flight: "F3", departure: at("10:10") }, 2600 + 10 * 20],
  [{ type: "cancel", flight: "F3" }, 2600 + 5000],
  [{ type: "out", aircraft: "T2", from: at("09:30"), to: at("10:20") }, 2600 + 20 * 20],
  [{ type: "limit", airport: "MAD", from: at("10:30"), to: at("10:45"), departures: 0 }, 2600 + 15 * 20],
])("%j leaves the past alone, and the day then costs %i", async (news, cost) => {
  const draft = after(news, "09:30");
  expect(parseScenario(draft.scenario).now).toBe("2027-03-01T09:30:00Z");
  expect(flightOf(draft, "F1")).toMatchObject({ actualDeparture: "2027-03-01T09:00:00Z", aircraft: "T1" });
  expect(await dayCost(draft)).toBe(cost);
});

test.each([
  [{ type: "delay", flight: "F9", minutes: 5 }, "09:30", 'no flight "F9"'],
  [{ type: "delay", flight: "F1", minutes: 5 }, "09:30", "has left by then, at 09:00"],
  [{ type: "estimate", flight: "F3", departure: at("09:45") }, "09:30", "before its scheduled time"],
  [{ type: "out", aircraft: "T9", from: 0, to: 1 }, "09:30", 'no aircraft "T9"'],
  [{ type: "limit", airport: "XXX", from: 0, to: 1 }, "09:30", 'No flight uses "XXX"'],
  [{ type: "limit", airport: "LIS", from: 0, to: 1 }, "09:30", "Give a limit"],
  [{ type: "limit", airport: "LIS", from: 1, to: 1 }, "09:30", 'later than "From"'],
  [{ type: "none" }, "05:59", "It is already Mon 1 Mar 06:00"],
])("%j at %s is refused", (news, knownAt, reason) => {
  expect(() => after(news, knownAt)).toThrow(reason);
});

test("a pin keeps a swapped flight where it is shown, until its aircraft is out", async () => {
  const move = { action: "put", flight: "F3", aircraft: "T2", departure: at("10:25"), keepsTime: true };
  const { draft, shown } = withMovesPinned(first, [move], clock);
  expect(evaluate(draft.scenario, shown).violations).toEqual([]);
  expect(legOf(await replanned(draft), "F3")).toMatchObject({ aircraft: "T2", departure: "2027-03-01T10:25:00Z" });
  expect(await dayCost(draft)).toBe(2600 + 25 * 20);

  const out = after({ type: "out", aircraft: "T2", from: at("09:00"), to: at("23:00") }, "08:00", {
    ...draft,
    plan: shown,
  });
  expect(out.notes.at(-1)).toMatch(/unpins F3$/);
  expect(legOf(await replanned(out), "F3").aircraft).toBe("T1");
});

test("a pin does not let a flight onto a type that may not fly it", async () => {
  const move = { action: "put", flight: "F3", aircraft: "T3", departure: at("10:00"), keepsTime: false };
  expect(flightOf(withMovesPinned(first, [move], clock).draft, "F3").types).toEqual(["A320"]);
});

test("a flight that is cancelled by hand stays cancelled, at its cost", async () => {
  const { draft, shown } = withMovesPinned(first, [{ action: "cancel", flight: "F3" }], clock);
  expect(evaluate(draft.scenario, shown).violations).toEqual([]);
  expect(await dayCost(draft)).toBe(2400 + 5000);
});

test("moves in an address that make no sense are left out", () => {
  const moves = ["F1", "F9"].map((flight) => ({ action: "cancel", flight }));
  expect(parseMoves(JSON.stringify(moves), lateMorning)).toEqual([moves[0]]);
  expect(["", "{", "[1]"].map((json) => parseMoves(json, lateMorning))).toEqual([[], [], []]);
});

test("each alternative has fewer of what it avoids than the cheapest plan, and is valid for the true scenario", async () => {
  const scenario = {
    ...lateMorning,
    ferries: "network",
    costs: { ferry: 0, ferryMinute: 1, swap: 1 },
    // T2 is ferried to MAD for F2, and F4 is too cheap to fly.
    flights: [...lateMorning.flights, { ...lateMorning.flights[0], id: "F4", costs: { cancellation: 1 } }],
  };
  const { metrics } = await replanned({ scenario });
  for (const { bend, count } of ALTERNATIVES) {
    const other = evaluate(scenario, await replanned({ scenario: bend(scenario) }));
    expect([other.valid, count(other.metrics)]).toEqual([true, expect.toSatisfy((fewer) => fewer < count(metrics))]);
  }
});
