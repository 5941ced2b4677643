import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Result, Scenario } from "@airside/core";
import { type Command, InvalidArgumentError } from "commander";
import { EXIT } from "./failure.ts";

/** The flags that say where a result goes. */
export interface OutputFlags {
  json?: boolean;
  output?: string;
}

/** Refuses a file that cannot be written before the solve, not after it. */
function writableFile(file: string): string {
  try {
    if (existsSync(file) && statSync(file).isDirectory()) throw new Error("it is a folder");
    accessSync(existsSync(file) ? file : dirname(file), constants.W_OK);
    return file;
  } catch (error) {
    throw new InvalidArgumentError(`It cannot be written (${(error as Error).message}).`);
  }
}

/** Adds the flags that `showResult` reads. */
export function addOutputFlags(command: Command): Command {
  return command
    .option("--json", "print only the result, as JSON")
    .option("-o, --output <file>", "also save the whole result to a file", writableFile);
}

function toJson(value: unknown): string {
  // JSON.stringify leaves DEL and the C1 controls as they are, and some terminals obey them.
  const escaped = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;
}

/** Prints a value as the command's only output. */
export function printJson(value: unknown): void {
  process.stdout.write(toJson(value));
}

/** Prints a result, saves it if asked to, and sets the exit code by whether it has a plan. */
export async function showResult(scenario: Scenario, result: Result, { json, output }: OutputFlags): Promise<void> {
  const { summarize } = await import("@airside/core");
  if (json) printJson(result);
  else console.log(summarize(scenario, result));
  if (output !== undefined) writeFileSync(output, toJson(result));
  if (result.objective === null) process.exitCode = EXIT.noPlan;
}
