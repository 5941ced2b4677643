/** Lagrangian multipliers, in minutes of an average aircraft. */
export interface Multipliers {
  /** By flight: what flying it is worth. */
  flights: Float64Array;
  /** By aircraft: what a place among its flights is worth. Above 0 it relaxes `maxFlights`, below 0 `minFlights`. */
  countMultipliers: Float64Array;
}

/** The subgradient of a count multiplier: how far `count` is above the limit that it relaxes, or would relax. */
export function countExcess(countMultiplier: number, count: number, least: number, most: number): number {
  if (countMultiplier === 0) return count - Math.max(least, Math.min(most, count));
  return count - (countMultiplier > 0 ? most : least);
}

/** A count multiplier after a step. It halts at 0, where it changes from relaxing one limit to relaxing the other. */
export function stepCountMultiplier(countMultiplier: number, step: number): number {
  return countMultiplier * (countMultiplier + step) < 0 ? 0 : countMultiplier + step;
}
