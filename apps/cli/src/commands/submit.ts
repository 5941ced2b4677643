import type { JobRequest } from "@airside/client";
import { type Command, InvalidArgumentError, Option } from "commander";
import { connect } from "../connect.ts";
import { addFileFlags, FILES_HELP, type FileFlags } from "../file-flags.ts";
import { namingFlags, numberFlag } from "../flags.ts";
import { printJson } from "../json.ts";
import { addOutputFlags, checkOutput, type OutputFlags, showResult } from "../output.ts";
import { addSolveFlags, checkedOptions, type SolveFlags } from "../solve-flags.ts";

interface Flags extends SolveFlags, FileFlags, OutputFlags, Pick<JobRequest, "priority" | "startFrom" | "race"> {
  wait?: boolean;
  idempotencyKey?: string;
}

/** The key travels in a header, which can carry nothing else. */
function headerText(text: string): string {
  if (/^[\t -~\x80-\xff]*$/.test(text.trim())) return text;
  throw new InvalidArgumentError("It should be one line of ASCII or Latin-1 characters.");
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { readScenario } = await import("../read-input.ts");
  const { followJob } = await import("../follow-job.ts");
  const { priority, startFrom, race, idempotencyKey } = flags;
  const scenario = await readScenario(files, flags);
  const options = await checkedOptions(flags, scenario);
  await checkOutput(scenario, flags, files);
  const job = await connect()
    .submit({ scenario, options, priority, startFrom, race }, { idempotencyKey })
    .catch(namingFlags);

  if (flags.wait || flags.output !== undefined) {
    console.error(`Job ${job.id}`);
    const result = await followJob(job);
    if (result) await showResult(scenario, result, flags);
  } else if (flags.json) printJson(job);
  else console.log(job.id);
}

export function addSubmit(program: Command): void {
  const command = program
    .command("submit")
    .description("queue a scenario and print the job's id")
    .argument("<file...>", FILES_HELP)
    .option("--wait", "wait for the job and print its result; --output implies it");
  addSolveFlags(command)
    .addOption(new Option("--priority <level>", "its place in the queue").choices(["high", "normal", "low"]))
    .option("--start-from <job>", "the id of a job whose plan to start from")
    .option("--race <seeds>", "solve with this many seeds across the workers, and keep the best", numberFlag)
    .option("--idempotency-key <key>", "submissions with one key make one job", headerText);
  addFileFlags(addOutputFlags(command)).action(run);
}
