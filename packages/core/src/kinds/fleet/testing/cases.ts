import type { FleetScenario } from "../schema.ts";
import { bruteForceWithin, type Optimum } from "./brute-force.ts";
import { type TinyShape, tinyScenario } from "./generate.ts";

/** Few scenarios need more, but those few would take most of a test's time. */
const STEPS = 1000;

export interface TinyCase {
  seed: number;
  scenario: FleetScenario;
  /** Null if there is no valid plan. */
  optimum: Optimum | null;
}

/** The first `count` tiny scenarios from `firstSeed` on that brute force solves quickly. The same on any machine. */
export function* tinyCases(count: number, shape: TinyShape, firstSeed = 0): Iterable<TinyCase> {
  for (let seed = firstSeed, found = 0; found < count; seed++) {
    const scenario = tinyScenario(seed, shape);
    const optimum = bruteForceWithin(scenario, STEPS);
    if (optimum === undefined) continue;
    found++;
    yield { seed, scenario, optimum };
  }
}
