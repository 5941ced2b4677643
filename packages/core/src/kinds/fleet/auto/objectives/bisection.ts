import { findConflicts } from "../../conflicts/index.ts";
import type { Model } from "../../model/index.ts";
import type { BranchAndPrice } from "../branch-and-price.ts";
import { OBJECTIVES } from "../parameters.ts";
import { buildProblem, type Caps } from "../problem.ts";
import type { ThreadSearch } from "../thread-search.ts";
import { COST_WEIGHTS, NO_WEIGHTS } from "./weights.ts";

/** The model with each flight's window narrowed as far as a cap implies. */
function capped(model: Model, objective: keyof Caps, threshold: number): Model {
  const { flights } = model;
  const latest = flights.latest.map((own, flight) =>
    Math.min(own, threshold + (objective === "makespan" ? -flights.fastest[flight] : flights.expected[flight])),
  );
  return { ...model, flights: { ...flights, latest } };
}

function firstEffort({ tails, flights }: Model): number {
  return OBJECTIVES.firstEffort * tails.length * (flights.count + 500);
}

/** Raises the bound past the thresholds that the quick checks for conflicts refute. */
function refuteQuickly(search: ThreadSearch, objective: keyof Caps, until: number): void {
  const { incumbent, network } = search;
  for (let high = incumbent.best?.score.objective ?? 0; incumbent.bound < high && search.within(until); ) {
    const threshold = Math.floor((incumbent.bound + high) / 2);
    if (findConflicts(capped(network.model, objective, threshold)).length > 0) incumbent.prove(threshold + 1);
    else high = threshold;
  }
}

/**
 * Looks for a plan within `threshold`, steered by the costs. If that takes long, it looks in turns
 * for a proof that there is none, without costs: every plan is then worth 0, so any bound above 0 is one (Farkas' lemma).
 * Each cap starts with fresh duals, since those that a tight cap leaves have overshot by far.
 * @returns whether a plan or a proof turned up
 */
function decide(search: ThreadSearch, caps: Caps, threshold: number, effort: number, until: number): boolean {
  const { incumbent, network } = search;
  const open = (): boolean => incumbent.bound <= threshold && threshold < (incumbent.best?.score.objective ?? Infinity);
  const finder = search.begin(buildProblem(network, COST_WEIGHTS, caps));
  let prover: BranchAndPrice | undefined;
  while (open() && finder.work + (prover?.work ?? 0) < effort && search.within(until)) {
    const small = network.model.flights.count <= OBJECTIVES.smallForProof.flights;
    if (small || finder.work > firstEffort(network.model))
      prover ??= search.begin(buildProblem(network, NO_WEIGHTS, caps));
    const solver =
      prover && prover.work <= (small ? OBJECTIVES.smallForProof.share : OBJECTIVES.proofShare) * finder.work
        ? prover
        : finder;
    search.advance(solver);
    if (solver.infeasible) incumbent.prove(threshold + 1);
  }
  return !open();
}

/**
 * Minimises a worst case by bisection on a cap. Thresholds that stay undecided are passed by, on both sides,
 * and tried again with more effort once nothing else is left.
 */
export function minimiseWorstCase(search: ThreadSearch, objective: keyof Caps, until: number): void {
  const { incumbent, network, context } = search;
  refuteQuickly(search, objective, until);
  let effort = firstEffort(network.model);
  let undecided: number[] = [];
  for (let turn = context.thread; incumbent.best && !incumbent.proved && search.within(until); turn++) {
    const low = incumbent.bound;
    const high = incumbent.best.score.objective - 1;
    undecided = undecided.filter((threshold) => threshold >= low && threshold <= high);
    const sides = [
      [Math.max(low - 1, ...undecided) + 1, high],
      [low, Math.min(high + 1, ...undecided) - 1],
    ].filter(([from, to]) => from <= to);
    if (sides.length === 0) {
      effort *= OBJECTIVES.effortGrowth;
      undecided = [];
      continue;
    }
    const [from, to] = sides[turn % sides.length];
    // The threads cut the interval at different points, even where it is short.
    const cut = ((context.thread + 1) / (context.threads + 1)) ** OBJECTIVES.cutExponent;
    const highest = Math.max(from, to - (context.threads - 1 - context.thread));
    const threshold = Math.min(highest, Math.round(from + (to - from) * cut));
    if (!decide(search, { [objective]: threshold }, threshold, effort, until)) undecided.push(threshold);
  }
}
