import { expect, test } from "vitest";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { findConflicts } from "../conflicts.ts";
import { compile } from "../model/index.ts";
import { startingPartition } from "../paper/start.ts";
import { bruteForce } from "../testing/brute-force.ts";
import { generateMonth, pairing, tinyScenario } from "../testing/generate.ts";
import { Admm } from "./admm.ts";
import { lagrangianBound } from "./bound.ts";
import { LoadDomains } from "./load-domains.ts";

function boundsOver(scenario, sweeps) {
  const model = compile(scenario);
  const domains = new LoadDomains(model);
  const admm = new Admm(startingPartition(model, undefined), domains);
  return range(sweeps).map(() => {
    const bound = lagrangianBound(model, domains, admm.multipliers);
    admm.sweep();
    return bound;
  });
}

test("is never above the optimum, at any prices", () => {
  for (const seed of range(150)) {
    const scenario = { ...tinyScenario(1000 + seed), holdBack: undefined };
    const model = compile(scenario);
    if (findConflicts(model).length > 0) continue;
    const random = new Random(seed);
    const multipliers = model.weight.map((weight) => weight * (4 * random.next() - 2));
    const bounds = [lagrangianBound(model, new LoadDomains(model), multipliers), ...boundsOver(scenario, 40)];
    expect(Math.max(...bounds), `seed ${seed}`).toBeLessThanOrEqual(bruteForce(scenario) + 1e-9);
  }
});

test("knows that a count is whole", () => {
  const desks = ["A", "B"].map((id) => ({ id, attendants: 1 }));
  const criteria = [{ name: "count", measure: "pairings", scale: "units" }];
  const [bound] = boundsOver({ kind: "crew", desks, criteria, pairings: ["a", "b", "c"].map((id) => pairing(id)) }, 1);
  expect(bound).toBeCloseTo(0.5 ** 2 + 0.5 ** 2, 9);
});

test("learns from the relaxation that a few moves cannot mend everything", () => {
  const month = generateMonth({ pairings: 200, desks: 4, destinations: 12 });
  const pairings = month.pairings.map((one, index) => ({ ...one, desk: `desk-${1 + (index % 4)}` }));
  const bounds = boundsOver({ ...month, pairings, maxMoves: 5 }, 200);
  expect(Math.max(...bounds)).toBeGreaterThan(2 * bounds[0]);
});
