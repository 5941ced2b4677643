/** Lagrangian multipliers, in minutes of an average aircraft. */
export interface Prices {
  /** By flight: what flying it is worth. */
  flights: Float64Array;
  /** By aircraft: what a place among its flights is worth. Above 0 it prices `maxFlights`, below 0 `minFlights`. */
  tolls: Float64Array;
}

/** The subgradient of a toll: how far `count` is above the limit that the toll prices, or would price. */
export function countExcess(toll: number, count: number, least: number, most: number): number {
  if (toll === 0) return count - Math.max(least, Math.min(most, count));
  return count - (toll > 0 ? most : least);
}

/** A toll after a step. It halts at 0, where it changes from pricing one limit to pricing the other. */
export function shiftToll(toll: number, step: number): number {
  return toll * (toll + step) < 0 ? 0 : toll + step;
}
