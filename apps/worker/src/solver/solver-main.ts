// The entry of a solver's process. It solves one job at a time, and ends when its worker does.
import { writeFile } from "node:fs/promises";
import { warmThreads } from "@airside/core/run/thread-pool";
import type { SolverReport, SolverRequest, SolveTask } from "./messages.ts";
import { runTask } from "./run-task.ts";

const MEMORY_CHECK_MS = 100;

let stopper: AbortController | undefined;

function report(message: SolverReport): void {
  process.send?.(message, undefined, undefined, () => {});
}

function megabytes(): number {
  return process.memoryUsage.rss() / 2 ** 20;
}

async function serve(task: SolveTask): Promise<void> {
  stopper = new AbortController();
  const memoryWatch = setInterval(() => {
    if (megabytes() <= task.memoryMegabytes) return;
    const cause = `The solver ran out of memory: it may use ${task.memoryMegabytes} MB (AIRSIDE_SOLVE_MEMORY_MB).`;
    report({ type: "failed", cause });
  }, MEMORY_CHECK_MS);
  try {
    const ending = await runTask(task, stopper.signal, report);
    report({ type: "ended", ...ending, megabytes: megabytes() });
  } catch (error) {
    report({ type: "failed", cause: `The solver failed: ${error instanceof Error ? error.message : error}` });
  } finally {
    clearInterval(memoryWatch);
  }
}

// Ctrl-C and service managers signal the whole group; the worker then asks for the best plan and ends this process.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
// An orderly exit would wait for threads that may be deep in WebAssembly.
const vanish = (): boolean => process.kill(process.pid, "SIGKILL");
process.on("disconnect", vanish);
if (!process.connected) vanish();
process.on("message", (request: SolverRequest) => (request.type === "solve" ? serve(request.task) : stopper?.abort()));
void warmThreads(1);
// When the machine runs short of memory, Linux is to pick a solver, not Postgres or the worker. Elsewhere this fails.
writeFile("/proc/self/oom_score_adj", "1000", { flag: "r+" }).catch(() => {});
