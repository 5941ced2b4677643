import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { SearchContext } from "../kinds/kind.ts";
import { solverOf } from "../kinds/solvers.ts";
import { Budget, clock } from "./budget.ts";
import type { ThreadReport, ThreadTask } from "./messages.ts";

const MIN_PUBLISH_PAUSE_MS = 100;
/** Checking and publishing plans takes at most one part in this many of a thread's time. */
const PUBLISH_SHARE = 12;
/** Plans that nobody watches are published only in case the thread must be ended by force, which a short solve can do without. */
const UNWATCHED_MS = 2000;
/** The most of the time limit that is kept for publishing the last plan. */
const MAX_RESERVE = 0.1;

function* unread<Message>(port: MessagePort): Iterable<Message> {
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) yield next.message;
}

/** Runs the search of a solve on this thread. Every plan passes `evaluate` here, before anyone sees it. */
export async function runSearchThread(task: ThreadTask, report: (report: ThreadReport) => void): Promise<void> {
  const { settings, startFrom, thread, peers, deadline, stopFlag, watched = true, giveUpAt = Infinity } = task;
  const scenario: { kind: string } = typeof task.scenario === "string" ? JSON.parse(task.scenario) : task.scenario;
  const solver = await solverOf(scenario);
  let waiting: { build: () => object; tieBreak: readonly number[] } | undefined;
  let published = false;
  let nextPublish = watched ? 0 : clock() + Math.min(UNWATCHED_MS, (deadline - clock()) / 4);
  const limits = { deadline, maxIterations: settings.maxIterations, stopFlag };

  function flush(): void {
    if (!waiting) return;
    const { build, tieBreak } = waiting;
    waiting = undefined;
    const began = clock();
    const plan = build();
    const { objective, metrics, violations } = solver.evaluate(scenario, plan);
    if (violations.length > 0) throw new Error(`The solver's plan breaks a rule: ${violations[0].detail}`);
    const fields = { ...plan, ...solver.describe?.(scenario, plan, startFrom) };
    const ties = [...(solver.tieBreak?.(metrics) ?? []), ...tieBreak];
    report({ type: "plan", plan: { objective, tieBreak: ties, metrics, fields } });
    const took = clock() - began;
    // The search ends early enough to publish its last plan before the thread would be ended by force.
    limits.deadline = deadline - Math.min(took, MAX_RESERVE * 1000 * settings.timeLimitSeconds);
    // The first time is slow only because its code is cold.
    nextPublish = clock() + Math.max(MIN_PUBLISH_PAUSE_MS, (PUBLISH_SHARE * took) / (published ? 1 : 4));
    published = true;
  }

  function flushIfDue(now: number): void {
    if (now >= giveUpAt) finish();
    else if (now >= nextPublish) flush();
  }

  function finish(): void {
    Atomics.store(stopFlag, 0, 1);
  }

  const budget = new Budget(limits, flushIfDue);
  const context: SearchContext<object> = {
    settings,
    thread,
    threads: peers.length + 1,
    budget,
    startFrom,
    offer(build, tieBreak = []) {
      waiting = { build, tieBreak };
      flushIfDue(clock());
    },
    flush,
    finish,
    proveBound: (bound) => report({ type: "bound", bound: solver.negativeObjectives ? bound : Math.max(0, bound) }),
    proveInfeasible(reasons) {
      report({ type: "reasons", reasons, proved: true });
      finish();
    },
    explainFailure: (reasons) => report({ type: "reasons", reasons, proved: false }),
    warn: (warning) => report({ type: "warning", warning }),
    annotate: (details) => report({ type: "details", details }),
    broadcast(message) {
      for (const peer of peers) peer.postMessage(message);
    },
    receive: <Message>() => peers.flatMap((peer) => [...unread<Message>(peer)]),
  };

  try {
    if (thread === 0) for (const warning of solver.warnings?.(scenario) ?? []) context.warn(warning);
    await solver.search(scenario, context);
    flush();
    report({ type: "ended", limitReached: budget.limitReached });
  } catch (error) {
    try {
      flush();
    } catch {
      // The failure has spoilt the last offer too; the failure itself is what to report.
    }
    report({ type: "failed", error: error instanceof Error ? error : new Error(String(error)) });
  } finally {
    for (const peer of peers) peer.close();
  }
}
