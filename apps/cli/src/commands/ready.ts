import { counted, listed, printable } from "@airside/core/common/format";
import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { addFileFlags, type FileFlags } from "../file-flags.ts";
import { writableFile } from "../output.ts";
import { saveScenario, scenarioFormat } from "./convert.ts";

async function run(planFile: string, files: string[], flags: FileFlags & { output?: string }): Promise<void> {
  const { parsePlan, withReadyTimes } = await import("@airside/core");
  const { readPlan, readScenario } = await import("../read-input.ts");
  scenarioFormat(flags.output);
  const fleet = await readScenario(files, flags);
  if (fleet.kind !== "fleet")
    throw new UsageError(
      `The scenario is of kind "${fleet.kind}". Name the maintenance result first, then the fleet scenario.`,
    );
  const maintenance = { kind: "maintenance" as const, teams: [], aircraft: [] };
  const plan = parsePlan(await readPlan(planFile, maintenance, flags), maintenance);
  const { scenario, changed, unknown } = withReadyTimes(fleet, plan);
  console.error(`Set readyAt on ${counted(changed.length, "aircraft", "aircraft")}.`);
  if (unknown.length > 0) console.error(printable(`Not in the fleet scenario: ${listed(unknown)}.`));
  await saveScenario(scenario, flags.output, [planFile, ...files]);
}

export function addReady(program: Command): void {
  const command = program
    .command("ready")
    .description("print a fleet scenario in which aircraft are ready when their maintenance ends")
    .argument("<result>", "a maintenance result, as JSON or as exported")
    .argument("<file...>", "the fleet scenario's files")
    .option("-o, --output <file>", "save it instead: a workbook if the name ends in .xlsx, else JSON", writableFile);
  addFileFlags(command).action(run);
}
