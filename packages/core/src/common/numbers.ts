const MAX_DENOMINATOR = 1000;
/** Costs this close, relative to their size, differ only by rounding. It is a tenth of what a result tolerates. */
const ROUNDING = 1e-10;

/** Whether a cost is less than another by more than rounding. */
export function isLower(cost: number, than: number): boolean {
  return cost === -Infinity ? cost < than : cost + ROUNDING * Math.max(1, Math.abs(cost)) < than;
}

/** Of two whole numbers. */
export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

/**
 * The largest number of which all `values` are multiples, if they are fractions with a small common denominator; else 0.
 */
export function commonStep(values: Iterable<number>): number {
  const distinct = [...new Set(values)];
  const isWhole = (value: number): boolean =>
    Math.abs(value - Math.round(value)) <= 4 * Number.EPSILON * Math.abs(value);
  for (let parts = 1; parts <= MAX_DENOMINATOR; parts++) {
    if (!distinct.every((value) => isWhole(parts * value))) continue;
    return distinct.reduce((step, value) => greatestCommonDivisor(step, Math.round(parts * value)), 0) / parts;
  }
  return 0;
}

/** A lower bound raised to the next multiple of a `commonStep`, unless it is past one only by rounding. */
export function roundUpTo(step: number, bound: number): number {
  return step === 0 ? bound : step * Math.ceil(bound / step - 1e-6);
}

/** From `first` to `last` by equal ratios, as `share` goes from 0 to 1. */
export function geometric(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}
