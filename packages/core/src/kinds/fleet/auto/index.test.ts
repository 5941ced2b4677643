import { describe, expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { evaluate, solve } from "../../../index.ts";
import { example } from "../../../testing/examples.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { crowdedHub } from "../testing/crowded-hub.ts";
import { OBJECTIVES, tinyScenario } from "../testing/generate.ts";
import { mutatePlan } from "../testing/mutate-plan.ts";

const ONE_THREAD = { threads: 1, maxIterations: 200_000, timeLimitSeconds: 100 };

async function solved(scenario, options = {}, hooks = {}) {
  const result = await solve(scenario, { ...ONE_THREAD, ...options }, hooks);
  expect(result.warnings.filter(({ code }) => code === "solverFault")).toEqual([]);
  return result;
}

const flight = (id, from, to, departure, more = {}) => ({ id, from, to, departure, minutes: 60, ...more });
const aircraft = (id, airport, more = {}) => ({ id, type: "T", airport, ...more });
const flownBy = ({ legs }) => Object.fromEntries(legs.map((leg) => [leg.flight, leg.aircraft]));

describe("against brute force", () => {
  test.each(OBJECTIVES)("%s is proved at the optimum, at the least cost, or proved infeasible", async (objective) => {
    const statuses = new Set();
    for (const seed of range(80)) {
      const scenario = tinyScenario(seed, { objective });
      const optimum = bruteForce(scenario);
      const result = await solved(scenario);
      statuses.add(result.status);
      expect(result.status, `seed ${seed}`).toBe(optimum ? "optimal" : "infeasible");
      if (optimum) {
        expect(result.objective, `seed ${seed}`).toBeCloseTo(optimum.objective, 6);
        expect(result.metrics.cost, `seed ${seed}`).toBeCloseTo(optimum.cost, 6);
      } else {
        expect(result.reasons[0].ids.length, `seed ${seed}`).toBeGreaterThan(0);
      }
    }
    expect(statuses.size).toBe(2);
  });

  test("a search that is cut short, from any start, claims nothing false", async () => {
    let unproved = 0;
    for (const seed of range(200)) {
      const scenario = tinyScenario(1000 + seed);
      const optimum = bruteForce(scenario);
      if (!optimum) continue;
      const random = new Random(seed);
      const startFrom = seed % 2 ? mutatePlan(scenario, optimum.plan, random) : undefined;
      const result = await solved(scenario, { maxIterations: random.below(80) }, { startFrom });
      expect(result.status, `seed ${seed}`).not.toBe("infeasible");
      expect(result.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum.objective + 1e-9);
      if (result.status !== "optimal") unproved++;
    }
    expect(unproved).toBeGreaterThan(10);
  });
});

test("the paper's example is proved at 14", async () => {
  expect(await solved(example("fleet-paper-2018"))).toMatchObject({ status: "optimal", objective: 14, bound: 14 });
});

test("one thread and two prove the same optimum, below doing nothing", async () => {
  const day = crowdedHub();
  const [alone, shared] = [await solved(day), await solved(day, { threads: 2, seed: 7 })];
  expect([alone.status, shared.status]).toEqual(["optimal", "optimal"]);
  expect(shared.objective).toBe(alone.objective);
  expect(alone.objective).toBeLessThan((await solved(day, { algorithm: "baseline" })).objective);
});

test("a limit on iterations gives the same plan each time, and none worse than doing nothing", async () => {
  const day = crowdedHub();
  const first = await solved(day, { maxIterations: 400 });
  expect(first.stopReason).toBe("iterationLimit");
  expect((await solved(day, { maxIterations: 400 })).legs).toEqual(first.legs);
  const doingNothing = await solved(day, { algorithm: "baseline" });
  expect((await solved(day, { maxIterations: 0 })).objective).toBe(doingNothing.objective);
});

test("a conflict that only the search can find names the flights and the aircraft", async () => {
  const locked = { pinned: true, maxAddedDelayMinutes: 0 };
  const result = await solved({
    kind: "fleet",
    aircraft: [aircraft("X", "A"), aircraft("Y", "A")],
    flights: ["1", "2", "3"].map((id, index) => flight(id, "A", "B", 10 * index, locked)),
  });
  expect(result.status).toBe("infeasible");
  expect(new Set(result.reasons.flatMap(({ ids }) => ids))).toEqual(new Set(["1", "2", "3", "X", "Y"]));
});

test("a route that would use one capacity window twice does not stall the search", async () => {
  const result = await solved(
    {
      kind: "fleet",
      objective: "maxAircraftDelay",
      aircraft: [aircraft("X", "A")],
      flights: [flight("1", "A", "A", 0, { minutes: 10 }), flight("2", "A", "A", 10, { minutes: 10 })],
      airportLimits: [{ airport: "A", from: 0, to: 40, departures: 1 }],
    },
    { maxIterations: 5000 },
  );
  expect(result).toMatchObject({ status: "optimal", objective: 30 });
});

describe("edge cases are proved with next to no search", () => {
  const pair = [flight("1", "A", "B", 0, { aircraft: "X" }), flight("2", "B", "A", 60, { aircraft: "X" })];
  const late = [{ ...pair[0], delayMinutes: 10 }, pair[1]];
  test.each([
    ["no flights", { flights: [] }, 0],
    ["no aircraft", { aircraft: [], flights: [flight("1", "A", "B", 0)] }, 5000],
    ["no disruption", { flights: pair }, 0],
    ["everything flown", { now: 200, flights: pair.map((one) => ({ ...one, actualDeparture: one.departure })) }, 0],
    ["one aircraft", { flights: late }, 200],
    [
      "everything pinned",
      { aircraft: [aircraft("X", "A"), aircraft("Y", "B")], flights: late.map((one) => ({ ...one, pinned: true })) },
      200,
    ],
  ])("%s", async (_, fields, objective) => {
    const result = await solved({ kind: "fleet", aircraft: [aircraft("X", "A")], ...fields }, { maxIterations: 100 });
    expect(result).toMatchObject({ status: "optimal", objective, metrics: { swaps: 0 } });
  });
});

describe("replanning", () => {
  const twins = { kind: "fleet", aircraft: ["X", "Y", "Z"].map((id) => aircraft(id, "A")) };
  const flights = ["1", "2", "3"].flatMap((id) => [
    flight(`out${id}`, "A", "B", 0),
    flight(`back${id}`, "B", "A", 100),
  ]);
  const leg = ({ id, from, to, departure }, tail) => ({
    flight: id,
    aircraft: tail,
    from,
    to,
    departure,
    arrival: departure + 60,
  });
  const startFrom = { legs: flights.map((one, index) => leg(one, "ZYXZYX"[index])) };

  test("of equal plans, the old one is kept", async () => {
    expect(flownBy(await solved({ ...twins, flights }, {}, { startFrom }))).toEqual(flownBy(startFrom));
  });

  test("a change moves only the flights that it must", async () => {
    const withSpare = [
      aircraft("W", "A"),
      aircraft("X", "A"),
      aircraft("Y", "A", { readyAt: 500 }),
      aircraft("Z", "A"),
    ];
    const result = await solved({ kind: "fleet", aircraft: withSpare, flights }, {}, { startFrom });
    expect(result.objective).toBe(0);
    expect(flownBy(result)).toEqual({ ...flownBy(startFrom), back1: "W", out3: "W" });
  });

  test("an old plan is repaired before any search, and then improved to the new optimum", async () => {
    const day = crowdedHub();
    const old = await solved(day);
    const newer = structuredClone(day);
    const delayed = newer.flights.findLast(({ id }) => old.legs.some((one) => one.flight === id));
    delayed.delayMinutes = 45;
    expect(evaluate(newer, old).valid).toBe(false);
    const repaired = await solved(newer, { maxIterations: 0 }, { startFrom: old });
    expect(repaired.objective).toBeLessThan((await solved(newer, { algorithm: "baseline" })).objective);
    expect((await solved(newer, {}, { startFrom: old })).objective).toBe((await solved(newer)).objective);
  });
});
