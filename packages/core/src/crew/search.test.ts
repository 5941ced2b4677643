import { describe, expect, it } from "vitest";
import { range } from "../common/lists.ts";
import { evaluate, solve, summarize } from "../index.ts";
import { Budget } from "../run/budget.ts";
import { compile, NO_DESK } from "./model/index.ts";
import { Split } from "./model/split.ts";
import { ea1 } from "./paper/ea1.ts";
import { paperOrders } from "./paper/ea2.ts";
import { bruteForce } from "./testing/brute-force.ts";
import { generateMonth, pairing, tinyScenario } from "./testing/generate.ts";

const quick = { threads: 1, maxIterations: 60_000, timeLimitSeconds: 100 };

describe("against brute force", () => {
  it.each(range(70))("scenario %i", async (seed) => {
    const scenario = tinyScenario(seed);
    const optimum = bruteForce(scenario);
    for (const algorithm of ["auto", "ea1", "ea2", ...(scenario.objective === "linear" ? ["milp"] : [])]) {
      const result = await solve(scenario, { algorithm, timeLimitSeconds: 100 });
      expect(result.warnings.map(({ code }) => code)).not.toContain("solverFault");
      expect(result.status === "infeasible").toBe(optimum === Infinity);
      if (optimum === Infinity) continue;
      expect(evaluate(scenario, result)).toMatchObject({ valid: true, objective: result.objective });
      expect(result.bound ?? 0).toBeLessThanOrEqual(optimum + 1e-7);
      if (algorithm.startsWith("ea")) continue;
      if (result.boundGivenHeldBack === undefined) {
        expect(result.status).toBe("optimal");
        expect(result.objective).toBeCloseTo(optimum, 6);
      } else {
        const sameHeldBack = bruteForce(scenario, ({ heldBack }) => `${heldBack}` === `${result.heldBack}`);
        expect(result.objective).toBeCloseTo(sameHeldBack, 6);
        expect(result.boundGivenHeldBack).toBeCloseTo(sameHeldBack, 6);
      }
    }
  });
});

describe("the paper's algorithms", () => {
  it.each([{}, { objective: "linear" as const }, { maxMoves: 9, moveCost: 0.5 }])(
    "ea1 makes the choices of a full scan, with %o",
    (fields) => {
      const month = generateMonth({ pairings: 90, desks: 3, destinations: 8, days: 5 });
      for (const one of month.pairings.slice(0, 40)) one.desk = "desk-1";
      const model = compile({ ...month, ...fields });
      const scanned = new Split(model);
      for (const _ of model.pairings) {
        const [best] = range(model.pairings.length)
          .filter((one) => scanned.deskOf[one] === NO_DESK)
          .flatMap((one) => range(3).map((desk) => ({ one, desk, cost: scanned.change(one, desk, 1) })))
          .filter(({ one, desk }) => scanned.allows(one, desk))
          .sort((a, b) => a.cost - b.cost);
        scanned.put(best.one, best.desk);
      }
      expect(ea1(model, new Budget({ deadline: Infinity })).deskOf).toEqual(scanned.deskOf);
    },
  );

  it("ea2 sorts in the paper's four orders", () => {
    const pairings = [
      pairing("a", { date: "2027-03-01", flightMinutes: 10 }),
      pairing("b", { date: "2027-03-01", flightMinutes: 30 }),
      pairing("c", { date: "2027-03-02", flightMinutes: 20, crewSize: 2 }),
      pairing("d", { date: "2027-03-02", flightMinutes: 20, service: "int" }),
    ];
    const desks = ["A", "B"].map((id) => ({ id, attendants: 1 }));
    const orders = paperOrders(compile({ kind: "crew", desks, pairings }));
    const spelled = orders.map((order) => order.pairings.map((number) => pairings[number].id).join(""));
    expect(spelled).toEqual(["bacd", "dbac", "dcba", "acbd"]);
  });

  it("ea2 reports each order and keeps the best", async () => {
    const scenario = generateMonth({ pairings: 200, desks: 4 });
    const result = await solve(scenario, { algorithm: "ea2" });
    expect(result.orders.map(({ order }) => order)).toEqual([1, 2, 3, 4]);
    expect(result.objective).toBeCloseTo(Math.min(...result.orders.map(({ objective }) => objective)), 6);
    expect(summarize(scenario, result)).toContain("Order 4 (each day in turn)");
  });
});

describe("auto on a month", () => {
  const month = generateMonth({ pairings: 900, desks: 3, destinations: 20 });
  const onDesks = ({ assignments }, fields = {}) => {
    const deskOf = new Map(assignments.map((one) => [one.pairing, one.desk]));
    return month.pairings.map((one) => (deskOf.has(one.id) ? { ...one, desk: deskOf.get(one.id), ...fields } : one));
  };
  const shortStaffed = month.desks.map((desk, index) => ({
    ...desk,
    attendants: Object.fromEntries(Object.entries(desk.attendants).map(([key, n]) => [key, index ? n : 0.9 * n])),
  }));
  const worstHours = ({ metrics }) => Math.max(...metrics.hours.map(({ maxPercent }) => maxPercent));

  it("beats ea1, comes near its bound, and repeats itself", async () => {
    const result = await solve(month, quick);
    expect(result.objective).toBeLessThan((await solve(month, { algorithm: "ea1" })).objective);
    expect(result.gap).toBeLessThan(0.2);
    expect(result.warnings).toEqual([]);
    expect((await solve(month, quick)).assignments).toEqual(result.assignments);
  });

  it("moves few pairings when a desk loses attendants, and no more than allowed", async () => {
    const changed = { ...month, pairings: onDesks(await solve(month, quick)), desks: shortStaffed, moveCost: 0.05 };
    const result = await solve(changed, quick);
    expect(worstHours(result)).toBeLessThan(0.5);
    expect(result.moves.length).toBeLessThan(0.08 * month.pairings.length);
    expect((await solve({ ...changed, maxMoves: 7 }, quick)).moves).toHaveLength(7);
    expect((await solve(changed, { maxIterations: 0 })).moves).toEqual([]);
  });

  it("evens out hours in a second stage with what was held back", async () => {
    const first = await solve({ ...month, holdBack: { before: "2027-03-03", share: 0.15 } }, quick);
    expect(first.heldBack).toHaveLength(135);
    const second = await solve({ ...month, pairings: onDesks(first, { pinned: true }), desks: shortStaffed }, quick);
    expect(second.assignments).toEqual(expect.arrayContaining(first.assignments));
    expect(worstHours(second)).toBeLessThan(1);
  });

  it("starts from an earlier plan, and ignores what no longer fits", async () => {
    const earlier = await solve(month, { algorithm: "ea1" });
    const startFrom = { assignments: [...earlier.assignments, { pairing: "gone", desk: "closed" }] };
    expect((await solve(month, { maxIterations: 0 }, { startFrom })).assignments).toEqual(earlier.assignments);
  });

  it("searches in two lanes", async () => {
    const result = await solve(month, { ...quick, threads: 2, maxIterations: 30_000 });
    expect(result).toMatchObject({ status: "feasible", warnings: [] });
    expect(result.gap).toBeLessThan(0.2);
  });
});
