// `npm run bench -- makespan [FOLDER] [flags]`; docs/benchmarks/makespan.md lists the flags.
import { parseArgs } from "node:util";
import type { Scenario } from "@airside/core";
import { range } from "@airside/core/common/lists";
import { measureLimits } from "../limit.ts";
import { readScenarios, someOf } from "../measure.ts";
import { compare, SOLVERS } from "./compare.ts";
import { generate } from "./generate.ts";
import { countOptimal, timeSettings } from "./papers.ts";

const PARTS = ["compare", "settings", "small", "limit"];

function generated(seeds: number): Scenario<"makespan">[] {
  return range(seeds).flatMap((index) => [
    generate("shared", 100, 5, index + 1),
    generate("shared", 100, 10, index + 1),
    generate("shared", 100, 30, index + 1),
    generate("per-aircraft", 500, 10, index + 1),
    generate("per-aircraft", 300, 30, index + 1),
    generate("airline", 300, 30, index + 1),
    generate("per-aircraft", 5000, 100, index + 1),
  ]);
}

/** The most aircraft, and the most flights, at 25 million pairs. */
const LARGEST = [
  () => generate("shared", 5000, 5000, 1),
  () => generate("per-aircraft", 5000, 5000, 1),
  () => generate("airline", 50_000, 500, 1),
];

/** Prints tables of `auto` beside its peers, and of the 2018 paper's two experiments. */
export async function run(args: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const options = { parts: text, solvers: text, match: text, seeds: text, seconds: text, "peer-seconds": text };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [folder] = positionals;
  const all = folder ? readScenarios(folder, "makespan") : generated(Number(values.seeds ?? 1));
  const scenarios = all.filter(({ name = "" }) => new RegExp(values.match ?? "").test(name));
  const seconds = Number(values.seconds ?? 10);
  const peerSeconds = Number(values["peer-seconds"] ?? seconds);
  const solvers = someOf(SOLVERS, values.solvers);
  for (const part of someOf(PARTS, values.parts)) {
    if (part === "compare") await compare(scenarios, { solvers, seconds, peerSeconds });
    if (part === "settings") await timeSettings(scenarios);
    if (part === "small") await countOptimal();
    if (part === "limit") await measureLimits(LARGEST);
    console.log();
  }
}
