import type { KindName } from "./index.ts";
import type { Solver } from "./kind.ts";

type SomeSolver = Solver<{ kind: string }, object, object, object>;

const SOLVERS: Record<KindName, () => Promise<{ solver: SomeSolver }>> = {
  fleet: () => import("./fleet/solver.ts"),
  makespan: () => import("./makespan/solver.ts"),
  maintenance: () => import("./maintenance/solver.ts"),
  crew: () => import("./crew/solver.ts"),
};

/** Loads the solver for a checked scenario, and no other. */
export async function solverOf(scenario: { kind: string }): Promise<SomeSolver> {
  return (await SOLVERS[scenario.kind as KindName]()).solver;
}
