import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Result, Scenario } from "@airside/core";
import type { LastPlan, ResultFormat } from "@airside/core/tables/write";
import { type Command, InvalidArgumentError } from "commander";
import { EXIT, UsageError } from "./failure.ts";
import { printJson, toJson } from "./json.ts";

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
    .option("--sheet <name>", "save only this sheet, such as Changes (default for .csv: the whole plan)");
}

/** The spreadsheet format that a file's name asks for, if any. */
export function spreadsheetFormat(file: string | undefined): ResultFormat | undefined {
  return /\.(xlsx|csv)$/i.exec(file ?? "")?.[1].toLowerCase() as ResultFormat | undefined;
}

/** Whether writing to `output` would replace one of the `inputs`, by whatever link or spelling it is reached. */
export function isAmong(output: string, inputs: string[]): boolean {
  const identify = (file: string): string | undefined => {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const target = identify(output);
  return target !== undefined && inputs.some((input) => identify(input) === target);
}

/** Refuses, before the solve, a sheet that its result will not have, and an output that is one of the `inputs`. */
export async function checkOutput(
  scenario: Scenario,
  { output, sheet }: OutputFlags,
  inputs: string[] = [],
): Promise<void> {
  if (output !== undefined && isAmong(output, inputs)) {
    throw new UsageError(`${output} holds the scenario. Save the result under another name.`);
  }
  if (sheet === undefined) return;
  if (spreadsheetFormat(output) === undefined)
    throw new UsageError("--sheet needs --output with a name that ends in .csv or .xlsx.");
  const { checkSheetName } = await import("@airside/core/tables/write");
  await checkSheetName(scenario, sheet);
}

/** The plan that a crew job went on from, for the workbook's report of what changed. */
async function lastPlanOf(jobId: string): Promise<LastPlan | undefined> {
  const { ApiError } = await import("@airside/client");
  const client = (await import("./connect.ts")).connect();
  const { startFrom } = await client.job(jobId);
  if (startFrom === null) return undefined;
  try {
    const [scenario, plan] = await Promise.all([client.scenario(startFrom), client.result(startFrom)]);
    return plan.objective === null ? undefined : { scenario, plan };
  } catch (error) {
    // Retention may have removed it.
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}

async function saveResult(
  scenario: Scenario,
  result: Result,
  file: string,
  sheet?: string,
  jobId?: string,
): Promise<void> {
  const format = spreadsheetFormat(file);
  if (format === undefined) return writeFileSync(file, toJson(result));
  const { exportResult } = await import("@airside/core/tables/write");
  const last = scenario.kind === "crew" && jobId !== undefined ? await lastPlanOf(jobId) : undefined;
  writeFileSync(file, await exportResult(scenario, result, format, sheet, last));
}

/** Prints a result, saves it if asked to, and sets the exit code by whether it has a plan. */
export async function showResult(
  scenario: Scenario,
  result: Result,
  { json, output, sheet }: OutputFlags,
  jobId?: string,
): Promise<void> {
  const { summarize } = await import("@airside/core");
  if (json) printJson(result);
  else console.log(summarize(scenario, result));
  if (output !== undefined) await saveResult(scenario, result, output, sheet, jobId);
  if (result.objective === null) process.exitCode = EXIT.noPlan;
}
