import { constants, copyFileSync, existsSync, writeFileSync } from "node:fs";
import type { Scenario } from "@airside/core";
import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { addFileFlags, FILES_HELP, type FileFlags } from "../file-flags.ts";
import { printJson, toJson } from "../json.ts";
import { isAmong, spreadsheetFormat, writableFile } from "../output.ts";

/** An input may hold columns, sheets and formulas that its scenario does not, so it is never just replaced. */
function keepOriginal(file: string): void {
  let copy = `${file}.bak`;
  for (let number = 2; existsSync(copy); number++) copy = `${file}.bak${number}`;
  copyFileSync(file, copy, constants.COPYFILE_EXCL);
  console.error(`The original is kept as ${copy}.`);
}

/** The format that a scenario is saved in under this name; none for JSON. */
export function scenarioFormat(output: string | undefined): "xlsx" | undefined {
  const format = spreadsheetFormat(output);
  if (format === "csv") throw new UsageError("A scenario is several tables. Save it as .xlsx or .json.");
  return format;
}

/** Saves a scenario, or prints it if there is no `output`. */
export async function saveScenario(scenario: Scenario, output: string | undefined, inputs: string[]): Promise<void> {
  if (output === undefined) return printJson(scenario);
  if (isAmong(output, inputs)) keepOriginal(output);
  if (scenarioFormat(output) === undefined) return writeFileSync(output, toJson(scenario));
  const { scenarioWorkbook } = await import("@airside/core/tables/write");
  writeFileSync(output, await scenarioWorkbook(scenario));
}

async function run(files: string[], flags: FileFlags & { output?: string }): Promise<void> {
  const { readScenario } = await import("../read-input.ts");
  scenarioFormat(flags.output);
  await saveScenario(await readScenario(files, flags), flags.output, files);
}

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("show the JSON that was understood from your files, or save it as a workbook")
    .argument("<file...>", FILES_HELP)
    .option("-o, --output <file>", "save it instead: a workbook if the name ends in .xlsx, else JSON", writableFile);
  addFileFlags(command).action(run);
}
