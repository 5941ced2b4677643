import { MessageChannel, type MessagePort } from "node:worker_threads";
import { usableCores } from "./common/cores.ts";
import { type KindName, kindOf, type Plan, type Result, type Scenario } from "./kinds/index.ts";
import { DEFAULT_TIME_LIMIT_SECONDS, type Options, type Settings } from "./options.ts";
import { parseOptions, parsePlan, parseScenario } from "./parse.ts";
import { clock } from "./run/budget.ts";
import { Findings } from "./run/findings.ts";
import type { ThreadReport } from "./run/messages.ts";
import { searchHere } from "./run/search-here.ts";
import { TINY_BYTES } from "./run/spawn-thread.ts";
import { startSearchThread, warmThreads } from "./run/thread-pool.ts";

/** How long the threads get to stop by themselves before they are ended by force. */
const GRACE_MS = 350;
/** The same when another thread has ended the solve; longer, since a thread that is killed must be started anew. */
const STRAGGLER_MS = 1000;
/** How long a tiny scenario may block the calling thread. If that is not enough, the search begins anew on another. */
const HERE_MS = 150;

export interface Progress<Name extends KindName = KindName> {
  objective: number | null;
  bound: number | null;
  seconds: number;
  /** The result if the solve were to end now; absent until there is a plan. */
  result?: Result<Name>;
}

export interface SolveHooks<Name extends KindName = KindName> {
  /** Stops the solve. It then resolves with its best plan and the stop reason "cancelled". */
  signal?: AbortSignal;
  /** Called when the plan or the bound improves. */
  onProgress?: (progress: Progress<Name>) => void;
  /** A plan or a result to start from, which may be for an older version of the scenario. */
  startFrom?: Partial<Plan<Name>>;
}

/** For each thread, a port to every other one. */
function connectThreads(threads: number): MessagePort[][] {
  const peers: MessagePort[][] = Array.from({ length: threads }, () => []);
  for (let thread = 0; thread < threads; thread++) {
    for (let other = 0; other < thread; other++) {
      const { port1, port2 } = new MessageChannel();
      peers[thread].push(port1);
      peers[other].push(port2);
    }
  }
  return peers;
}

/**
 * Solves a scenario of any kind on worker threads, leaving the caller's event loop free.
 * @throws InputError if the scenario, the options or the starting plan is malformed
 */
export async function solve<Name extends KindName>(
  input: Scenario & { kind: Name },
  options: Options = {},
  hooks: SolveHooks<Name> = {},
): Promise<Result<Name>> {
  return (await runSolve(input, options, hooks)).result;
}

/**
 * `solve` for a command, whose scenario has come from `parseScenario` and which has nothing else to do. A tiny scenario is
 * first searched for a moment on the calling thread.
 * @param beforeThreads called if threads are needed after all
 */
export async function solveChecked(
  scenario: Scenario,
  options: Options,
  hooks: SolveHooks,
  beforeThreads: () => void,
): Promise<Result> {
  return (await runSolve(scenario, options, hooks, undefined, { beforeThreads })).result;
}

/**
 * `solve`, with what a worker needs besides. `cutShort` says that a limit or a cancel ended it, proved or not.
 * @param onStart if given, the time counts only from its call, when the input is checked and the threads have started
 * @param command see `solveChecked`
 */
export async function runSolve<Name extends KindName>(
  input: Scenario & { kind: Name },
  options: Options,
  hooks: SolveHooks<Name>,
  onStart?: () => void,
  command?: { beforeThreads(): void },
): Promise<{ result: Result<Name>; cutShort: boolean }> {
  let began = clock();
  const { signal, onProgress } = hooks;
  if (!command) void warmThreads(1);
  const scenario = command ? input : parseScenario(input);
  const given = parseOptions(options, scenario);
  const startFrom = hooks.startFrom && parsePlan(hooks.startFrom, scenario);
  const settings: Settings = {
    ...given,
    algorithm: given.algorithm ?? "auto",
    timeLimitSeconds: given.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS,
    seed: given.seed ?? 1,
    threads: Math.min(given.threads ?? Infinity, usableCores()),
  };
  const kind = kindOf(scenario);
  const threads = Math.max(1, Math.min(settings.threads, kind.usefulThreads(scenario, settings)));
  const headStart = Math.min(kind.headStartSeconds?.(scenario) ?? 0, settings.timeLimitSeconds / 2);
  if (onStart) {
    await warmThreads(threads);
    began = clock();
    onStart();
  }
  const deadline = began + 1000 * settings.timeLimitSeconds;
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const packed = kind.pack?.(scenario) ?? JSON.stringify(scenario);
  const task = { scenario: packed, settings, startFrom, deadline, stopFlag, watched: onProgress !== undefined };
  const isTiny = typeof packed === "string" && packed.length <= TINY_BYTES;
  const searchesHere = command && isTiny && threads === 1 && settings.algorithm === "auto";
  const found = searchesHere ? await searchHere(task, began + Math.min(HERE_MS, (deadline - began) / 4)) : undefined;
  const findings = found ?? new Findings();

  function snapshot(): Result<Name> {
    const head = { kind: scenario.kind, algorithm: settings.algorithm, seconds: Math.round(clock() - began) / 1000 };
    return { ...head, ...findings.toResult(signal?.aborted ?? false) } as Result<Name>;
  }

  function outcome(): { result: Result<Name>; cutShort: boolean } {
    if (findings.failure && !findings.answered) throw findings.failure;
    return { result: snapshot(), cutShort: findings.limitReached !== undefined || signal?.aborted === true };
  }

  if (found) return outcome();
  command?.beforeThreads();
  let running = 0;
  let settle: { resolve: () => void; reject: (error: unknown) => void };
  const ended = new Promise<void>((resolve, reject) => {
    settle = { resolve, reject };
  });
  const timers: NodeJS.Timeout[] = [];

  function stopWithin(milliseconds: number): void {
    Atomics.store(stopFlag, 0, 1);
    timers.push(setTimeout(() => settle.resolve(), milliseconds));
  }

  function onReport(report: ThreadReport): void {
    if (findings.add(report) && onProgress) {
      const result = snapshot();
      const { objective, bound, seconds } = result;
      try {
        onProgress({ objective, bound, seconds, result: objective === null ? undefined : result });
      } catch (error) {
        settle.reject(error);
      }
    }
    if (report.type !== "ended" && report.type !== "failed") return;
    if (--running === 0) settle.resolve();
    else if (report.type === "failed" || Atomics.load(stopFlag, 0) !== 0) stopWithin(STRAGGLER_MS);
  }

  const cancel = (): void => stopWithin(GRACE_MS);
  const overrun = (): void => {
    findings.limitReached = "timeLimit";
    settle.resolve();
  };
  signal?.addEventListener("abort", cancel);
  if (signal?.aborted) cancel();
  timers.push(setTimeout(overrun, deadline + GRACE_MS - clock()));
  const ports = connectThreads(threads);
  const kills: (() => void)[] = [];
  for (const [thread, peers] of ports.entries()) {
    const start = (): void => {
      running++;
      kills.push(startSearchThread({ ...task, thread, peers }, onReport));
    };
    if (thread > 0 && thread === usableCores() - 1 && headStart > 0) timers.push(setTimeout(start, 1000 * headStart));
    else start();
  }
  try {
    await ended;
  } finally {
    signal?.removeEventListener("abort", cancel);
    for (const timer of timers) clearTimeout(timer);
    for (const kill of kills) kill();
    for (const unused of ports.slice(kills.length).flat()) unused.close();
  }
  return outcome();
}
