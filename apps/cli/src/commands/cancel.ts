import type { Command } from "commander";
import { connect } from "../connect.ts";
import { describeJob } from "../job-text.ts";
import { printJson } from "../json.ts";

async function run(id: string, { json }: { json?: boolean }): Promise<void> {
  await connect().cancel(id);
  // A running job takes a moment to stop. After the wait, `airside result` is sure to give its last plan.
  const job = await connect("patient").wait(id);
  if (json) printJson(job);
  else console.log(describeJob(job));
}

export function addCancel(program: Command): void {
  program
    .command("cancel")
    .description("stop a job and keep its best plan")
    .argument("<job>", "the job's id")
    .option("--json", "print the job as JSON")
    .action(run);
}
