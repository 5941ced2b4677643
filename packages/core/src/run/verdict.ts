import type { ResultHead } from "../result.ts";

/** Objectives this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-9;

/** How far from an objective a value may be and still count as equal. */
function tolerance(objective: number): number {
  return ROUNDING * Math.max(1, Math.abs(objective));
}

/** Whether a valid plan with this objective shows a bound to be false. */
export function refutes(objective: number, bound: number): boolean {
  return bound > objective + tolerance(objective);
}

/** How far a plan may be from the best, as a share of its objective. */
export function gapOf(objective: number, bound: number): number {
  return (objective - bound) / (Math.abs(objective) || 1);
}

/** What a result says of a plan, given a true bound or none, and what ended the search. */
export function verdict(
  objective: number,
  bound: number | null,
  stopReason: ResultHead["stopReason"],
): Pick<ResultHead, "status" | "stopReason" | "objective" | "bound" | "gap"> {
  if (bound !== null && bound >= objective - tolerance(objective)) {
    // The proof is of the objective alone. A cancel may have cut short the search among equal plans, so it is told.
    const reason = stopReason === "cancelled" ? stopReason : "optimal";
    return { status: "optimal", stopReason: reason, objective, bound: objective, gap: 0 };
  }
  return {
    status: "feasible",
    stopReason,
    objective,
    bound,
    gap: bound === null ? null : gapOf(objective, bound),
  };
}
