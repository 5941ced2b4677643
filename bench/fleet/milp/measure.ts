import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { evaluate, type Plan, type Scenario } from "@airside/core";
import type { Outcome } from "../table.ts";

export interface PeerTask {
  scenario: Scenario<"fleet">;
  timeLimitSeconds: number;
  seed: number;
}

/** One line from the child: that its clock has started, a plan, or how it ended. */
export interface PeerReport {
  seconds: number;
  peakMegabytes: number;
  plan?: Plan<"fleet">;
  ended?: "optimal" | "infeasible" | "stopped";
}

const STATUSES = { optimal: "best on its grid", infeasible: "none on its grid", stopped: "time limit" };

/** HiGHS looks at the clock only now and then, so the peer gets more slack than Airside's own solvers do. */
function allowedSeconds(timeLimitSeconds: number): number {
  return 1.1 * timeLimitSeconds + 1;
}

function peakMegabytesOf(pid: number | undefined): number {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1] ?? 0) / 1024 : 0;
}

/**
 * Runs the textbook time-space MILP on plain HiGHS in a new process, and ends it by force if it overruns.
 * Its objective is that of the best of its plans, as `evaluate` scores them.
 * @throws Error if one of them breaks a rule
 */
export async function measureMilp(task: PeerTask): Promise<Outcome> {
  const child = fork(new URL("./child.ts", import.meta.url), { stdio: ["ignore", "pipe", "ignore", "ipc"] });
  const reports: PeerReport[] = [];
  let timer: NodeJS.Timeout | undefined;
  let peakWhenKilled: number | undefined;
  createInterface(child.stdout as Readable).on("line", (line) => {
    timer ??= setTimeout(() => {
      peakWhenKilled = peakMegabytesOf(child.pid);
      child.kill("SIGKILL");
    }, 1000 * allowedSeconds(task.timeLimitSeconds));
    // What comes after the kill is late, and may be cut short.
    if (peakWhenKilled === undefined) reports.push(JSON.parse(line));
  });
  child.send(task);
  await once(child, "close");
  clearTimeout(timer);

  const plans = reports.flatMap(({ plan, seconds }) => (plan ? [{ seconds, ...evaluate(task.scenario, plan) }] : []));
  const broken = plans.find(({ valid }) => !valid);
  if (broken) throw new Error(`The MILP's plan breaks a rule: ${broken.violations[0].detail}`);
  const [best] = plans.toSorted((a, b) => a.objective - b.objective);
  const last = reports.at(-1);
  const killed = peakWhenKilled !== undefined;
  return {
    status: last?.ended ? STATUSES[last.ended] : killed ? "killed" : "crashed",
    objective: best?.objective ?? null,
    bound: null,
    gap: null,
    firstPlanSeconds: plans.at(0)?.seconds ?? null,
    bestPlanSeconds: best?.seconds ?? null,
    seconds: last?.ended ? last.seconds : killed ? allowedSeconds(task.timeLimitSeconds) : null,
    peakMegabytes: Math.max(last?.peakMegabytes ?? 0, peakWhenKilled ?? 0),
  };
}
