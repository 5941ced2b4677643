import type { Options, Scenario } from "@airside/core";
import type { Command } from "commander";
import { namingFlags, numberFlag } from "./flags.ts";

/** The flags that stand for a solve's options. */
export type SolveFlags = Omit<Options, "timeLimitSeconds"> & { timeLimit?: number };

/** Adds the flags that `optionsFrom` reads. */
export function addSolveFlags(command: Command, defaults = { seconds: 30, threads: "all cores" }): Command {
  return command
    .option("--algorithm <name>", "auto (default), or one of the kind's own")
    .option("--time-limit <seconds>", `wall clock for the whole solve (default: ${defaults.seconds})`, numberFlag)
    .option("--seed <number>", "seed of the search (default: 1)", numberFlag)
    .option("--max-iterations <count>", "a limit on work, for a plan that can be repeated", numberFlag)
    .option("--threads <count>", `solver threads (default: ${defaults.threads})`, numberFlag)
    .option("--k <number>", "ap and ap+ac keep aircraft^k partial schedules", numberFlag);
}

/** The options that the flags stand for, unchecked. */
export function optionsFrom({ algorithm, timeLimit, seed, maxIterations, threads, k }: SolveFlags): Options {
  return { algorithm, timeLimitSeconds: timeLimit, seed, maxIterations, threads, k };
}

/** The options that the flags stand for. A fault is named by its flag. */
export async function checkedOptions(flags: SolveFlags, scenario: Scenario): Promise<Options> {
  const { parseOptions } = await import("@airside/core");
  try {
    return parseOptions(optionsFrom(flags), scenario);
  } catch (error) {
    return namingFlags(error);
  }
}
