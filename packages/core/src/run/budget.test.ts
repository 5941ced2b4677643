import { expect, test } from "vitest";
import { Budget, clock } from "./budget.ts";

test("iterations pace a search that is limited by them, and do not interrupt it", () => {
  const budget = new Budget({ deadline: clock() + 1e9, maxIterations: 4 });
  budget.spend(3);
  expect([budget.used(), budget.exhausted()]).toEqual([0.75, false]);
  budget.spend();
  expect([budget.interrupted(), budget.exhausted(), budget.limitReached]).toEqual([false, true, "iterationLimit"]);
});

test("a passed deadline is the limit reached", () => {
  const budget = new Budget({ deadline: clock() - 1, maxIterations: 0 });
  expect([budget.exhausted(), budget.limitReached, budget.secondsLeft()]).toEqual([true, "timeLimit", 0]);
});

test("the stop flag ends a search, and is no limit", () => {
  const budget = new Budget({ deadline: Infinity, stopFlag: Int32Array.of(1) });
  expect([budget.exhausted(), budget.limitReached]).toEqual([true, undefined]);
});

test("a budget that has run out stays so, though its deadline moves later", () => {
  const limits = { deadline: clock() - 1 };
  const budget = new Budget(limits);
  expect(budget.exhausted()).toBe(true);
  limits.deadline = clock() + 1e9;
  expect([budget.exhausted(), budget.interrupted(), budget.used(), budget.secondsLeft()]).toEqual([true, true, 1, 0]);
});
