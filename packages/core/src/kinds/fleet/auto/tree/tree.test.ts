import { expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import { Budget } from "../../../../run/budget.ts";
import { compile } from "../../model/compile.ts";
import { bruteForce } from "../../testing/brute-force.ts";
import { buildNetwork } from "../network.ts";
import { COST_WEIGHTS } from "../objectives/weights.ts";
import { Pricer } from "../pricing/pricer.ts";
import { buildProblem } from "../problem.ts";
import { keepValid, replace } from "../solution.ts";
import { Tree } from "./tree.ts";

/** Flights that jostle for overlapping limits at every airport, so that the relaxation is often below the optimum. */
function crowdedScenario(seed) {
  const random = new Random(seed);
  const airports = ["A", "B", "C"];
  const elsewhere = (from) => random.pick(airports.filter((airport) => airport !== from));
  const aircraft = range(3).map((index) => ({
    id: `X${index}`,
    type: "T",
    airport: random.pick(airports),
    turnMinutes: 1,
  }));
  const flights = range(6).map((index) => {
    const from = random.pick(airports);
    const times = { departure: random.below(7), minutes: random.between(1, 3) };
    return {
      id: `F${index}`,
      from,
      to: elsewhere(from),
      ...times,
      aircraft: random.pick(aircraft).id,
      passengers: random.below(4),
    };
  });
  const limit = (airport, way) => ({
    airport,
    from: random.below(3),
    to: 14,
    everyMinutes: random.between(3, 5),
    [way]: 1,
  });
  return {
    kind: "fleet",
    until: 12,
    maxAddedDelayMinutes: 5,
    aircraft,
    flights,
    airportLimits: airports.flatMap((airport) =>
      ["departures", "arrivals", "arrivals"].map((way) => limit(airport, way)),
    ),
    ferries: airports.map((from) => ({ from, to: elsewhere(from), minutes: 2 })),
    costs: { delayMinute: 2, cancellation: 40, cancelledPassenger: 3, swap: 3, ferry: 5, ferryMinute: 1 },
  };
}

/** Seeds whose relaxation is below the optimum, as about one in eight is. */
const FRACTIONAL_SEEDS = [12, 19, 36, 57, 77, 86, 95, 101, 113, 122, 184, 251, 260, 293, 316, 346, 464, 488];

test("the tree alone finds and proves the optimum, and no branch ever cuts it off", () => {
  let split = 0;
  for (const seed of FRACTIONAL_SEEDS) {
    const scenario = crowdedScenario(seed);
    const optimum = bruteForce(scenario).objective;
    const model = compile(scenario);
    const problem = buildProblem(buildNetwork(model), COST_WEIGHTS);
    const budget = new Budget({ deadline: Infinity });
    const idle = keepValid(problem, { routes: [[], [], []] });
    const start = { shares: [], duals: new Float64Array(problem.network.rows.cells) };
    const tree = new Tree({ problem, budget, random: new Random(seed), pricer: new Pricer(problem, budget) }, start, 0);
    let cutoff = optimum + 1;
    let steps = 0;
    for (; tree.bound < cutoff && steps < 500; steps++) {
      const columns = tree.step(cutoff)?.columns;
      cutoff = Math.min(cutoff, (columns && replace(problem, idle, columns)?.value) ?? Infinity);
    }
    expect([cutoff, tree.bound >= cutoff], `seed ${seed}`).toEqual([optimum, true]);
    if (steps > 2) split++;
  }
  expect(split).toBeGreaterThan(10);
});
