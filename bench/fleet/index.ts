import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { evaluate, type Options, type Scenario } from "@airside/core";
import { counted } from "@airside/core/common/format";
import { measureSolve, positive, readScenarios, someOf } from "../measure.ts";
import { compareCrews } from "./crews.ts";
import { DEFAULT_SHAPES, disruptedDay, formatScenario } from "./generate.ts";
import { largestScenarios } from "./largest.ts";
import { measureMilp } from "./milp/measure.ts";
import { type Outcome, printHeader, printOutcome } from "./table.ts";

const USAGE = `npm run bench -- fleet [FOLDER] [flags]
Solves the fleet scenarios among FOLDER's JSON files, or else generated days, each in a new process.
  --cases A,B        only those whose name contains one of these
  --algorithms A,B   of auto, ap, ap+ac, baseline and milp (default: all but ap)
  --time-limit S     for each solve (default 10)
  --threads N        for auto (default: all cores)
  --seed N           for the solvers (default 1)
  --days-seed N      for the generated days (default 1)
  --crews            compare auto on the cases with duties against planning without regard to crews
  --largest          solve scenarios at the limits of size, in place of the generated days
  --save FOLDER      write the scenarios there, and solve nothing`;

const FLAGS = {
  cases: { type: "string", default: "" },
  algorithms: { type: "string", default: "auto,ap+ac,baseline,milp" },
  "time-limit": { type: "string", default: "10" },
  threads: { type: "string" },
  seed: { type: "string", default: "1" },
  "days-seed": { type: "string", default: "1" },
  crews: { type: "boolean" },
  largest: { type: "boolean" },
  save: { type: "string" },
  help: { type: "boolean" },
} as const;

const ALGORITHMS = ["auto", "ap", "ap+ac", "baseline", "milp"];

async function measure(scenario: Scenario<"fleet">, options: Options): Promise<Outcome> {
  const { result, ...measured } = await measureSolve(scenario, options);
  const [violation] = result.legs ? evaluate(scenario, result).violations : [];
  if (violation) throw new Error(`${options.algorithm} on ${scenario.name}: ${violation.detail}`);
  const { status, objective, bound, gap, seconds } = result;
  return { status, objective, bound, gap, seconds, ...measured };
}

/** Prints a table of `auto` beside the paper's algorithm, doing nothing, and a textbook MILP on plain HiGHS. */
export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const timeLimitSeconds = positive("time-limit", values["time-limit"]);
  const seed = positive("seed", values.seed);
  const threads = values.threads === undefined ? undefined : positive("threads", values.threads);
  const algorithms = someOf(ALGORITHMS, values.algorithms);

  const all = positionals.length
    ? positionals.flatMap((folder) => readScenarios(folder, "fleet"))
    : values.largest
      ? [...largestScenarios()]
      : DEFAULT_SHAPES.map((shape) => disruptedDay({ ...shape, seed: positive("days-seed", values["days-seed"]) }));
  const scenarios = all.filter(({ name = "" }) => values.cases.split(",").some((part) => name.includes(part)));
  if (scenarios.length === 0) return console.log(`None of the ${all.length} fleet scenarios was chosen.`);
  if (values.save !== undefined) {
    mkdirSync(values.save, { recursive: true });
    for (const scenario of scenarios)
      writeFileSync(join(values.save, `${scenario.name}.json`), formatScenario(scenario));
    return console.log(`Wrote ${counted(scenarios.length, "scenario")} to ${values.save}.`);
  }

  if (values.crews) return compareCrews(scenarios, { timeLimitSeconds, seed, threads });
  printHeader();
  for (const scenario of scenarios) {
    for (const algorithm of algorithms) {
      // The textbook model minimises cost and nothing else.
      if (algorithm === "milp" && (scenario.objective ?? "cost") !== "cost") continue;
      const outcome = await (algorithm === "milp"
        ? measureMilp({ scenario, timeLimitSeconds, seed })
        : measure(scenario, { algorithm, timeLimitSeconds, seed, threads }));
      printOutcome(scenario.name ?? "", timeLimitSeconds, algorithm, outcome);
    }
  }
}
