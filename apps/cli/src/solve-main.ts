// `airside solve` alone. It is built as one precompiled script, since loading modules would be most of a small solve's time.
import { warmThreads } from "@airside/core/run/thread-pool";

async function run(): Promise<void> {
  const { addSolve } = await import("./commands/solve.ts");
  const { program, runProgram } = await import("./program.ts");
  addSolve(program);
  await runProgram();
}

// The search thread starts while the rest is loaded.
void warmThreads(1);
void run();
