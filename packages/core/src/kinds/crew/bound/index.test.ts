import { expect, test } from "vitest";
import { range, sum } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { findConflicts } from "../conflicts.ts";
import { compile } from "../model/index.ts";
import { startingPartitions } from "../paper/start.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { generateMonth, pairing, tinyScenario } from "../testing/generate.ts";
import { decompose } from "./blocks.ts";
import { CountTree } from "./count-tree.ts";
import { LowerBound } from "./index.ts";
import { lagrangianBound } from "./lagrangian.ts";
import { LoadDomains } from "./load-domains.ts";

/** The bounds that are proved in turn, within this much work. */
function boundsOf(scenario, work) {
  const bounds = [];
  const [start] = startingPartitions(compile(scenario), undefined);
  let left = work;
  for (const swept of new LowerBound(start, { prove: (bound) => bounds.push(bound) }).improve()) {
    left -= Math.max(swept, 500);
    if (left < 0) break;
  }
  return bounds;
}

test("is never above the optimum, at any multipliers, whole or by service", () => {
  for (const seed of range(150)) {
    const scenario = { ...tinyScenario(1000 + seed), holdBack: undefined };
    const model = compile(scenario);
    if (findConflicts(model).length > 0) continue;
    const random = new Random(seed);
    const domains = new LoadDomains(model);
    const multipliers = model.weight.map((weight) => weight * (4 * random.next() - 2));
    const moveMultiplier = model.spareMoves < Infinity ? random.next() : 0;
    const { blocks, constant } = decompose(model, domains, { multipliers, moveMultiplier });
    const trees = blocks.map((block) => new CountTree(block, new Int32Array(6), multipliers));
    for (const tree of trees) for (let left = 12; left > 0 && !tree.counts; left--) tree.step();
    const byService = constant + sum(trees, ({ bound }) => bound);
    const bounds = [lagrangianBound(model, domains, multipliers), byService, ...boundsOf(scenario, 100_000)];
    expect(Math.max(...bounds), `seed ${seed}`).toBeLessThanOrEqual(bruteForce(scenario) + 1e-9);
  }
});

test("knows that a count is whole", () => {
  const desks = ["A", "B"].map((id) => ({ id, attendants: 1 }));
  const criteria = [{ name: "count", measure: "pairings", scale: "units" }];
  const [bound] = boundsOf({ kind: "crew", desks, criteria, pairings: ["a", "b", "c"].map((id) => pairing(id)) }, 1);
  expect(bound).toBeCloseTo(0.5 ** 2 + 0.5 ** 2, 9);
});

test("learns from the relaxation that a few moves cannot mend everything", () => {
  const month = generateMonth({ pairings: 200, desks: 4, destinations: 12 });
  const pairings = month.pairings.map((one, index) => ({ ...one, desk: `desk-${1 + (index % 4)}` }));
  const bounds = boundsOf({ ...month, pairings, maxMoves: 5 }, 5e6);
  expect(Math.max(...bounds)).toBeGreaterThan(2 * bounds[0]);
});

test("learns by branching that a desk's hours come in whole pairings", () => {
  const desks = ["A", "B"].map((id) => ({ id, attendants: 1 }));
  const lengths = [60, 61, 62, 63, 238];
  const pairings = lengths.map((flightMinutes, one) =>
    pairing(`P${one}`, { flightMinutes, destination: one < 4 ? "X" : "Y" }),
  );
  const scenario = { kind: "crew", desks, pairings };
  const bounds = boundsOf(scenario, 1e6);
  expect(bounds[0]).toBeLessThan(0.2 * bruteForce(scenario));
  expect(Math.max(...bounds)).toBeGreaterThan(0.95 * bruteForce(scenario));
});
