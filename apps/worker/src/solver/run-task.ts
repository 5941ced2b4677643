import { type Progress, parsePlan, type Result, type Scenario, type SolveHooks } from "@airside/core";
import { kindOf } from "@airside/core/kinds/index";
import { mergeResults } from "@airside/core/run/merge-results";
import { runSolve } from "@airside/core/solve";
import type { SolveEnding, SolverUpdate, SolveState, SolveTask } from "./messages.ts";

/** The pause between reports grows with a result's size, to this many characters a millisecond. */
const REPORT_RATE = 1000;
const MIN_REPORT_PAUSE_MS = 100;
const MAX_RESTARTS = 3;

/** A resumed solve explains its plan against the saved one, but the user asked about the job's own warm start. */
function explainAgainst(start: Result | undefined, saved: Result, scenario: Scenario, result: Result): Result {
  const kind = kindOf(scenario);
  if (!kind.describe || result.objective === null) return result;
  const plan = parsePlan(result, scenario);
  const stale = kind.describe(scenario, plan, parsePlan(saved, scenario));
  const kept = Object.fromEntries(Object.entries(result).filter(([field]) => !(field in stale)));
  return { ...kept, ...plan, ...kind.describe(scenario, plan, start && parsePlan(start, scenario)) } as Result;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** A crowded machine can let a short limit pass with hardly any work done. A solve that it left without a plan is run again. */
async function solveUnlessStarved(
  scenario: Scenario,
  { options }: SolveTask,
  hooks: SolveHooks,
  onStart: () => void,
): ReturnType<typeof runSolve> {
  for (let restarts = 0; ; restarts++) {
    let before = 0;
    const ending = await runSolve(scenario, options, hooks, () => {
      before = cpuSeconds();
      onStart();
    });
    const { status, stopReason } = ending.result;
    const starved = cpuSeconds() - before < options.timeLimitSeconds / 2;
    if (status !== "unknown" || stopReason !== "timeLimit" || !starved || restarts === MAX_RESTARTS) return ending;
  }
}

/** Solves a job, going on from what earlier attempts saved. Nothing that it reports is worse than that. */
export async function runTask(
  task: SolveTask,
  signal: AbortSignal,
  report: (update: SolverUpdate) => void,
): Promise<SolveEnding> {
  const scenario: Scenario = JSON.parse(task.scenario);
  const start: Result | undefined = task.startPlan ? JSON.parse(task.startPlan) : undefined;
  const saved: Result | undefined = task.saved ? JSON.parse(task.saved) : undefined;
  let waiting: Progress | undefined;
  let pause: NodeJS.Timeout | undefined;

  function toState(found: Result): SolveState {
    const best = saved ? mergeResults([explainAgainst(start, saved, scenario, found), saved]) : found;
    const seconds = Math.round(1000 * (task.secondsSpent + found.seconds)) / 1000;
    const stopReason = best.status === "optimal" && found.stopReason !== "cancelled" ? "optimal" : found.stopReason;
    return {
      objective: best.objective,
      bound: best.bound,
      seconds,
      result: JSON.stringify({ ...best, stopReason, seconds }),
    };
  }

  function flush(): void {
    pause = undefined;
    if (!waiting) return;
    const { result, bound, seconds } = waiting;
    waiting = undefined;
    const state = result ? toState(result) : { objective: null, bound, seconds: task.secondsSpent + seconds };
    if (result || !saved) report({ type: "progress", state });
    pause = setTimeout(flush, Math.max(MIN_REPORT_PAUSE_MS, (state.result?.length ?? 0) / REPORT_RATE));
  }

  function onProgress(progress: Progress): void {
    waiting = progress;
    if (!pause) flush();
  }

  try {
    const hooks = { signal, onProgress, startFrom: saved ?? start };
    const { result, cutShort } = await solveUnlessStarved(scenario, task, hooks, () => report({ type: "started" }));
    const conclusive = !cutShort && (result.status === "optimal" || result.status === "infeasible");
    return { state: toState(result), stopped: result.stopReason === "cancelled", conclusive };
  } finally {
    clearTimeout(pause);
  }
}
