// `airside solve` alone. It is built as one precompiled script, since loading modules would be most of a small solve's time.
import type { Worker } from "node:worker_threads";
import { addThread } from "@airside/core/run/thread-pool";
import { addSolve } from "./commands/solve.ts";
import { program, runProgram } from "./program.ts";
import { beginShortRun } from "./short-run.ts";

/** @param thread a search thread that was spawned first of all, to start while this script is loaded; none for a tiny scenario */
export async function run(thread?: Worker): Promise<void> {
  if (thread) addThread(thread);
  else beginShortRun();
  addSolve(program);
  await runProgram();
}
