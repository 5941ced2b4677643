import { setTimeout as sleep } from "node:timers/promises";
import type { WeightSearch } from "@airside/client";
import { formatTable, printable } from "@airside/core/common/format";
import { formatDeviation } from "@airside/core/kinds/crew/summary";
import type { Command } from "commander";
import { connect } from "../connect.ts";
import { EXIT } from "../failure.ts";
import { addFileFlags, type FileFlags } from "../file-flags.ts";
import { numberFlag } from "../flags.ts";
import { interruption } from "../interrupt.ts";
import { printJson } from "../json.ts";
import { addSolveFlags, optionsFrom, type SolveFlags } from "../solve-flags.ts";
import { SCENARIO_HELP, withScenario } from "../stored-scenario.ts";

const POLL_MS = 500;

interface Flags extends SolveFlags, FileFlags {
  count?: number;
  json?: boolean;
}

function describeSearch({ candidates }: WeightSearch): string {
  const optimal = candidates.filter(({ pareto }) => pareto);
  if (optimal.length === 0) return "No job of the search found a plan. `airside status` lists them.";
  const names = optimal[0].criteria?.map(({ name }) => name) ?? [];
  const rows = optimal.map(({ jobId, criteria, moved }) => [
    jobId,
    ...(criteria ?? []).map(
      ({ meanDeviation, maxDeviation, scale }) =>
        `${formatDeviation(meanDeviation, scale)} / ${formatDeviation(maxDeviation, scale)}`,
    ),
    String(moved),
    criteria?.map(({ weight }) => weight).join(", ") ?? "",
  ]);
  return [
    `${optimal.length} of ${candidates.length} splits are Pareto-optimal. Mean / worst deviation from the fair share:`,
    ...formatTable([["job", ...names, "moved", "weights"], ...rows]),
  ]
    .map(printable)
    .join("\n");
}

/** Polls until the search has ended. Ctrl-C cancels it, which keeps what it has found. */
async function untilEnded(started: WeightSearch): Promise<WeightSearch> {
  const path = `/v1/weight-searches/${started.id}`;
  const signal = interruption();
  let search = started;
  while (search.finishedAt === null) {
    await sleep(POLL_MS);
    const [method, rest] = signal.aborted ? ["POST", "/cancel"] : ["GET", ""];
    search = await connect("patient").request(method, path + rest, { repeatable: true });
  }
  return search;
}

async function run(names: string[], flags: Flags): Promise<void> {
  const body = { count: flags.count, options: optionsFrom(flags) };
  const started = await withScenario(names, flags, (scenarioId) =>
    connect().request<WeightSearch>("POST", "/v1/weight-searches", { body: { scenarioId, ...body } }),
  );
  console.error(`Weight search ${started.id}: ${started.candidates.length} jobs`);
  const search = await untilEnded(started);
  if (flags.json) printJson(search);
  else console.log(describeSearch(search));
  if (search.status === "failed") process.exitCode = EXIT.trouble;
  else if (!search.candidates.some(({ pareto }) => pareto)) process.exitCode = EXIT.noPlan;
}

export function addWeights(program: Command): void {
  const command = program
    .command("weights")
    .description("solve a crew scenario under many weights, 5 s each, and print the Pareto-optimal splits")
    .argument("<scenario...>", SCENARIO_HELP)
    .option("--count <sets>", "how many sets of weights to try (default: 12)", numberFlag)
    .option("--json", "print the API's answer, with every split");
  addFileFlags(addSolveFlags(command, { seconds: 5, threads: "1" })).action(run);
}
