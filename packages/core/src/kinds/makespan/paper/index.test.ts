import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../run/budget.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { compile } from "../model/index.ts";
import { Routes } from "../model/routes.ts";
import { randomScenario } from "../testing/generate.ts";
import { exchange } from "./ac.ts";
import { runBeam } from "./ap.ts";
import { TopK } from "./top-k.ts";

const budget = new Budget({ deadline: Infinity });

function exchanged(fields, allocation) {
  const model = compile({ kind: "makespan", ...fields });
  const routes = new Routes(model, Int32Array.from(allocation));
  exchange(model, routes, budget);
  return [...routes.allocation];
}

test("sifting keeps the shortest, and of equals the first", () => {
  const values = fc.array(fc.constantFrom(1, 2, 3, 4, 5.5), { minLength: 1, maxLength: 40, size: "max" });
  const property = fc.property(values, fc.integer({ min: 1, max: 12 }), (list, count) => {
    const best = new TopK();
    best.reset(count);
    for (const [candidate, length] of list.entries()) best.offer(candidate, length);
    const { candidates, leftOut } = best.finish();
    const ranked = [...list.keys()].sort((a, b) => list[a] - list[b]);
    expect(new Set(candidates)).toEqual(new Set(ranked.slice(0, count)));
    expect(leftOut).toBe(list.length > count);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [1, 3],
  [2, 9],
  [undefined, 729],
])("with k = %s, A_P on three aircraft keeps %i schedules", (k, size) => {
  const model = compile({ kind: "makespan", minutes: Array(3).fill([4, 1, 5, 9, 2, 6, 5, 3]) });
  expect(runBeam(model, { budget, settings: { k }, warn: expect.unreachable }, 1).size).toBe(size);
});

test("A_P narrows its beam, and says so, rather than end without a plan", async () => {
  const { minutes } = randomScenario(1, 60, 6);
  const scenario = { kind: "makespan", minutes: minutes.map((row) => row.map((cell) => cell ?? 1)) };
  const result = await solveHere(scenario, { algorithm: "ap", k: 64, maxIterations: 1000 });
  expect(result).toMatchObject({ status: "feasible", warnings: [{ code: "beamNarrowed" }] });
});

test("A_C moves a flight off the last aircraft, within the limits", () => {
  const minutes = [
    [5, 5],
    [6, 6],
  ];
  expect(exchanged({ minutes }, [0, 0])).toEqual([1, 0]);
  expect(exchanged({ minutes, minFlights: [2, 0] }, [0, 0])).toEqual([0, 0]);
  expect(exchanged({ minutes, maxFlights: [2, 0] }, [0, 0])).toEqual([0, 0]);
});

test("A_C swaps only where that shortens the last aircraft's flying", () => {
  const one = { maxFlights: [1, 1] };
  expect(
    exchanged(
      {
        ...one,
        minutes: [
          [9, 3],
          [5, 4],
        ],
      },
      [0, 1],
    ),
  ).toEqual([1, 0]);
  // This swap would end at 5 in place of 13, but step 7 does not try it.
  expect(
    exchanged(
      {
        ...one,
        minutes: [
          [3, 3],
          [5, 4],
        ],
        release: [
          [10, 0],
          [0, 0],
        ],
      },
      [0, 1],
    ),
  ).toEqual([0, 1]);
});
