import { isLower } from "../common/numbers.ts";

/** What plans are compared by: the objective, then each tie-break in turn. Less is better. */
export type Rank = readonly number[];

/**
 * Whether a plan is strictly better than another. Figures that differ only by rounding are equal.
 * This is the one order of plans: within a search, between threads, between attempts and between the seeds of a race.
 */
export function ranksBefore(rank: Rank, other: Rank): boolean {
  for (let index = 0; index < Math.min(rank.length, other.length); index++) {
    if (isLower(rank[index], other[index])) return true;
    if (isLower(other[index], rank[index])) return false;
  }
  return false;
}
