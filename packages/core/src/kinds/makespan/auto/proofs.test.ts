// `auto` settles most tiny cases before these parts get a turn, so each is held against brute force on its own.
import fc from "fast-check";
import { expect, test } from "vitest";
import { range, sum } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { evaluate } from "../evaluate.ts";
import { compile } from "../model/index.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { tinyScenarios } from "../testing/generate.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import { Incumbent } from "./incumbent.ts";
import { Knapsack } from "./knapsack.ts";
import { pigeonholeBound } from "./pigeonhole.ts";
import { solveBySubsets } from "./subsets.ts";
import { workBound } from "./work-bound.ts";

function tuned(model) {
  const tuning = workBound(model, 200, Infinity);
  for (;;) {
    const { done, value } = tuning.next();
    if (done) return value;
  }
}

test("neither the work bound nor the pigeonhole bound passes the optimum", () => {
  const property = fc.property(tinyScenarios, (scenario) => {
    const optimum = bruteForce(scenario);
    fc.pre(optimum < Infinity && optimum > 0);
    expect(tuned(compile(scenario)).bound).toBeLessThanOrEqual(optimum);
    expect(pigeonholeBound(compile(scenario))).toBeLessThanOrEqual(optimum);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
});

test("of five flights on two aircraft, one flies three", () => {
  const minutes = [
    [100, 101, 102, 103, 104],
    [105, 105, 105, 105, 105],
  ];
  expect(pigeonholeBound(compile({ kind: "makespan", minutes }))).toBe(100 + 101 + 102);
});

test("the work bound counts each aircraft's wait for a first flight of its own", () => {
  const scenario = {
    kind: "makespan",
    minutes: [Array(6).fill(50), Array(6).fill(50)],
    release: [0, 20, 21, 22, 23, 24],
  };
  expect(tuned(compile(scenario)).bound).toBe((0 + 20 + 6 * 50) / 2);
});

test("an exact search refutes the minute before the optimum and meets the optimum; a dive claims no more", () => {
  const property = fc.property(tinyScenarios, fc.constantFrom(1, 0.2), (scenario, fixingShare) => {
    const optimum = bruteForce(scenario);
    fc.pre(optimum < Infinity && optimum > 0);
    const model = compile(scenario);
    const scores = [];
    const offer = (build) => scores.push(evaluate(scenario, build()));
    const incumbent = new Incumbent(model, { offer, proveBound() {}, broadcast() {} });
    fc.pre(incumbent.model === model);
    const tree = new BranchAndBound(incumbent, tuned(model), new Random(1));
    for (const deadline of [optimum - 1, optimum])
      Array.from(tree.search(deadline, { fixingShare, maxBacktracks: Infinity }));
    expect(incumbent.bound).toBeLessThanOrEqual(optimum);
    for (const score of scores) expect(score).toMatchObject({ objective: optimum, violations: [] });
    if (fixingShare === 1) expect([incumbent.bound, incumbent.upperBound]).toEqual([optimum, optimum]);
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});

test("dynamic programming over subsets finds the optimum and proves it", () => {
  const property = fc.property(tinyScenarios, (scenario) => {
    const optimum = bruteForce(scenario);
    fc.pre(optimum < Infinity);
    const reports = [];
    const offer = (build) => reports.push(evaluate(scenario, build()));
    const context = { offer, proveBound: (bound) => reports.push(bound), broadcast() {} };
    Array.from(solveBySubsets(new Incumbent(compile(scenario), context)));
    expect(reports).toMatchObject([{ objective: optimum, violations: [] }, optimum]);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("a knapsack's best value, packing and losses are those of trying every subset", () => {
  const item = fc.record({ size: fc.nat(9), spare: fc.nat(6), value: fc.integer({ min: -20, max: 50 }) });
  const knapsack = new Knapsack(7);
  const property = fc.property(fc.array(item, { maxLength: 7 }), (items) => {
    const { sizes, rooms, values } = knapsack;
    for (const [index, { size, spare, value }] of items.entries()) {
      sizes[index] = size;
      rooms[index] = Math.max(size, (rooms[index - 1] ?? 0) + spare);
      values[index] = value;
    }
    const all = range(items.length);
    const worth = (packed) => sum(packed, (index) => values[index]);
    const packings = range(2 ** items.length)
      .map((bits) => all.filter((index) => bits & (1 << index)))
      .filter((packed) =>
        packed.every((index, place) => sum(packed.slice(0, place + 1), (i) => sizes[i]) <= rooms[index]),
      );
    const best = (wanted) => Math.max(...packings.filter(wanted).map(worth));
    expect(knapsack.solve(items.length)).toBe(best(() => true));
    const packed = all.filter((index) => knapsack.packed[index]);
    expect(packings).toContainEqual(packed);
    expect(worth(packed)).toBe(best(() => true));
    knapsack.probe();
    const losses = all.map((index) => best((some) => !some.includes(index)) - best((some) => some.includes(index)));
    expect([...knapsack.losses.subarray(0, items.length)]).toEqual(losses);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
