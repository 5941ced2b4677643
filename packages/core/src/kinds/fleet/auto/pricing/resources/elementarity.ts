import { NONE } from "../../../model/index.ts";
import { PRICING } from "../../parameters.ts";
import type { Resource } from "./resource.ts";

/**
 * Keeps routes from flying twice the flights that earlier routes did (decremental state-space relaxation).
 * The amount is a set of bits, one for each such flight that the route has flown.
 */
export class Elementarity implements Resource {
  /** How many flights are kept from repeating. */
  count = 0;
  /** By flight: its bit, or 0. */
  private readonly bits: Int32Array;

  constructor(flights: number) {
    this.bits = new Int32Array(flights);
  }

  /** Takes in the flights that occur twice among a column's sorted `rows`, if the problem is small enough to afford it. */
  forbidRepeats(rows: Int32Array): void {
    const { bits } = this;
    if (bits.length > PRICING.elementarySize) return;
    for (const [index, row] of rows.entries()) {
      const repeated = row < bits.length && row === rows[index + 1];
      if (repeated && bits[row] === 0 && this.count < PRICING.maxElementary) bits[row] = 1 << this.count++;
    }
  }

  extend(used: number, flight: number): number {
    if (flight === NONE) return used;
    return (used & this.bits[flight]) === 0 ? used | this.bits[flight] : Infinity;
  }

  dominates(used: number, other: number): boolean {
    return (used & ~other) === 0;
  }
}
