import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import type { Criterion } from "../schema.ts";
import { MAX_WEIGHT } from "../schema.ts";

/** A trial's weight is up to this many times more or less than the scenario's own. */
const SPAN = 30;
/** Scores this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-9;

/** Weights by criterion name. */
export type Weights = Record<string, number>;

/**
 * `count` sets of weights to try. The first is the criteria's own. The others are a Latin hypercube around it on a
 * logarithmic scale, so each criterion is tried from light to heavy however few sets there are.
 */
export function spreadWeights(criteria: readonly Criterion[], count: number, seed: number): Weights[] {
  const random = new Random(seed);
  const columns = criteria.map(({ weight = 1 }) => {
    const factors = random.shuffle(range(count - 1)).map((level) => SPAN ** ((2 * level + 1) / (count - 1) - 1));
    return [weight, ...factors.map((factor) => Math.min(MAX_WEIGHT, Number((weight * factor).toPrecision(2))))];
  });
  return range(count).map((trial) => Object.fromEntries(criteria.map(({ name }, at) => [name, columns[at][trial]])));
}

function noWorse(one: readonly number[], other: readonly number[]): boolean {
  return one.every((score, at) => score <= other[at] * (1 + ROUNDING));
}

/** For each list of scores, whether no other is as low in all and lower in one. Of equal lists only the first is. */
export function paretoOptimal(scores: readonly (readonly number[])[]): boolean[] {
  return scores.map(
    (own, at) => !scores.some((other, rival) => noWorse(other, own) && (rival < at || !noWorse(own, other))),
  );
}
