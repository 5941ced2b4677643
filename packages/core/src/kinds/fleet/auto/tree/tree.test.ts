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
import { ThreadSearch } from "../thread-search.ts";
import { visit } from "./node.ts";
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

function treeOf(seed) {
  const scenario = crowdedScenario(seed);
  const problem = buildProblem(buildNetwork(compile(scenario)), COST_WEIGHTS);
  const budget = new Budget({ deadline: Infinity });
  const tools = { problem, budget, random: new Random(seed), pricer: new Pricer(problem, budget) };
  const idle = keepValid(problem, { routes: [[], [], []] });
  return {
    tools,
    tree: new Tree(tools, { shares: [], duals: new Float64Array(problem.network.rows.cells) }, 0),
    optimum: bruteForce(scenario).objective,
    costOf: (proposal) => (proposal && replace(problem, idle, proposal.columns)?.value) ?? Infinity,
  };
}

test("the tree finds and proves the optimum, whether lent nodes come back soon, late or never", () => {
  let [split, lent, kept] = [0, 0, 0];
  for (const seed of FRACTIONAL_SEEDS) {
    const { tools, tree, optimum, costOf } = treeOf(seed);
    const loans = [];
    let cutoff = optimum + 1;
    let steps = 0;
    for (; tree.bound < cutoff && steps < 500; steps++) {
      cutoff = Math.min(cutoff, costOf(tree.step(cutoff)));
      const loan = tree.lend(cutoff);
      if (loan) lent++;
      if (loan && seed % 3 > 0) loans.push(structuredClone(loan));
      for (const { number, node } of seed % 3 === 1 || steps % 2 === 1 ? loans.splice(0) : []) {
        const { children, proposal } = visit(tools, node, cutoff);
        const keepsFirst = children.length > 1 && seed % 2 === 0;
        tree.takeBack({ number, children, cutoff, keepsFirst });
        if (keepsFirst) {
          loans.push({ number, node: children[0] });
          kept++;
        }
        cutoff = Math.min(cutoff, costOf(proposal));
      }
      expect(Math.min(tree.bound, cutoff), `seed ${seed}`).toBeLessThanOrEqual(optimum);
    }
    expect([cutoff, tree.bound >= cutoff], `seed ${seed}`).toEqual([optimum, true]);
    if (steps > 1) split++;
  }
  expect(Math.min(split, lent)).toBeGreaterThan(10);
  expect(kept).toBeGreaterThan(0);
});

test("a node that another thread closed by a better plan of its own proves no more than that plan", () => {
  const { tree, optimum } = treeOf(FRACTIONAL_SEEDS[0]);
  tree.step(optimum + 100);
  tree.takeBack({ number: tree.lend(optimum + 100).number, children: [], cutoff: optimum });
  for (let steps = 0; steps < 20; steps++) tree.step(optimum + 1);
  expect(tree.bound).toBe(optimum);
});

test("two threads that share a tree prove the optimum, and both visit nodes", () => {
  let borrowed = 0;
  for (const seed of FRACTIONAL_SEEDS) {
    const { tools, optimum } = treeOf(seed);
    const mail = [[], []];
    const threads = [0, 1].map((thread) => {
      const context = {
        settings: { seed },
        thread,
        threads: 2,
        budget: tools.budget,
        offer() {},
        proveBound() {},
        broadcast(message) {
          if (message.visited) borrowed++;
          mail[1 - thread].push(structuredClone(message));
        },
        receive: () => mail[thread].splice(0),
      };
      const search = new ThreadSearch(tools.problem.network, context, undefined);
      const solver = search.begin(search.costProblem);
      search.share(solver);
      return { search, solver };
    });
    const [{ solver: first }] = threads;
    for (let steps = 0; !first.solved && steps < 500; steps++)
      for (const { search, solver } of threads) search.advance(solver);
    expect([first.best.value, first.bound], `seed ${seed}`).toEqual([optimum, optimum]);
  }
  expect(borrowed).toBeGreaterThan(3);
});
