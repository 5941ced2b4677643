import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { KindName, Options, Result, Scenario } from "@airside/core";

export interface Measurement<Name extends KindName> {
  result: Result<Name>;
  firstPlanSeconds: number | null;
  bestPlanSeconds: number | null;
  peakMegabytes: number;
}

/** Solves with the built package in a new process, so that start-up counts and the peak memory is this solve's own. */
export async function measureSolve<Name extends KindName>(
  scenario: Scenario & { kind: Name },
  options: Options,
): Promise<Measurement<Name>> {
  const child = fork(new URL("./measure-child.mjs", import.meta.url), { execArgv: [] });
  child.send({ scenario, options });
  const [first] = await Promise.race([once(child, "message"), once(child, "close")]);
  if (typeof first !== "object" || first === null) throw new Error(`The solve of ${scenario.name} crashed.`);
  child.disconnect();
  return first;
}

/** The scenarios of one kind among a folder's JSON files, each named after its file. */
export function readScenarios<Name extends KindName>(folder: string, kind: Name): Scenario<Name>[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .sort()
    .map((file) => ({ ...JSON.parse(readFileSync(join(folder, file), "utf8")), name: basename(file, ".json") }))
    .filter((scenario) => scenario.kind === kind);
}

/** Prints one row of a Markdown table; with `header`, the rule under it too. */
export function printRow(cells: readonly string[], header = false): void {
  console.log(`| ${cells.join(" | ")} |`);
  if (header) printRow(cells.map(() => "---"));
}
