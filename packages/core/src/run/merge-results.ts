import { kindOf, type Result } from "../kinds/index.ts";
import { type Rank, ranksBefore } from "./ranking.ts";
import { refutes, verdict } from "./verdict.ts";

/** Any plan goes before a proof that there is none, and that before not knowing. */
function rankOf(result: Result): Rank {
  const { objective, status, metrics } = result;
  if (objective === null) return [status === "infeasible" ? 1 : 2];
  return [0, objective, ...(kindOf(result).tieBreak?.(metrics) ?? [])];
}

/**
 * The best of several results for one scenario, the first of equals, with the strongest bound that any has proved.
 * A bound that the best plan refutes is dropped.
 */
export function mergeResults(candidates: readonly Result[]): Result {
  const best = candidates.reduce((held, other) => (ranksBefore(rankOf(other), rankOf(held)) ? other : held));
  const { objective } = best;
  if (objective === null) return best;
  const bounds = candidates.flatMap(({ bound }) => (bound === null || refutes(objective, bound) ? [] : [bound]));
  return bounds.length === 0 ? best : { ...best, ...verdict(objective, Math.max(...bounds), best.stopReason) };
}
