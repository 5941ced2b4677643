import type { RouteLeg, Tail } from "../../../model/index.ts";

/** The rows of one rule that ties aircraft together. A route uses each of them a whole number of times. */
export interface RowFamily {
  /** Its rows are numbered from here. */
  readonly first: number;
  /** For each: how often it may be used if the family is `limited`, else how often it should be. */
  readonly targets: number[];
  /** An aircraft that flies nothing must use no limited row, as the search falls back on that route when no other fits. */
  readonly limited: boolean;
  /** For each: the cost of every unit by which its use falls short. */
  readonly shortfallCosts: ArrayLike<number>;
  /** Whether most of its rows are never met, so that the master takes each in only when a column uses it. */
  readonly sparse: boolean;
  /** Appends the rows that a route uses, each as often as it does. */
  use(tail: Tail, legs: RouteLeg[], used: number[]): void;
}
