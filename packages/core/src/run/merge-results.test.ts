import { expect, test } from "vitest";
import { mergeResults } from "./merge-results.ts";

const plan = (objective, bound, name = "") => ({
  kind: "makespan",
  status: "feasible",
  stopReason: "timeLimit",
  objective,
  bound,
  gap: null,
  name,
});
const none = (status, bound = null) => ({ status, objective: null, bound, gap: null });

test("the best plan, the first of equals, gets the best bound", () => {
  const merged = mergeResults([none("unknown", 8), plan(12, 5), plan(10, null, "first"), plan(10, 2)]);
  expect(merged).toMatchObject({ name: "first", objective: 10, bound: 8, gap: 0.2, status: "feasible" });
});

test("one's plan and another's bound can make a proof", () => {
  expect(mergeResults([plan(12, 10), plan(10, 3)])).toMatchObject({
    status: "optimal",
    stopReason: "optimal",
    bound: 10,
    gap: 0,
  });
});

test("a bound that a plan refutes proves nothing", () => {
  expect(mergeResults([plan(12, 11), plan(10, 3)])).toMatchObject({ status: "feasible", bound: 3 });
});

test("without a plan, a proof beats not knowing", () => {
  expect(mergeResults([none("unknown"), none("infeasible")]).status).toBe("infeasible");
});

test("of fleet plans with one objective the cheaper wins, and of crew plans the one that moves less", () => {
  const fleet = (objective, cost) => ({ ...plan(objective, 3), kind: "fleet", metrics: { cost } });
  expect(mergeResults([fleet(10, 900), fleet(10, -700), fleet(11, -800)]).metrics.cost).toBe(-700);
  const crew = (objective, moved) => ({ ...plan(objective, 0), kind: "crew", metrics: { moved } });
  expect(mergeResults([crew(0.3, 4), crew(0.1 + 0.2, 2)]).metrics.moved).toBe(2);
});
