import { Worker } from "node:worker_threads";
import type { ThreadReport, ThreadTask } from "./messages.ts";

const ENTRY = new URL(
  import.meta.url.endsWith(".ts") ? "./thread-main.source.mjs" : "./thread-main.js",
  import.meta.url,
);
/** An idle thread keeps the memory of its largest solve, so it is not kept for long. */
const IDLE_MS = 30_000;

const idle = new Map<Worker, NodeJS.Timeout>();

function takeThread(): Worker {
  const thread = [...idle.keys()].at(-1);
  // The parent's flags, such as --input-type or --eval, would stop a thread from starting.
  if (!thread) return new Worker(ENTRY, { execArgv: [] });
  clearTimeout(idle.get(thread));
  idle.delete(thread);
  thread.ref();
  return thread;
}

function keepThread(thread: Worker): void {
  thread.unref();
  const retire = (): void => {
    idle.delete(thread);
    void thread.terminate();
  };
  idle.set(thread, setTimeout(retire, IDLE_MS).unref());
}

/** Makes sure that a thread is ready or on its way. Starting one takes about as long as checking a large scenario. */
export function warmThread(): void {
  // Only a thread can report a failure, and none follows if the scenario is refused.
  if (idle.size === 0) keepThread(takeThread().on("error", () => {}));
}

/**
 * Runs a search on a warm thread if there is one. The last report is "ended" or "failed".
 * @returns a function that ends the thread by force, after which nothing more is reported
 */
export function startSearchThread(task: ThreadTask, onReport: (report: ThreadReport) => void): () => void {
  const thread = takeThread();
  let running = true;

  function release(reusable: boolean): void {
    if (!running) return;
    running = false;
    thread.off("message", forward).off("error", fail).off("exit", exited);
    if (reusable) keepThread(thread);
    else void thread.on("error", () => {}).terminate();
  }

  function forward(report: ThreadReport): void {
    if (report.type === "ended" || report.type === "failed") release(report.type === "ended");
    onReport(report);
  }

  function fail(error: Error): void {
    forward({ type: "failed", error });
  }

  function exited(code: number): void {
    fail(new Error(`A solver thread exited with code ${code}.`));
  }

  thread.on("message", forward).on("error", fail).on("exit", exited);
  thread.postMessage(task, task.peers);
  return () => release(false);
}
