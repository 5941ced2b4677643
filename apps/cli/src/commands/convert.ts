import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { addFileFlags, FILES_HELP, type FileFlags } from "../file-flags.ts";
import { printJson, toJson } from "../json.ts";
import { spreadsheetFormat, writableFile } from "../output.ts";

async function run(files: string[], flags: FileFlags & { output?: string }): Promise<void> {
  const { readScenario } = await import("../read-input.ts");
  const { output } = flags;
  const format = spreadsheetFormat(output);
  if (format === "csv") throw new UsageError("A scenario is several tables. Save it as .xlsx or .json.");
  const scenario = await readScenario(files, flags);
  if (output === undefined) return printJson(scenario);
  if (format === undefined) return writeFileSync(output, toJson(scenario));
  const { scenarioWorkbook } = await import("@airside/core/tables/write");
  writeFileSync(output, await scenarioWorkbook(scenario));
}

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("show the JSON that was understood from your files, or save it as a workbook")
    .argument("<file...>", FILES_HELP)
    .option("-o, --output <file>", "save it instead: a workbook if the name ends in .xlsx, else JSON", writableFile);
  addFileFlags(command).action(run);
}
