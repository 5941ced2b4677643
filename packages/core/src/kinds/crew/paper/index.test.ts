import { describe, expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { summarize } from "../../../index.ts";
import { Budget } from "../../../run/budget.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { asSquared, compile, NO_DESK } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import { generateMonth, pairing } from "../testing/generate.ts";
import { ea1 } from "./ea1.ts";
import { paperOrders } from "./ea2.ts";

describe("the paper's algorithms", () => {
  test.each([{}, { objective: "linear" as const }, { maxMoves: 9, moveCost: 0.5 }])(
    "ea1 makes the choices of a full scan, with %o",
    (fields) => {
      const month = generateMonth({ pairings: 90, desks: 3, destinations: 8, days: 5 });
      for (const one of month.pairings.slice(0, 40)) one.desk = "desk-1";
      const model = compile({ ...month, ...fields });
      const scanned = new Partition(asSquared(model));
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

  test.each(["ea1", "ea2", "auto"])("%s builds by formula (2) under the linear objective too", async (algorithm) => {
    const month = generateMonth({ pairings: 600, desks: 4 });
    const options = { algorithm, maxIterations: algorithm === "auto" ? 0 : undefined };
    const linear = await solveHere({ ...month, objective: "linear" }, options);
    expect(linear.metrics.destinations.maxSpread).toBeLessThanOrEqual(4);
    if (algorithm === "ea1") expect(linear.assignments).toEqual((await solveHere(month, options)).assignments);
  });

  test("ea2 sorts in the paper's four orders", () => {
    const pairings = [
      pairing("a", { date: "2027-03-01", flightMinutes: 10 }),
      pairing("b", { date: "2027-03-01", flightMinutes: 30 }),
      pairing("c", { date: "2027-03-02", flightMinutes: 20, crewSize: 2 }),
      pairing("d", { date: "2027-03-02", flightMinutes: 20, service: "int" }),
    ];
    const desks = ["A", "B"].map((id) => ({ id, attendants: 1 }));
    const orders = paperOrders(compile({ kind: "crew", desks, pairings }));
    const spelled = orders.map((order) =>
      order
        .pairings()
        .map((number) => pairings[number].id)
        .join(""),
    );
    expect(spelled).toEqual(["bacd", "dbac", "dcba", "acbd"]);
  });

  test("ea2 reports each order and keeps the best", async () => {
    const scenario = generateMonth({ pairings: 200, desks: 4 });
    const result = await solveHere(scenario, { algorithm: "ea2" });
    expect(result.orders.map(({ order }) => order)).toEqual([1, 2, 3, 4]);
    expect(result.objective).toBeCloseTo(Math.min(...result.orders.map(({ objective }) => objective)), 6);
    expect(summarize(scenario, result)).toContain("Order 4 (each day in turn)");
  });
});
