import { InputError } from "@airside/core/input/faults";
import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { addFileFlags, type FileFlags } from "../file-flags.ts";
import { printJson } from "../json.ts";

interface Flags extends FileFlags {
  now: string;
}

async function run(scenarioFile: string, resultFile: string, flags: Flags): Promise<void> {
  const { advance } = await import("@airside/core");
  const { readPlan, readScenario } = await import("../read-input.ts");
  const scenario = await readScenario([scenarioFile], flags);
  if (scenario.kind !== "fleet")
    throw new UsageError(`${scenarioFile}: Only a fleet scenario can be advanced, and this one is ${scenario.kind}.`);
  const plan = await readPlan(resultFile, scenario, flags);
  try {
    printJson(advance(scenario, "legs" in plan ? plan : {}, /^-?\d+$/.test(flags.now) ? Number(flags.now) : flags.now));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const lines = error.faults.map(({ pointer, detail }) => `${pointer === "/now" ? "--now" : resultFile}: ${detail}`);
    throw new UsageError(lines.join("\n"));
  }
}

export function addAdvance(program: Command): void {
  const command = program
    .command("advance")
    .description("print a fleet scenario as it stands later, if a plan was followed")
    .argument("<scenario>", "the scenario, as JSON or a workbook")
    .argument("<result>", "a plan or a whole result as JSON, or an exported .xlsx or .csv")
    .requiredOption("--now <time>", "the later time, in the scenario's style");
  addFileFlags(command).action(run);
}
