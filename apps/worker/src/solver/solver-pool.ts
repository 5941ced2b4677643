import { type ChildProcess, fork } from "node:child_process";
import type { Outcome, SolverReport, SolverRequest, SolverUpdate, SolveTask } from "./messages.ts";

const ENTRY = new URL(
  import.meta.url.endsWith(".ts") ? "./solver-main.source.mjs" : "./solver-main.js",
  import.meta.url,
);
/** How long a process may take to load, and to read its scenario, on a crowded machine. */
const START_MS = 120_000;
/** How long past its time limit a solver may stay silent before it counts as hung. */
const HANG_MS = 15_000;
/** How long it gets to answer a request to stop. */
const STOP_MS = 2000;
/** A process that has grown past this is replaced, which returns its memory to the system. */
const KEEP_MEGABYTES = 400;
/** Idle processes beyond one are ended after this long. */
const IDLE_MS = 60_000;

function spawnSolver(): ChildProcess {
  // A failure to start or to send also ends in "close", which is where it is handled.
  return fork(ENTRY, { execArgv: [], serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"] }).on(
    "error",
    () => {},
  );
}

function causeOfDeath(code: number | null, signal: string | null): string {
  const hint = signal === "SIGKILL" || signal === "SIGABRT" ? ", most likely for lack of memory" : "";
  return `The solver's process ended with ${signal ?? `code ${code}`}${hint}.`;
}

/** Warm processes that each solve one job at a time, so that a crash or a hang takes no other job with it. */
export class SolverPool {
  private readonly idle = new Map<ChildProcess, NodeJS.Timeout>();
  private closed = false;

  /** Starts a process ahead of need. */
  warmUp(): void {
    if (this.idle.size === 0 && !this.closed) this.keep(spawnSolver());
  }

  /** Never rejects. Aborting `signal` asks for the best plan so far. */
  solve(task: SolveTask, signal: AbortSignal, onUpdate: (update: SolverUpdate) => void): Promise<Outcome> {
    const child = this.take();
    const send = (request: SolverRequest): boolean => child.send(request);
    return new Promise((resolve) => {
      const timers: NodeJS.Timeout[] = [];
      const end = (outcome: Outcome): void => {
        for (const timer of timers) clearTimeout(timer);
        signal.removeEventListener("abort", stop);
        child.off("message", onReport).off("close", onClose);
        if (outcome.type === "ended" && outcome.megabytes < KEEP_MEGABYTES) this.keep(child);
        else child.kill("SIGKILL");
        this.warmUp();
        resolve(outcome);
      };
      const giveUpIn = (milliseconds: number, cause: string): void => {
        timers.push(setTimeout(() => end({ type: "failed", cause }), milliseconds));
      };
      const onReport = (report: SolverReport): void => {
        if (report.type === "started") {
          // A solve may start more than once. The wait for a stop runs on.
          if (!signal.aborted) for (const timer of timers) clearTimeout(timer);
          giveUpIn(1000 * task.options.timeLimitSeconds + HANG_MS, "The solver hung: it ran far past its time limit.");
        }
        if (report.type === "started" || report.type === "progress") onUpdate(report);
        else end(report);
      };
      const onClose = (code: number | null, name: string | null): void =>
        end({ type: "failed", cause: causeOfDeath(code, name) });
      const stop = (): void => {
        send({ type: "stop" });
        giveUpIn(STOP_MS, "The solver did not stop when asked.");
      };
      child.on("message", onReport).on("close", onClose);
      giveUpIn(START_MS, "The solver hung while it was starting.");
      send({ type: "solve", task });
      if (signal.aborted) stop();
      else signal.addEventListener("abort", stop);
    });
  }

  /** Ends the idle processes now, and each busy one when its solve ends. */
  close(): void {
    this.closed = true;
    for (const child of this.idle.keys()) this.retire(child);
  }

  private take(): ChildProcess {
    for (const [child, timer] of [...this.idle].reverse()) {
      clearTimeout(timer);
      this.idle.delete(child);
      if (child.connected) return child;
    }
    return spawnSolver();
  }

  private keep(child: ChildProcess): void {
    this.idle.set(
      child,
      setTimeout(() => this.idle.size > 1 && this.retire(child), IDLE_MS),
    );
    if (this.closed) this.retire(child);
  }

  private retire(child: ChildProcess): void {
    clearTimeout(this.idle.get(child));
    this.idle.delete(child);
    child.kill("SIGKILL");
  }
}
