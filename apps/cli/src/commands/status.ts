import type { Command } from "commander";
import { connect } from "../connect.ts";
import { describeJob, describeJobs } from "../job-text.ts";
import { printJson } from "../json.ts";

const LATEST = 20;

async function run(id: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const answer = await (id === undefined ? connect().jobs({ limit: LATEST }) : connect().job(id));
  if (json) printJson(answer);
  else console.log("items" in answer ? describeJobs(answer.items) : describeJob(answer));
}

export function addStatus(program: Command): void {
  program
    .command("status")
    .description("show a job, or list the latest jobs")
    .argument("[job]", "the job's id")
    .option("--json", "print the API's answer")
    .action(run);
}
