import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { evaluate, type Options } from "@airside/core";
import { formatGap } from "@airside/core/common/format";
import { measureSolve, positive, printRow, shown } from "../measure.ts";
import { CHALLENGE_BESTS } from "./bests.ts";
import { readInstance } from "./instance.ts";
import { atDefaultCosts, scenarioOf } from "./scenario.ts";
import { solutionFiles } from "./solution.ts";

const USAGE = `npm run bench -- roadef FOLDER [flags]
Solves instances of the ROADEF Challenge 2009, each in a new process, and writes the challenge's two solution files.
FOLDER holds one instance's files, or folders of them.
  --cases A,B        only those whose name contains one of these
  --time-limit S     for each solve (default 120)
  --default-costs    the same days at Airside's default costs, with no extra flights
  --out FOLDER       gets a folder for each instance (default roadef-solutions)
  --json             write scenario.json and result.json there too
  --threads N        default: all cores
  --seed N           default 1`;

const FLAGS = {
  cases: { type: "string", default: "" },
  "time-limit": { type: "string", default: "120" },
  "default-costs": { type: "boolean", default: false },
  out: { type: "string", default: "roadef-solutions" },
  json: { type: "boolean", default: false },
  threads: { type: "string" },
  seed: { type: "string", default: "1" },
  help: { type: "boolean" },
} as const;

const HEADER = [
  "case",
  "flights to plan",
  "itineraries",
  "cost",
  "bound",
  "gap",
  "seconds",
  "peak memory",
  "challenge's best",
  "against it",
];

interface Settings {
  options: Options;
  defaultCosts: boolean;
  out: string;
  json: boolean;
}

function instancesIn(folder: string): string[] {
  if (existsSync(join(folder, "config.csv"))) return [folder];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isFile())
    .map(({ name }) => join(folder, name))
    .sort()
    .flatMap(instancesIn);
}

async function measure(folder: string, { options, defaultCosts, out, json }: Settings): Promise<string[]> {
  const instance = readInstance(folder);
  const scenario = defaultCosts ? atDefaultCosts(scenarioOf(instance)) : scenarioOf(instance);
  const { result, peakMegabytes } = await measureSolve(scenario, options);
  const { legs, rebookings, objective, bound, gap, seconds } = result;
  const [violation] = legs ? evaluate(scenario, result).violations : [];
  if (violation) throw new Error(`${instance.name}: ${violation.detail}`);
  const files = {
    ...(legs && solutionFiles(instance, { legs, rebookings })),
    ...(json && { "scenario.json": JSON.stringify(scenario), "result.json": JSON.stringify(result) }),
  };
  mkdirSync(join(out, instance.name), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(out, instance.name, name), text);
  const best = defaultCosts ? undefined : CHALLENGE_BESTS.get(instance.name);
  return [
    instance.name,
    shown(
      scenario.flights.filter(({ actualDeparture, cancelled }) => actualDeparture === undefined && !cancelled).length,
    ),
    shown(instance.trips.length),
    objective === null ? result.status : shown(objective),
    shown(bound),
    gap === null ? "" : formatGap(gap),
    shown(Number(seconds.toFixed(1))),
    shown(Math.round(peakMegabytes), " MB"),
    shown(best),
    best === undefined || objective === null ? "" : shown(Math.round((100 * (objective - best)) / best), "%"),
  ];
}

/** Prints a table of `auto` on the challenge's instances, beside the challenge's best. */
export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help || positionals.length === 0) return console.log(USAGE);
  const options = {
    timeLimitSeconds: positive("time-limit", values["time-limit"]),
    seed: positive("seed", values.seed),
    threads: values.threads === undefined ? undefined : positive("threads", values.threads),
  };
  const settings = { options, defaultCosts: values["default-costs"], out: values.out, json: values.json };
  const all = positionals.flatMap(instancesIn);
  const chosen = all.filter((folder) =>
    values.cases.split(",").some((part) => basename(resolve(folder)).includes(part)),
  );
  if (all.length === 0) return console.log(`No folder in ${positionals.join(" or ")} has an instance's config.csv.`);
  if (chosen.length === 0) return console.log(`No instance's name contains ${values.cases}.`);
  printRow(HEADER, true);
  for (const folder of chosen) printRow(await measure(folder, settings));
  console.log(`\nThe solution files are in ${resolve(values.out)}.`);
}
