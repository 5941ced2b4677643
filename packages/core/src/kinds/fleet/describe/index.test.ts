import { expect, test } from "vitest";
import { range, sum } from "../../../common/lists.ts";
import { evaluate } from "../evaluate/index.ts";
import { detailsSchema } from "../result-schema.ts";
import { aircraft, flight, leg, scenarioWith } from "../testing/build.ts";
import { tinyCases } from "../testing/cases.ts";
import { FEATURES } from "../testing/generate.ts";
import { describe } from "./index.ts";

const out = flight("F1", "AB", 100);
const back = flight("F2", "BA", 200);
const t1 = (fields) => ({ aircraft: [aircraft("T1", fields)] });
const closed = (to) => ({ airportLimits: [{ airport: "A", from: 0, to, departures: 0 }] });
const pastCap = { maxAddedDelayMinutes: 30 };

/** Explains the plan that flies the flights at `times` and cancels those whose time is null. */
function explained(fields, times) {
  const scenario = scenarioWith({ flights: [out, back], ...fields });
  const { flights } = scenario;
  const plan = {
    legs: flights.flatMap(({ id, from, to }, index) => (times[index] === null ? [] : leg(id, from + to, times[index]))),
    cancelled: flights.filter((_, index) => times[index] === null).map(({ id }) => ({ flight: id })),
  };
  expect(evaluate(scenario, plan).violations).toEqual([]);
  return describe(scenario, plan);
}

const lateOut = { flights: [{ ...out, delayMinutes: 90 }, back] };

test.each([
  [{}, [100, 200], []],
  [lateOut, [190, 250], ["knownDelay", "lateInbound"]],
  [closed(120), [120, 200], ["airportLimit"]],
  [t1({ readyAt: 120 }), [120, 200], ["aircraftOut"]],
  [t1({ unavailable: [{ from: 250, to: 300 }] }), [100, 300], ["aircraftOut"]],
  [{ now: 110 }, [110, 200], ["overdue"]],
  [{}, [100, 210], ["held"]],
  [{ ...lateOut, ...pastCap }, [190, null], ["knownDelay", "lateInbound"]],
  [{ ...closed(131), ...pastCap }, [null, null], ["airportLimit", "inboundCancelled"]],
  [{ ...t1({ unavailable: [{ from: 0, to: 131 }] }), ...pastCap }, [null, null], ["aircraftOut", "inboundCancelled"]],
  [t1({ unavailable: [{ from: 230, to: 300, airport: "A" }] }), [null, null], ["aircraftOut", "inboundCancelled"]],
  [{ until: 199 }, [100, null], ["outOfTime"]],
  [t1({ bannedAirports: ["A"] }), [100, null], ["noAircraft"]],
  [{ flights: [back] }, [null], ["aircraftElsewhere"]],
  [{}, [100, null], ["cheaperThanFlying"]],
  [t1({ unavailable: [{ from: 400, to: 500, airport: "B", flyingMinutesLeft: 119 }] }), [100, null], ["flyingMinutes"]],
  [{ duties: [{ id: "D1", flights: ["F1", "F2"], endBy: 259 }], reserves: [] }, [100, null], ["noCrew"]],
])("causes %#", (fields, times, codes) => {
  expect(explained(fields, times).causes.map(({ code }) => code)).toEqual(codes);
});

test("a flight that waits for two things gets the code of the longer wait, and both in words", () => {
  const [cause] = explained({ ...t1({ readyAt: 110 }), ...closed(135) }, [135, 200]).causes;
  expect(cause).toEqual({
    flight: "F1",
    outcome: "delayed",
    code: "airportLimit",
    detail: "A has no room for more departures until 135 (+25 min). Aircraft T1 is not ready until 110 (+10 min).",
    ids: ["A", "T1"],
  });
});

const recovery = scenarioWith({
  aircraft: [aircraft("T1", { readyAt: 200 }), aircraft("T2")],
  flights: [out, back],
  ferries: "network",
});
const onT2 = { aircraft: "T2" };
const recovered = { legs: [leg("F1", "AB", 105, onT2), leg(null, "BA", 170, onT2)], cancelled: [{ flight: "F2" }] };

test("the changes come in order of time, and the costs stand beside the baseline's", () => {
  const { changes, costBreakdown, baseline, changesFromStart } = describe(recovery, recovered);
  expect(changes.map(({ detail }) => detail)).toEqual([
    "Fly F1 with T2 in place of T1.",
    "Retime F1 to 105, 5 min later.",
    "Ferry T2 from B to A at 170.",
    "Cancel F2, B to A.",
  ]);
  expect(costBreakdown).toMatchObject({ delay: 100, swaps: 200, ferries: 5000, cancellations: 5000 });
  expect(baseline).toMatchObject({ objective: 3200, costBreakdown: { delay: 3200, swaps: 0 } });
  expect(changesFromStart).toBeUndefined();
});

test("with a starting plan, the changes from it are listed too", () => {
  const plan = { legs: [leg("F1", "AB", 100, onT2), leg("F2", "BA", 200, onT2)] };
  expect(describe(recovery, plan, recovered).changesFromStart.map(({ detail }) => detail)).toEqual([
    "Retime F1 to 100, 5 min earlier.",
    "Do not ferry T2 from B to A at 170.",
    "Reinstate F2 on T2 at 200.",
  ]);
  expect(describe(recovery, recovered, recovered).changesFromStart).toEqual([]);
});

test("two aircraft that trade routes are one decision, and so is a cancelled round trip", () => {
  const flights = [
    out,
    back,
    flight("F3", "AC", 130, onT2),
    flight("F4", "CA", 230, onT2),
    flight("F5", "AB", 400),
    flight("F6", "BA", 500),
  ];
  const scenario = scenarioWith({ aircraft: [aircraft("T1", { readyAt: 130 }), aircraft("T2")], flights });
  const legs = [leg("F1", "AB", 100, onT2), leg("F2", "BA", 200, onT2), leg("F3", "AC", 130), leg("F4", "CA", 230)];
  expect(describe(scenario, { legs, cancelled: [{ flight: "F5" }, { flight: "F6" }] }).decisions).toEqual([
    {
      title: "T2 and T1 trade routes at A",
      purpose: "Takes 30 min of delay off F1, against doing nothing.",
      changes: [0, 1, 2, 3],
    },
    { title: "Cancel F5 and F6", purpose: expect.stringContaining("F5: Cancelling it costs 5,000"), changes: [4, 5] },
  ]);
});

test.each([[[]], [["fields", "movedSlots"]], [["passengers", "crews"]], [FEATURES]])(
  "with %j, every optimal plan of a tiny scenario is explained in full",
  (features) => {
    for (const { scenario, optimum } of tinyCases(features.length > 0 ? 25 : 75, { features })) {
      if (!optimum) continue;
      const { metrics } = evaluate(scenario, optimum.plan);
      const described = describe(scenario, optimum.plan, optimum.plan);
      const { cancelled, rebookings = [], reliefs: _, warnings: __, ...details } = described;
      const count = (action) => details.changes.filter((change) => change.action === action).length;
      expect(detailsSchema.parse(details)).toEqual(details);
      expect(sum(Object.values(details.costBreakdown))).toBeCloseTo(optimum.cost, 6);
      expect(["swap", "ferry", "cancel", "relief", "moveSlot"].map(count)).toEqual(
        ["swaps", "ferries", "cancelled", "reliefCrews", "movedSlots"].map((name) => metrics[name] ?? 0),
      );
      expect(details.decisions.flatMap(({ changes }) => changes).sort((a, b) => a - b)).toEqual(
        range(details.changes.length),
      );
      expect(details.changesFromStart).toEqual([]);
      expect(details.causes).toHaveLength(metrics.delayedFlights + metrics.cancelled);
      expect(cancelled.filter(({ reason }) => reason)).toHaveLength(metrics.cancelled);
      expect(rebookings.filter(({ detail, reason }) => detail && reason)).toHaveLength(
        optimum.plan.rebookings?.length ?? 0,
      );
      expect(JSON.stringify(described)).not.toMatch(/undefined|NaN|Infinity|1000000000/);
    }
  },
);
