import type { Options, Scenario } from "@airside/core";
import { type Command, InvalidArgumentError } from "commander";
import { placingFaults } from "./failure.ts";

/** The flags that stand for a solve's options. */
export type SolveFlags = Omit<Options, "timeLimitSeconds"> & { timeLimit?: number };

/** Parses a flag's value as a number. */
export function numberFlag(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("It should be a number.");
  return value;
}

/** Adds the flags that `optionsFrom` reads. */
export function addSolveFlags(command: Command): Command {
  return command
    .option("--algorithm <name>", "auto (default), or one of the kind's own")
    .option("--time-limit <seconds>", "wall clock for the whole solve (default: 30)", numberFlag)
    .option("--seed <number>", "seed of the search (default: 1)", numberFlag)
    .option("--max-iterations <count>", "a limit on work, for a plan that can be repeated", numberFlag)
    .option("--threads <count>", "solver threads (default: all cores)", numberFlag)
    .option("--k <number>", "ap and ap+ac keep aircraft^k partial schedules", numberFlag);
}

/** The options that the flags stand for, unchecked. */
export function optionsFrom({ algorithm, timeLimit, seed, maxIterations, threads, k }: SolveFlags): Options {
  return { algorithm, timeLimitSeconds: timeLimit, seed, maxIterations, threads, k };
}

/** The flag for the field at a JSON pointer into the options or a job's request. */
export function flagAt(pointer: string): string {
  const option = pointer.slice(pointer.lastIndexOf("/") + 1).replace("timeLimitSeconds", "timeLimit");
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The options that the flags stand for. A fault is named by its flag. */
export async function checkedOptions(flags: SolveFlags, scenario: Scenario): Promise<Options> {
  const { parseOptions } = await import("@airside/core");
  return placingFaults(flagAt, () => parseOptions(optionsFrom(flags), scenario));
}
