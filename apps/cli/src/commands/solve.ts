import type { Command } from "commander";
import { addFileFlags, FILES_HELP, type FileFlags } from "../file-flags.ts";
import { interruption } from "../interrupt.ts";
import { addOutputFlags, checkOutput, type OutputFlags, showResult } from "../output.ts";
import { startProgressBar } from "../progress-bar.ts";
import { endShortRun } from "../short-run.ts";
import { addSolveFlags, checkedOptions, type SolveFlags } from "../solve-flags.ts";

interface Flags extends SolveFlags, FileFlags, OutputFlags {
  startFrom?: string;
}

/** What printing a large plan and ending the threads may take. */
const FINISH_SECONDS = 0.25;

/** A user times the whole command, so starting and finishing count; but the search keeps at least half the limit. */
function secondsLeft(limit: number): number {
  return Math.max(limit - process.uptime() - FINISH_SECONDS, limit / 2);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { solveChecked } = await import("@airside/core/solve");
  const { DEFAULT_TIME_LIMIT_SECONDS } = await import("@airside/core/options");
  const { readPlan, readScenario } = await import("../read-input.ts");
  const scenario = await readScenario(files, flags);
  const options = await checkedOptions(flags, scenario);
  await checkOutput(scenario, flags, files);
  const startFrom = flags.startFrom === undefined ? undefined : await readPlan(flags.startFrom, scenario, flags);

  const limit = options.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS;
  const signal = interruption();
  const bar = await startProgressBar(limit);
  const hooks = { signal, startFrom, onProgress: bar.update };
  const timeLimitSeconds = secondsLeft(limit);
  const result = await solveChecked(scenario, { ...options, timeLimitSeconds }, hooks, endShortRun).finally(bar.stop);
  await showResult(scenario, result, flags);
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .summary("solve a scenario here and now")
    .description("Solve a scenario here and now. Ctrl-C stops the search and prints the best plan so far.")
    .argument("<file...>", FILES_HELP);
  addSolveFlags(command).option("--start-from <file>", "a plan or an earlier result to start from");
  addFileFlags(addOutputFlags(command)).action(run);
}
