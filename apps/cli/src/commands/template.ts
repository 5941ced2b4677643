import { existsSync, writeFileSync } from "node:fs";
import type { KindName } from "@airside/core";
import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { spreadsheetFormat, writableFile } from "../output.ts";

async function run(kind: string, { output }: { output?: string }): Promise<void> {
  const { kindNames } = await import("@airside/core");
  const { templateWorkbook } = await import("@airside/core/tables/write");
  if (!kindNames.includes(kind as KindName))
    throw new UsageError(`"${kind}" is not a kind. Use one of ${kindNames.join(", ")}.`);
  const file = output ?? `${kind}.xlsx`;
  if (spreadsheetFormat(file) !== "xlsx")
    throw new UsageError("A template is a workbook. Give a name that ends in .xlsx.");
  // It may be the template that someone has spent a day filling in.
  if (output === undefined && existsSync(file))
    throw new UsageError(`${file} exists already. Name the file with --output.`);
  writeFileSync(file, await templateWorkbook(kind as KindName));
  console.log(`Wrote ${file}. Fill it in, then run: airside solve ${file}`);
}

export function addTemplate(program: Command): void {
  program
    .command("template")
    .description("write a filled workbook to start from")
    .argument("<kind>", "the kind of problem, such as fleet or crew")
    .option("-o, --output <file>", "where to save it (default: <kind>.xlsx)", writableFile)
    .action(run);
}
