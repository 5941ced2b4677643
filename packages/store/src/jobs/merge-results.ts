import type { Result } from "@airside/core";
import { refutes, verdict } from "@airside/core/run/verdict";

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
  const bounds = candidates.flatMap(({ bound }) => (bound === null || refutes(objective, bound) ? [] : [bound]));
  return bounds.length === 0 ? best : { ...best, ...verdict(objective, Math.max(...bounds), best.stopReason) };
}
