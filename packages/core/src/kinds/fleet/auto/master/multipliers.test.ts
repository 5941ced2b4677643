import { expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { compile } from "../../model/compile.ts";
import { aircraft, flight, scenarioWith } from "../../testing/build.ts";
import { buildNetwork } from "../network.ts";
import { COST_WEIGHTS } from "../objectives/weights.ts";
import { MULTIPLIERS } from "../parameters.ts";
import { buildProblem } from "../problem.ts";
import { Multipliers } from "./multipliers.ts";

const [FLIGHT, WINDOW, END] = [0, 1, 2];
const PENALTY = 100;

function multipliersOf() {
  const scenario = scenarioWith({
    aircraft: [aircraft("T1", { type: "T" })],
    flights: [flight("F1", "AB", 0)],
    airportLimits: [{ airport: "A", from: 0, to: 60, departures: 1 }],
    endPositions: [{ airport: "B", type: "T", count: 1 }],
    costs: { cancellation: 250, missingAircraft: 30 },
  });
  const problem = buildProblem(buildNetwork(compile(scenario)), COST_WEIGHTS);
  const { target, cells } = problem.network.rows;
  return new Multipliers(problem, target, new Float64Array(cells), PENALTY);
}

test("a dual is its centre plus its penalty times its excess use, within the range that gives a true bound", () => {
  const multipliers = multipliersOf();
  multipliers.activate(WINDOW);
  expect([FLIGHT, WINDOW, END].map((row) => multipliers.duals[row] + 0)).toEqual([-PENALTY, 0, -30]);
  for (const row of [FLIGHT, WINDOW, END]) multipliers.use(row, 1.5);
  expect([FLIGHT, WINDOW, END].map((row) => multipliers.duals[row])).toEqual([PENALTY / 2, PENALTY / 2, 0]);
});

test("the dual of a flight that nobody flies falls to the cost of cancelling it, and no further", () => {
  const multipliers = multipliersOf();
  multipliers.recentre();
  expect(multipliers.centre[FLIGHT]).toBe(-MULTIPLIERS.damping * PENALTY);
  for (const _ of range(100)) multipliers.recentre();
  expect(multipliers.duals[FLIGHT]).toBe(-250);
});

test("a row that stays violated has its dual rise ever faster", () => {
  const multipliers = multipliersOf();
  multipliers.use(FLIGHT, 2);
  const rises = range(MULTIPLIERS.patience + 20).map(() => {
    const before = multipliers.centre[FLIGHT];
    multipliers.recentre();
    return multipliers.centre[FLIGHT] - before;
  });
  expect(rises[MULTIPLIERS.patience - 1]).toBeCloseTo(rises[0], 9);
  expect(rises.at(-1)).toBeGreaterThan(2 * rises[0]);
});

test("a row that a fixed column has used up is closed to all others", () => {
  const multipliers = multipliersOf();
  multipliers.withdraw({ rows: Int32Array.of(FLIGHT, END) });
  expect([multipliers.duals[FLIGHT], multipliers.duals[END]]).toEqual([Infinity, 0]);
});

test("rows can be added during a solve, and the others keep their duals", () => {
  const multipliers = multipliersOf();
  const added = range(500).map((index) => multipliers.addRow({ target: 1, equation: index % 2 === 1, weight: 2 }));
  expect(new Set(added).size).toBe(500);
  expect(added.slice(-2).map((row) => multipliers.duals[row])).toEqual([0, -2 * PENALTY]);
  multipliers.use(added[0], 3);
  expect([multipliers.duals[added[0]], multipliers.duals[FLIGHT]]).toEqual([4 * PENALTY, -PENALTY]);
});

test("a probe gives the slope and the curvature of the penalty terms, and changes nothing", () => {
  const multipliers = multipliersOf();
  multipliers.probe(Int32Array.of(FLIGHT), Float64Array.of(2), 1, 1);
  expect([multipliers.slope, multipliers.curvature, multipliers.duals[FLIGHT]]).toEqual([200, 400, -PENALTY]);
});
