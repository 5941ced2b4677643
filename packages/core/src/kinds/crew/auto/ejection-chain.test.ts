import { expect, test } from "vitest";
import { Random } from "../../../common/random.ts";
import { evaluate } from "../evaluate/index.ts";
import { compile, toPlan } from "../model/index.ts";
import { startingPartitions } from "../paper/start.ts";
import { generateMonth } from "../testing/generate.ts";
import { EjectionChains } from "./ejection-chain.ts";
import { Tolerances } from "./tolerances.ts";

test.each([{}, { objective: "linear", moveCost: 0.3 }, { maxMoves: 5 }])(
  "keeps the split valid and its cost equal to one from scratch, with %o",
  (fields) => {
    const scenario = { ...generateMonth({ pairings: 50, desks: 4, destinations: 6, days: 4 }), ...fields };
    scenario.desks[3].attendants.regional = 0;
    for (const [index, pairing] of scenario.pairings.entries()) {
      if (index % 5 > 0) Object.assign(pairing, { desk: `desk-${1 + (index % 3)}`, pinned: index % 7 === 0 });
    }
    const [partition] = startingPartitions(compile(scenario), undefined);
    const tolerances = new Tolerances(partition.model, 6);
    const chains = new EjectionChains(partition, tolerances, new Random(1));
    chains.restart(partition.deskOf);
    let kept = 0;
    for (let step = 0; step < 400; step++) {
      if (chains.attempt(50)) kept++;
      const { objective, violations } = evaluate(scenario, toPlan(partition.model, partition.deskOf));
      expect(violations).toEqual([]);
      expect(partition.cost).toBeCloseTo(objective, 6);
      expect(chains.penalty).toBeCloseTo(tolerances.penaltyOf(partition), 6);
    }
    expect(kept).toBeGreaterThan(20);
  },
);
