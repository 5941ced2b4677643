import { expect, test } from "vitest";
import { Random } from "../../../common/random.ts";
import { fromMinute, toMinute } from "../../../common/time.ts";
import { advance, parseScenario, solve } from "../../../index.ts";
import { evaluate } from "../evaluate/index.ts";
import { isDated, nowOf } from "../terms.ts";
import { aircraft, flight, leg, scenarioWith } from "../testing/build.ts";
import { tinyCases } from "../testing/cases.ts";
import { FEATURES } from "../testing/generate.ts";
import { mutateWholePlan } from "../testing/mutate-plan.ts";
import { advancePlan } from "./index.ts";

const later = (scenario, minutes) => fromMinute(nowOf(scenario) + minutes, isDated(scenario));
const timesOf = (legs) => legs.map((one) => [one.aircraft, one.from, toMinute(one.departure)].join()).sort();
const left = ({ flights }) =>
  flights.filter((one) => one.actualDeparture !== undefined).map((one) => ({ ...one, departure: one.actualDeparture }));

/** A valid plan some random steps from `plan`. */
function wander(scenario, plan, random) {
  let current = plan;
  for (let step = 0; step < 10; step++) {
    const next = mutateWholePlan(scenario, current, random);
    if (evaluate(scenario, next).violations.length === 0) current = next;
  }
  return current;
}

test.each([[["fields", "movedSlots"]], [["passengers", "crews"]], [FEATURES]])(
  "with %j, at any time and again later, the rest of the plan is valid and no leg is lost",
  (features) => {
    for (const { seed, scenario, optimum } of tinyCases(20, { features, objective: "cost" })) {
      if (!optimum) continue;
      const random = new Random(seed);
      const plan = seed % 2 ? wander(scenario, optimum.plan, random) : optimum.plan;
      const everyLeg = timesOf([...left(scenario), ...plan.legs]);
      for (let minutes = 0; minutes < 24; minutes += random.between(1, 4)) {
        const first = advancePlan(scenario, plan, later(scenario, minutes));
        const second = advancePlan(first.scenario, first.plan, later(first.scenario, random.below(6)));
        for (const next of [first, second]) {
          const { legs, reliefs } = next.plan;
          expect(
            evaluate(parseScenario(next.scenario), { legs, reliefs }).violations,
            `${scenario.name} at ${minutes}`,
          ).toEqual([]);
          expect(timesOf([...left(next.scenario), ...legs])).toEqual(everyLeg);
        }
      }
    }
  },
);

test("with no news, a replan changes nothing unless that is cheaper", async () => {
  let kept = 0;
  for (const { seed, scenario, optimum } of tinyCases(15, {
    features: FEATURES,
    objective: "cost",
  })) {
    if (!optimum) continue;
    const next = advancePlan(scenario, optimum.plan, later(scenario, seed % 8));
    const { objective } = evaluate(next.scenario, next.plan);
    const result = await solve(
      next.scenario,
      { threads: 1, maxIterations: 20_000, timeLimitSeconds: 100 },
      { startFrom: next.plan },
    );
    expect(result.objective, scenario.name).toBeLessThanOrEqual(objective + 1e-6);
    if (result.objective < objective - 1e-6) continue;
    expect([result.changesFromStart, result.rebookings ?? []], scenario.name).toEqual([[], []]);
    kept++;
  }
  expect(kept).toBeGreaterThan(5);
});

const day = scenarioWith({
  aircraft: [
    aircraft("T1", {
      airport: undefined,
      unavailable: [{ from: 400, to: 500, airport: "B", latestFrom: 450, flyingMinutesLeft: 100 }],
    }),
    aircraft("T2", { type: "L" }),
  ],
  flights: [flight("F1", "AB", 100, { passengers: 9 }), flight("F2", "BC", 200)],
  ferries: [{ from: "A", to: "C", minutes: 60 }],
  ferriesCarryPassengers: true,
  itineraries: [{ id: "I1", passengers: 5, flights: ["F1", "F2"], fare: 70 }],
  duties: [{ id: "D1", flights: ["F1", "F2"], endBy: 165 }],
  reserves: [{ airport: "A", count: 3 }],
});
const plan = {
  legs: [leg("F1", "AB", 110), leg(null, "AC", 300, { aircraft: "T2", id: "X1" })],
  cancelled: [{ flight: "F2" }],
  rebookings: [
    { itinerary: "I1", passengers: 3, flights: ["X1"] },
    { itinerary: "I1", passengers: 2, flights: [] },
  ],
  movedSlots: [{ aircraft: "T1", slot: 0, from: 420 }],
};

test("what the plan decided becomes the schedule", () => {
  expect(parseScenario(advance(day, plan, 120))).toEqual({
    ...day,
    now: 120,
    aircraft: [
      aircraft("T1", { unavailable: [{ from: 420, to: 520, airport: "B", latestFrom: 450, flyingMinutesLeft: 40 }] }),
      day.aircraft[1],
    ],
    flights: [
      flight("F1", "AB", 100, { types: ["S"], actualDeparture: 110 }),
      flight("F2", "BC", 200, { types: ["S"], cancelled: true }),
      flight("X1", "AC", 300, { aircraft: "T2", types: ["S", "L"], ferry: true }),
    ],
    itineraries: [
      { id: "I1", passengers: 3, flights: ["X1"], fare: 70, cabins: ["economy"], dueAt: 260, connectionMinutes: [] },
      { id: "F1/1", passengers: 4, flights: ["F1"], cabins: ["economy"], dueAt: 160, connectionMinutes: [] },
    ],
    duties: [{ id: "D1", flights: ["F1", "F2"] }],
    reserves: [{ airport: "A", count: 1 }],
  });
});

test.each([
  [[day, plan, -1], "/now: -1 is before the scenario's now, 0"],
  [[day, plan, "2027-03-01T10:00Z"], "Give whole minutes"],
  [[day, plan, "noon"], '/now: "noon" is not a time'],
  [[day, plan, 900_000_000], "is years from"],
  [[day, { ...plan, cancelled: [] }, 120], "/plan: The plan is not valid for this scenario. Flight F2 is neither"],
  [[{ kind: "makespan", minutes: [[1]] }, plan, 120], '/kind: "makespan" should be "fleet"'],
])("refusal %#", (given, message) => {
  expect(() => advance(...given)).toThrow(message);
});
