import {
  ApiError,
  type Job,
  type Page,
  type Schedule,
  type ScheduleChange,
  type SchedulePlan,
  type ScheduleRun,
} from "@airside/client";
import { type Command, Option } from "commander";
import { connect } from "../connect.ts";
import { addFileFlags, type FileFlags } from "../file-flags.ts";
import { namingFlags, numberFlag } from "../flags.ts";
import { printJson } from "../json.ts";
import { addOutputFlags, checkOutput, type OutputFlags, showResult } from "../output.ts";
import { describeSchedule } from "../schedule-text.ts";
import { addSolveFlags, optionsFrom, type SolveFlags } from "../solve-flags.ts";
import { SCENARIO_HELP, withScenario } from "../stored-scenario.ts";

interface JsonFlag {
  json?: boolean;
}

interface Flags extends SolveFlags, FileFlags, JsonFlag, Pick<ScheduleChange, "cron" | "moveCost"> {
  timezone?: string;
  month?: "next" | "scenario";
  maxMoves?: number | "scenario";
}

const RUNS_SHOWN = 10;
const JSON_HELP = "print the API's answer";

function pathOf(id: string, rest = ""): string {
  return `/v1/schedules/${encodeURIComponent(id)}${rest}`;
}

function print(schedule: Schedule, { json }: JsonFlag): void {
  if (json) printJson(schedule);
  else console.log(describeSchedule(schedule, schedule.lastRun ? [schedule.lastRun] : []));
}

/** The fields that the flags set, on top of the options that a schedule already has. */
function settingsFrom(flags: Flags, old?: Schedule): ScheduleChange {
  const { cron, timezone, month, moveCost } = flags;
  const maxMoves = flags.maxMoves === "scenario" ? null : flags.maxMoves;
  const given = Object.entries(optionsFrom(flags)).filter(([, value]) => value !== undefined);
  const options = { ...old?.options, ...Object.fromEntries(given) };
  return { cron, timezone, month: month === "scenario" ? null : month, moveCost, maxMoves, options };
}

async function create(names: string[], flags: Flags): Promise<void> {
  const post = (scenarioId: string): Promise<Schedule> =>
    connect().request("POST", "/v1/schedules", { body: { scenarioId, ...settingsFrom(flags) } });
  const schedule = await withScenario(names, flags, post);
  if (flags.json) return printJson(schedule);
  console.error(describeSchedule(schedule, []));
  console.log(schedule.id);
}

async function patch(id: string, body: ScheduleChange): Promise<Schedule> {
  return connect().request<Schedule>("PATCH", pathOf(id), { body, repeatable: true }).catch(namingFlags);
}

/** Stores the scenario's next version. If that is refused, the schedule gets back the settings of `old`. */
async function storeOrUndo(old: Schedule, body: object): Promise<void> {
  try {
    await connect().request("PUT", `/v1/scenarios/${old.scenarioId}`, { body });
  } catch (error) {
    const { id, cron, timezone, month, moveCost, maxMoves, options } = old;
    if (error instanceof ApiError && error.status < 500)
      await patch(id, { cron, timezone, month, moveCost, maxMoves, options });
    throw error;
  }
}

async function update(id: string, files: string[], flags: Flags): Promise<void> {
  const { readScenario } = await import("../read-input.ts");
  const body = files.length > 0 ? await readScenario(files, flags) : undefined;
  const old = await connect().request<Schedule>("GET", pathOf(id));
  await patch(id, settingsFrom(flags, old));
  if (body) await storeOrUndo(old, body);
  print(await connect().request("GET", pathOf(id)), flags);
}

async function list({ json }: JsonFlag): Promise<void> {
  const page = await connect().request<Page<Schedule>>("GET", "/v1/schedules?limit=1000");
  if (json) return printJson(page);
  if (page.items.length === 0) console.log("There are no schedules.");
  for (const schedule of page.items) print(schedule, {});
}

async function show(id: string, { json }: JsonFlag): Promise<void> {
  const schedule = await connect().request<Schedule>("GET", pathOf(id));
  if (json) return printJson(schedule);
  const runs = await connect().request<Page<ScheduleRun>>("GET", pathOf(id, `/runs?limit=${RUNS_SHOWN}`));
  console.log(describeSchedule(schedule, runs.items));
}

async function runNow(id: string, flags: JsonFlag & { wait?: boolean }): Promise<void> {
  const job = await connect().request<Job>("POST", pathOf(id, "/run"));
  if (!flags.wait) return flags.json ? printJson(job) : console.log(job.id);
  console.error(`Job ${job.id}`);
  const { followJob } = await import("../follow-job.ts");
  const result = await followJob(job);
  if (result) await showResult(await connect().scenario(job.id), result, flags, job.id);
}

async function plan(id: string, flags: OutputFlags & { month?: string }): Promise<void> {
  const query = flags.month === undefined ? "" : `?month=${encodeURIComponent(flags.month)}`;
  const result = await connect()
    .request<SchedulePlan>("GET", pathOf(id, `/plan${query}`))
    .catch(namingFlags);
  const scenario = await connect().scenario(result.jobId);
  await checkOutput(scenario, flags);
  console.error(`Job ${result.jobId}`);
  await showResult(scenario, result, flags, result.jobId);
}

async function remove(id: string): Promise<void> {
  await connect().request("DELETE", pathOf(id));
  console.log("Deleted the schedule. Its scenario and its jobs stay.");
}

function addSettingFlags(command: Command, { needsCron }: { needsCron: boolean }): Command {
  const cron = new Option("--cron <expression>", 'when it runs, such as "0 2 * * *" for 02:00 every night');
  const month = new Option("--month <which>", "crew: the month after each run, or the scenario's own (the default)");
  command
    .addOption(cron.makeOptionMandatory(needsCron))
    .option("--timezone <zone>", "an IANA name (default: UTC); also the zone of times in tables")
    .addOption(month.choices(["next", "scenario"]))
    .option("--move-cost <cost>", "crew: what moving a pairing from its last desk costs (default: 0.05)", numberFlag)
    .option("--max-moves <count>", 'crew: the most pairings that a run may move, or "scenario" (default)', (text) =>
      text === "scenario" ? text : numberFlag(text),
    );
  return addFileFlags(addSolveFlags(command).option("--json", JSON_HELP));
}

export function addSchedule(program: Command): void {
  const schedule = program.command("schedule").description("solve a scenario's newest version on a timetable");
  const onOne = (name: string, description: string): Command =>
    schedule.command(name).description(description).argument("<schedule>", "the schedule's id");

  const creating = schedule.command("create").description("make a schedule and print its id");
  addSettingFlags(creating.argument("<scenario...>", SCENARIO_HELP), { needsCron: true }).action(create);
  schedule
    .command("list", { isDefault: true })
    .description("list the schedules")
    .option("--json", JSON_HELP)
    .action(list);
  onOne("show", "show a schedule and its latest runs").option("--json", JSON_HELP).action(show);
  const updating = onOne("update", "change a schedule's settings, or give it new data");
  addSettingFlags(updating.argument("[file...]", "to store as its scenario's next version"), {
    needsCron: false,
  }).action(update);
  onOne("pause", "let no tick fire").action(async (id) => print(await patch(id, { paused: true }), {}));
  onOne("resume", "go on from the next tick").action(async (id) => print(await patch(id, { paused: false }), {}));
  onOne("run", "run it now and print the job's id")
    .option("--wait", "wait for the job and print its result")
    .option("--json", "print the job, or with --wait its result, as JSON")
    .action(runNow);
  addOutputFlags(
    onOne("plan", "print its latest plan").option("--month <YYYY-MM>", "the latest for this month"),
  ).action(plan);
  onOne("delete", "delete it; its scenario and jobs stay").action(remove);
}
