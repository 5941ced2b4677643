// The two experiments of Mezentsev and Estraykh (2018), section 5.
import { type Scenario, solve } from "@airside/core";
import { formatNumber } from "@airside/core/common/format";
import { range } from "@airside/core/common/lists";
import { measureSolve, printRow } from "../measure.ts";
import { generate } from "./generate.ts";

/** Tables 9 to 11: all on 100 flights. */
const SETTINGS = [
  { aircraft: 5, k: 4, paperSeconds: 17 },
  { aircraft: 5, k: 5, paperSeconds: 435 },
  { aircraft: 10, k: 3, paperSeconds: 325 },
  { aircraft: 30, k: 2, paperSeconds: 18 },
];

/** Flights and aircraft. The paper does not say how small its small cases were; it mentions one of 20 on 5. */
const SMALL_SIZES = [
  [10, 3],
  [15, 4],
  [20, 5],
];
const CASES_PER_SIZE = 100;

/** Times `ap+ac` at each of the paper's settings, on every given case of that size. */
export async function timeSettings(scenarios: Scenario<"makespan">[]): Promise<void> {
  printRow(["aircraft", "k", "cases", "`ap+ac`, median", "slowest", "the paper"], true);
  for (const { aircraft, k, paperSeconds } of SETTINGS) {
    const times: number[] = [];
    for (const scenario of scenarios) {
      if (scenario.minutes.length !== aircraft || scenario.minutes[0].length !== 100) continue;
      times.push((await measureSolve<"makespan">(scenario, { algorithm: "ap+ac", k })).result.seconds);
    }
    if (times.length === 0) continue;
    times.sort((a, b) => a - b);
    const seconds = [times[times.length >> 1], times[times.length - 1], paperSeconds];
    printRow([...[aircraft, k, times.length].map(String), ...seconds.map((time) => `${formatNumber(time)} s`)]);
  }
}

/** How often `ap+ac` reaches the optimum that `auto` proves, and its worst miss. */
export async function countOptimal(): Promise<void> {
  printRow(["flights", "aircraft", "cases", "`ap+ac` optimal", "worst miss"], true);
  for (const [flights, aircraft] of SMALL_SIZES) {
    const misses: number[] = [];
    for (const seed of range(CASES_PER_SIZE)) {
      const scenario = generate("shared", flights, aircraft, seed + 1);
      const { status, objective: optimum } = await solve(scenario, { threads: 1 });
      const { objective } = await solve(scenario, { algorithm: "ap+ac" });
      if (status !== "optimal" || optimum === null || objective === null)
        throw new Error(`${scenario.name} is unsolved.`);
      misses.push(objective / optimum - 1);
    }
    const shares = [misses.filter((miss) => miss === 0).length / misses.length, Math.max(...misses)];
    printRow([
      ...[flights, aircraft, misses.length].map(String),
      ...shares.map((share) => `${formatNumber(100 * share)}%`),
    ]);
  }
}
