import type { Problem } from "../problem.ts";

/** A restriction that a branch adds. The branches of a split together allow every plan that their parent does. */
export type Decision =
  | { type: "fly"; flight: number }
  | { type: "window"; flight: number; earliest: number; latest: number }
  | { type: "force"; flight: number; aircraft: number }
  | { type: "forbid"; row: number; aircraft: number[] };

/** Applies decisions to the problem itself, which the pricer holds, for the duration of `work`. */
export function withDecisions<Outcome>(problem: Problem, decisions: readonly Decision[], work: () => Outcome): Outcome {
  const { earliest, latest, owner, shortfall, forbidden } = problem;
  problem.earliest = earliest.slice();
  problem.latest = latest.slice();
  problem.owner = owner.slice();
  problem.shortfall = shortfall.slice();
  problem.forbidden = forbidden.slice();
  for (const decision of decisions) {
    if (decision.type === "fly") {
      problem.shortfall[decision.flight] = problem.bigM;
    } else if (decision.type === "window") {
      problem.earliest[decision.flight] = Math.max(problem.earliest[decision.flight], decision.earliest);
      problem.latest[decision.flight] = Math.min(problem.latest[decision.flight], decision.latest);
    } else if (decision.type === "force") {
      problem.owner[decision.flight] = decision.aircraft;
    } else {
      for (const aircraft of decision.aircraft)
        problem.forbidden[aircraft] = [...problem.forbidden[aircraft], decision.row];
    }
  }
  try {
    return work();
  } finally {
    Object.assign(problem, { earliest, latest, owner, shortfall, forbidden });
  }
}
