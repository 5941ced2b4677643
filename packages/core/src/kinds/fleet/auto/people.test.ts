import { describe, expect, test } from "vitest";
import { Random } from "../../../common/random.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { evaluate } from "../evaluate/index.ts";
import { aircraft, flight, scenarioWith } from "../testing/build.ts";
import { type TinyCase, tinyCases } from "../testing/cases.ts";
import { FEATURES } from "../testing/generate.ts";
import { mutateWholePlan } from "../testing/mutate-plan.ts";

const solved = (scenario, options = {}, hooks = {}) => solveHere(scenario, { maxIterations: 3000, ...options }, hooks);

/** Solves each case, and compares it with brute force. @returns the results that have a plan, with their scenarios */
async function compare(count, shape, firstSeed = 0) {
  const outcomes = [];
  let unproved = 0;
  for (const { seed, scenario, optimum } of tinyCases(count, shape, firstSeed)) {
    const result = await solved(scenario);
    if (!optimum) {
      expect(result.status, `seed ${seed}`).toBe("infeasible");
      continue;
    }
    expect(result.objective, `seed ${seed}`).toBeCloseTo(optimum.objective, 6);
    expect(result.metrics.cost, `seed ${seed}`).toBeCloseTo(optimum.cost, 6);
    expect(result.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum.objective + 1e-9);
    if (result.status !== "optimal") unproved++;
    outcomes.push({ scenario, result });
  }
  // The tree does not branch on extra flights, so a few such cases keep a gap.
  expect(unproved).toBeLessThanOrEqual(shape.features.includes("extraFlights") ? 0.05 * count : 0);
  return outcomes;
}

const isHeld = ({ result }) => result.causes.some(({ code }) => code.startsWith("held") || code.includes("Crew"));

describe("against brute force", () => {
  test("flights' own costs, flying costs and minutes, and end positions, with negative objectives", async () => {
    const outcomes = await compare(80, { features: ["fields"] });
    expect(outcomes.some(({ result }) => result.objective < 0)).toBe(true);
  });

  test("slots that may be put off", async () => {
    const outcomes = await compare(60, { features: ["movedSlots"] });
    expect(outcomes.some(({ result }) => result.movedSlots?.length > 0)).toBe(true);
  });

  test("passengers, for whom a flight may leave later than it could", async () => {
    const outcomes = await compare(80, { features: ["passengers"] });
    expect(outcomes.some(isHeld)).toBe(true);
    expect(outcomes.some(({ result }) => result.metrics.rebookedPassengers > 0)).toBe(true);
  });

  test("extra flights", async () => {
    const outcomes = await compare(40, { features: ["passengers", "extraFlights"] });
    expect(outcomes.some(({ result }) => result.legs.some(({ id }) => id !== undefined))).toBe(true);
  });

  test("duties and reserves", async () => {
    const outcomes = await compare(80, { features: ["crews"] });
    expect(outcomes.some(({ result }) => result.reliefs.length > 0)).toBe(true);
  });

  test("all of them together", async () => {
    expect((await compare(90, { features: FEATURES }, 200)).length).toBeGreaterThan(30);
  });

  test("a search that is cut short, from any start, claims nothing false", async () => {
    let unproved = 0;
    for (const { seed, scenario, optimum } of tinyCases(80, { features: FEATURES }, 1000)) {
      if (!optimum) continue;
      const random = new Random(seed);
      const startFrom = seed % 2 ? mutateWholePlan(scenario, optimum.plan, random) : undefined;
      const result = await solved(scenario, { maxIterations: random.below(80) }, { startFrom });
      expect(result.status, `seed ${seed}`).not.toBe("infeasible");
      expect(result.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum.objective + 1e-9);
      if (result.status !== "optimal") unproved++;
    }
    expect(unproved).toBeGreaterThan(5);
  });

  test("a warm start keeps its rebookings, reliefs and moved slots, with no search", async () => {
    for (const { seed, scenario, optimum } of tinyCases(60, { features: FEATURES, objective: "cost" }, 2000)) {
      if (!optimum) continue;
      const result = await solved(scenario, { maxIterations: 0 }, { startFrom: optimum.plan });
      expect(result.objective, `seed ${seed}`).toBeCloseTo(optimum.objective, 6);
    }
  });

  let cases: TinyCase[] | undefined;
  test.each(["baseline", "ap", "ap+ac"])("%s gives a valid plan or says why not", async (algorithm) => {
    cases ??= [...tinyCases(60, { features: FEATURES }, 3000)];
    let plans = 0;
    for (const { seed, scenario, optimum } of cases) {
      const result = await solved(scenario, { algorithm });
      if (result.status === "infeasible") expect(optimum, `seed ${seed}`).toBeNull();
      if (result.objective === null) continue;
      expect(evaluate(scenario, result).violations, `seed ${seed}`).toEqual([]);
      expect(result.objective, `seed ${seed}`).toBeGreaterThanOrEqual(optimum.objective - 1e-6);
      plans++;
    }
    expect(plans).toBeGreaterThan(15);
  });
});

test("a flight is held for connecting passengers, but only as long as they need", async () => {
  const result = await solved(
    scenarioWith({
      aircraft: [aircraft("T1", { airport: "A" }), aircraft("T2", { airport: "B", type: "other" })],
      flights: [
        flight("in", "AB", 0, { minutes: 60, aircraft: "T1", delayMinutes: 45 }),
        flight("out", "BC", 120, { minutes: 60, aircraft: "T2" }),
      ],
      itineraries: [{ id: "through", passengers: 10, flights: ["in", "out"] }],
    }),
  );
  expect(result).toMatchObject({ status: "optimal", objective: 15 * (20 + 10), rebookings: [] });
  expect(result.legs.find((leg) => leg.flight === "out").departure).toBe(135);
});

test("with no plan, the reasons name the duty, the flight and the airport that lacks a reserve", async () => {
  const result = await solved(
    scenarioWith({
      aircraft: [aircraft("T1", { airport: "A" })],
      flights: [
        flight("out", "AB", 0, { minutes: 60, aircraft: "T1", pinned: true, delayMinutes: 30 }),
        flight("back", "BA", 60, { minutes: 60, aircraft: "T1", pinned: true }),
      ],
      duties: [{ id: "early", flights: ["out", "back"], endBy: 130 }],
      reserves: [],
    }),
  );
  expect(result.status).toBe("infeasible");
  expect(result.reasons[0]).toMatchObject({ code: "noReserve", ids: ["early", "back", "B"] });
});
