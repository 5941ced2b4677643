import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import type { ThreadReport, ThreadTask } from "./messages.ts";
import { spawnThread } from "./spawn-thread.ts";

/** An idle thread keeps the memory of its largest solve, so it is not kept for long. */
const IDLE_MS = 30_000;

const idle = new Map<Worker, NodeJS.Timeout>();
/** Resolves once a thread has loaded its code, or has failed to. */
const loaded = new WeakMap<Worker, Promise<unknown>>();

function watchLoading(thread: Worker): Worker {
  loaded.set(
    thread,
    once(thread, "message").catch(() => {}),
  );
  return thread;
}

function takeThread(): Worker {
  const thread = [...idle.keys()].at(-1);
  if (!thread) return watchLoading(spawnThread());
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

/** Takes a thread that has just been spawned into the pool. */
export function addThread(thread: Worker): void {
  // Only a search can report a failure, and none follows if the scenario is refused.
  keepThread(watchLoading(thread).on("error", () => {}));
}

/** Makes sure that `count` threads are idle, and resolves when they have started. That takes as long as checking a large scenario. */
export async function warmThreads(count: number): Promise<void> {
  while (idle.size < count) addThread(spawnThread());
  await Promise.all([...idle.keys()].slice(-count).map((thread) => loaded.get(thread)));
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

  function forward(report: ThreadReport | "loaded"): void {
    if (report === "loaded") return;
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
