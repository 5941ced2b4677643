import { commandLine } from "@airside/store/embedded/postmaster";
import { descendants } from "@airside/store/testing";

/** The ids of the solver processes that this process has started. */
export function solvers(): number[] {
  return descendants(process.pid).filter((pid) => commandLine(pid).includes("solver-main"));
}
