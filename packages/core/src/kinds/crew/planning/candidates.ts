import type { CrewMetrics } from "../result-schema.ts";
import { paretoOptimal } from "./weights.ts";

/** How one split of a weight search compares with the others. */
export interface Comparison {
  criteria: CrewMetrics["criteria"] | null;
  moved: number | null;
  /** No other split is as good in every criterion and in the pairings moved, and better in one. */
  pareto: boolean;
}

/** Compares splits that were found under different weights. Null stands for a solve that has no split. */
export function compareSplits(splits: readonly (CrewMetrics | null)[]): Comparison[] {
  const found = splits.filter((metrics) => metrics !== null);
  const optimal = paretoOptimal(found.map(({ criteria, moved }) => [...criteria.map((one) => one.imbalance), moved]));
  return splits.map((metrics) => ({
    criteria: metrics?.criteria ?? null,
    moved: metrics?.moved ?? null,
    pareto: metrics !== null && optimal[found.indexOf(metrics)],
  }));
}
