import { ApiError, type JobResult } from "@airside/client";
import type { Command } from "commander";
import { connect } from "../connect.ts";
import { EXIT } from "../failure.ts";
import { describeJob } from "../job-text.ts";
import { addOutputFlags, checkOutput, type OutputFlags, showResult } from "../output.ts";

async function resultSoFar(id: string): Promise<JobResult | undefined> {
  try {
    return await connect().result(id);
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 409)) throw error;
    const job = await connect().job(id);
    console.error(`${describeJob(job)}\nIt has no result${job.finishedAt ? "." : " yet. Add --wait to wait for one."}`);
    process.exitCode = job.status === "failed" ? EXIT.trouble : EXIT.noPlan;
    return undefined;
  }
}

async function run(id: string, flags: OutputFlags & { wait?: boolean }): Promise<void> {
  const { followJob } = await import("../follow-job.ts");
  const scenario = await connect().scenario(id);
  await checkOutput(scenario, flags);
  const result = await (flags.wait ? followJob(await connect().job(id)) : resultSoFar(id));
  if (!result) return;
  // A job that has failed has a best plan too, so the job itself must say how it stands.
  if (result.partial) console.error(`${describeJob(await connect().job(id))}\nThis is its best plan so far.`);
  await showResult(scenario, result, flags, id);
}

export function addResult(program: Command): void {
  const command = program
    .command("result")
    .description("print a job's result, or its best plan so far")
    .argument("<job>", "the job's id")
    .option("--wait", "wait until the job has ended");
  addOutputFlags(command).action(run);
}
