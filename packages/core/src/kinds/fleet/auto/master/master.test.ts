import { expect, test } from "vitest";
import { range, sum } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import { compile } from "../../model/compile.ts";
import { aircraft, flight, scenarioWith } from "../../testing/build.ts";
import { buildNetwork } from "../network.ts";
import { COST_WEIGHTS } from "../objectives/weights.ts";
import { buildProblem } from "../problem.ts";
import { idleColumn, toColumn } from "./column.ts";
import { Master } from "./master.ts";
import { Multipliers } from "./multipliers.ts";

/** Three aircraft that can each fly one pair of three flights. No two pairs fit together, but half of each does. */
function triangle(fields = {}) {
  const scenario = scenarioWith({
    aircraft: range(3).map((index) => aircraft(`T${index}`)),
    flights: range(3).map((index) => flight(`F${index}`, "AA", 100 * index, { minutes: 60 })),
    costs: { cancellation: 1000, swap: 0 },
    ...fields,
  });
  const problem = buildProblem(buildNetwork(compile(scenario)), COST_WEIGHTS);
  const { target, cells } = problem.network.rows;
  const leg = (index) => ({ flight: index, from: 0, to: 0, departure: 100 * index, arrival: 100 * index + 60 });
  const pairs = [
    [0, 1],
    [1, 2],
    [0, 2],
  ].map((pair, tail) => toColumn(problem, tail, pair.map(leg)));
  const shares = range(3).map((tail) => ({ column: idleColumn(problem, tail), weight: 1 }));
  const master = new Master(problem, new Multipliers(problem, target, new Float64Array(cells), 200), { shares });
  const variables = pairs.map((column) => master.add(column));
  const random = new Random(1);
  const settle = () => range(300).map(() => master.pass(random));
  return { master, pairs, variables, settle };
}

test("passes reach the linear program's optimum, which may be fractional", () => {
  const { master, variables, settle } = triangle();
  settle();
  for (const { weight } of variables) expect(weight).toBeCloseTo(0.5, 4);
  for (const block of master.shares) expect(sum(block, ({ weight }) => weight)).toBeCloseTo(1, 9);
  expect(master.estimate()).toBeCloseTo(0, 2);
  expect(master.multipliers.imbalance().distance).toBeLessThan(1e-4);
});

test("fixing a column drops the columns that no longer fit, and cancels what is left", () => {
  const { master, pairs, settle } = triangle();
  settle();
  master.fix(pairs[0]);
  master.prune();
  settle();
  expect(master.aircraft.toSorted()).toEqual([1, 2]);
  expect(master.variables().every(({ column }) => column.legs.length === 0)).toBe(true);
  expect(master.estimate()).toBeCloseTo(1000, 6);
});

test("a snapshot holds only the columns with weight, and does not change with the master", () => {
  const { master, settle } = triangle();
  const snapshot = master.snapshot(master.multipliers.duals);
  const before = structuredClone(snapshot);
  settle();
  expect(snapshot.shares.map(({ weight }) => weight)).toEqual([1, 1, 1]);
  expect(snapshot).toEqual(before);
});

test("a linking row that is added later takes in the columns that are there", () => {
  const { master, settle } = triangle({ itineraries: [{ id: "I", passengers: 5, flights: ["F0"] }] });
  settle();
  const { links } = master.paths;
  const flown = sum(links.legs[0], ({ weight }) => weight);
  const { row } = links.add({ family: "timing", block: 0, service: 0, level: 0 }, 1e6);
  const dualWith = (use) => 1e6 + use * (1 / master.multipliers.useFor(row, master.multipliers.duals[row] + 1));
  expect(flown).toBeCloseTo(1, 3);
  expect(master.multipliers.duals[row]).toBeCloseTo(dualWith(-flown), 3);
});
