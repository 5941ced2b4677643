import type { Time } from "@airside/core/common/time";
import type { Command } from "commander";
import { connect } from "../connect.ts";
import { printJson } from "../json.ts";

async function run(jobId: string, { now, json }: { now: Time; json?: boolean }): Promise<void> {
  const scenario = await connect().accept(jobId, now);
  if (json) printJson(scenario);
  else
    console.log(`The plan is in force. Version ${scenario.version} of scenario ${scenario.id} is the day at ${now}.`);
}

export function addAccept(program: Command): void {
  program
    .command("accept")
    .description("follow a fleet job's plan until a time, in a new version of its scenario")
    .argument("<job>", "the job's id")
    .requiredOption("--now <time>", "minutes, or a date-time with an offset", (text) =>
      /^-?\d+$/.test(text) ? Number(text) : text,
    )
    .option("--json", "print the API's answer")
    .action(run);
}
