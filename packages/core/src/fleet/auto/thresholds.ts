import type { Campaign } from "./campaign.ts";
import type { Network } from "./network.ts";
import { buildProblem, type Caps } from "./problem.ts";
import { FAULT_WEIGHTS } from "./weights.ts";

/** A threshold first gets about the work of this many route searches for each aircraft. */
const FIRST_EFFORT = 60;

/** What holds even if every flight leaves at its earliest on its fastest type. */
function plainBound({ model, groups }: Network, objective: keyof Caps): number {
  const { flights } = model;
  const fastest = new Float64Array(flights.count).fill(Infinity);
  for (const { type, flights: flyable } of groups) {
    for (const flight of flyable) fastest[flight] = Math.min(fastest[flight], flights.minutesByType[type][flight]);
  }
  return fastest.reduce(
    (bound, minutes, flight) =>
      Math.max(bound, flights.earliest[flight] + (objective === "makespan" ? minutes : -flights.expected[flight])),
    0,
  );
}

/** Looks for a plan within `threshold`, or a proof that there is none. @returns whether either turned up */
function decide(campaign: Campaign, objective: keyof Caps, threshold: number, effort: number, until: number): boolean {
  const { incumbent, network } = campaign;
  const open = (): boolean => incumbent.bound <= threshold && threshold < (incumbent.best?.rank.objective ?? Infinity);
  const faults = campaign.begin(buildProblem(network, FAULT_WEIGHTS, { [objective]: threshold }), { cutoff: 1 });
  while (open() && faults.work < effort && campaign.within(until)) {
    campaign.advance(faults);
    if (faults.solved && !faults.best.valid) incumbent.prove(threshold + 1);
  }
  return !open();
}

/**
 * Minimises a worst case by bisection on a cap. Thresholds that stay undecided are passed by, on both sides,
 * and tried again with more effort once nothing else is left.
 */
export function minimiseWorstCase(campaign: Campaign, objective: keyof Caps, until: number): void {
  const { incumbent, network, context } = campaign;
  const { flights, tails } = network.model;
  incumbent.prove(plainBound(network, objective));
  let effort = FIRST_EFFORT * tails.length * (flights.count + 500);
  let undecided: number[] = [];
  for (let turn = context.lane; incumbent.best && !incumbent.proved && campaign.within(until); turn++) {
    const low = incumbent.bound;
    const high = incumbent.best.rank.objective - 1;
    undecided = undecided.filter((threshold) => threshold >= low && threshold <= high);
    const sides = [
      [Math.max(low - 1, ...undecided) + 1, high],
      [low, Math.min(high + 1, ...undecided) - 1],
    ].filter(([from, to]) => from <= to);
    if (sides.length === 0) {
      effort *= 3;
      undecided = [];
      continue;
    }
    const [from, to] = sides[turn % sides.length];
    // The lanes cut the interval at different points.
    const threshold = Math.floor(from + ((to - from) * (context.lane + 1)) / (context.lanes + 1));
    if (!decide(campaign, objective, threshold, effort, until)) undecided.push(threshold);
  }
}
