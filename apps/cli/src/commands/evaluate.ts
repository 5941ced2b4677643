import type { Evaluation } from "@airside/core";
import { counted, formatNumber, printable } from "@airside/core/common/format";
import type { Command } from "commander";
import { EXIT } from "../failure.ts";
import { addFileFlags, FILES_HELP, type FileFlags } from "../file-flags.ts";
import { printJson } from "../json.ts";

interface Flags extends FileFlags {
  plan: string;
  json?: boolean;
}

function describe({ valid, objective, metrics, violations }: Evaluation): string {
  const verdict = valid ? "valid" : `not valid, with ${counted(violations.length, "violation")}`;
  const figures = Object.entries(metrics).filter(([, value]) => typeof value === "number");
  return [
    `The plan is ${verdict}. Its objective is ${formatNumber(objective)}.`,
    ...violations.map(({ code, detail }) => `  ${detail} [${code}]`),
    ...(valid ? figures.map(([name, value]) => `  ${name}: ${formatNumber(value)}`) : []),
  ]
    .map(printable)
    .join("\n");
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { evaluate } = await import("@airside/core");
  const { readPlan, readScenario } = await import("../read-input.ts");
  const scenario = await readScenario(files, flags);
  const evaluation = evaluate(scenario, await readPlan(flags.plan, scenario, flags));
  if (flags.json) printJson(evaluation);
  else console.log(describe(evaluation));
  if (!evaluation.valid) process.exitCode = EXIT.noPlan;
}

export function addEvaluate(program: Command): void {
  const command = program
    .command("evaluate")
    .description("score a plan and name each rule that it breaks")
    .argument("<file...>", FILES_HELP)
    .requiredOption("--plan <file>", "a plan or a whole result as JSON, or an exported .xlsx or .csv")
    .option("--json", "print only the evaluation, as JSON");
  addFileFlags(command).action(run);
}
