import type { Result } from "@airside/core";

/** Objectives this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-9;

/**
 * The best of several results for one scenario, the first of equals, with the strongest bound that any has proved.
 * A bound that the best plan refutes is dropped.
 */
export function mergeResults(candidates: readonly Result[]): Result {
  const rank = ({ objective, status }: Result): number =>
    objective ?? (status === "infeasible" ? Number.MAX_VALUE : Infinity);
  const best = candidates.reduce((held, other) => (rank(other) < rank(held) ? other : held));
  const { objective } = best;
  if (objective === null) return best;
  const tolerance = ROUNDING * Math.max(1, Math.abs(objective));
  const bounds = candidates.flatMap(({ bound }) => (bound === null || bound > objective + tolerance ? [] : [bound]));
  if (bounds.length === 0) return best;
  const bound = Math.max(...bounds);
  return bound >= objective - tolerance
    ? { ...best, status: "optimal", stopReason: "optimal", bound: objective, gap: 0 }
    : { ...best, bound, gap: (objective - bound) / objective };
}
