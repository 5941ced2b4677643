const MAX_DENOMINATOR = 1000;

/** Of two whole numbers. */
export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

/**
 * The largest number of which all `values` are multiples, if they are fractions with a small common denominator; else 0.
 * A bound on a sum of such values may be rounded up to a multiple of it.
 */
export function commonStep(values: Iterable<number>): number {
  const distinct = [...new Set(values)];
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 4 * Number.EPSILON * value;
  for (let parts = 1; parts <= MAX_DENOMINATOR; parts++) {
    if (!distinct.every((value) => isWhole(parts * value))) continue;
    return distinct.reduce((step, value) => greatestCommonDivisor(step, Math.round(parts * value)), 0) / parts;
  }
  return 0;
}

/** From `first` to `last` by equal ratios, as `share` goes from 0 to 1. */
export function geometric(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}
