import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Result, Scenario } from "@airside/core";
import type { ResultFormat } from "@airside/core/tables/write";
import { type Command, InvalidArgumentError } from "commander";
import { EXIT, UsageError } from "./failure.ts";

/** The flags that say where a result goes. */
export interface OutputFlags {
  json?: boolean;
  output?: string;
  sheet?: string;
}

/** Refuses a file that cannot be written before the solve, not after it. */
export function writableFile(file: string): string {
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
    .option("-o, --output <file>", "also save the result: as .xlsx, as .csv, or else as JSON", writableFile)
    .option("--sheet <name>", "save only this sheet, such as Changes (default for .csv: Plan)");
}

/** The spreadsheet format that a file's name asks for, if any. */
export function spreadsheetFormat(file: string | undefined): ResultFormat | undefined {
  return /\.(xlsx|csv)$/i.exec(file ?? "")?.[1].toLowerCase() as ResultFormat | undefined;
}

/** Refuses, before the solve, a sheet that its result will not have, and an output that is one of the `inputs`. */
export async function checkOutput(
  scenario: Scenario,
  { output, sheet }: OutputFlags,
  inputs: string[] = [],
): Promise<void> {
  if (output !== undefined && inputs.some((input) => resolve(input) === resolve(output))) {
    throw new UsageError(`${output} holds the scenario. Save the result under another name.`);
  }
  if (sheet === undefined) return;
  if (spreadsheetFormat(output) === undefined)
    throw new UsageError("--sheet needs --output with a name that ends in .csv or .xlsx.");
  await (await import("@airside/core/tables/write")).checkSheetName(scenario, sheet);
}

/** JSON as the command prints and saves it. */
export function toJson(value: unknown): string {
  // JSON.stringify leaves DEL and the C1 controls as they are, and some terminals obey them.
  const escaped = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;
}

/** Prints a value as the command's only output. */
export function printJson(value: unknown): void {
  process.stdout.write(toJson(value));
}

/** Prints a result, saves it if asked to, and sets the exit code by whether it has a plan. */
export async function showResult(
  scenario: Scenario,
  result: Result,
  { json, output, sheet }: OutputFlags,
): Promise<void> {
  const { summarize } = await import("@airside/core");
  if (json) printJson(result);
  else console.log(summarize(scenario, result));
  if (output !== undefined) {
    const format = spreadsheetFormat(output);
    const exported =
      format && (await (await import("@airside/core/tables/write")).exportResult(scenario, result, format, sheet));
    writeFileSync(output, exported ?? toJson(result));
  }
  if (result.objective === null) process.exitCode = EXIT.noPlan;
}
