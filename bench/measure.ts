import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { KindName, Options, Result, Scenario } from "@airside/core";
import { formatNumber } from "@airside/core/common/format";

interface Measurement<Name extends KindName> {
  result: Result<Name>;
  firstPlanSeconds: number | null;
  bestPlanSeconds: number | null;
  peakMegabytes: number;
}

/**
 * Solves with the built package in a new process, so that start-up counts and the peak memory is this solve's own.
 * @throws Error if the solver reports a fault of its own
 */
export async function measureSolve<Name extends KindName>(
  scenario: Scenario & { kind: Name },
  options: Options,
): Promise<Measurement<Name>> {
  const child = fork(new URL("./measure-child.mjs", import.meta.url), { execArgv: [] });
  child.send({ scenario, options });
  const [first] = await Promise.race([once(child, "message"), once(child, "close")]);
  if (typeof first !== "object" || first === null) throw new Error(`The solve of ${scenario.name} crashed.`);
  child.disconnect();
  const measurement: Measurement<Name> = first;
  const fault = measurement.result.warnings.find(({ code }) => code === "solverFault");
  if (fault) throw new Error(`${measurement.result.algorithm} on ${scenario.name}: ${fault.detail}`);
  return measurement;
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

/** A figure with its unit as a table's cell, which is empty without one. */
export function shown(value: number | null | undefined, unit = ""): string {
  return typeof value === "number" ? `${formatNumber(value)}${unit}` : "";
}

/** The names in a flag's list, or by default all that are `known`. */
export function someOf(known: string[], given: string | undefined): string[] {
  const chosen = given?.split(",") ?? known;
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(", ")}.`);
  return chosen;
}

/** A flag's value, which must be above 0. */
export function positive(flag: string, given: string): number {
  if (!(Number(given) > 0)) throw new Error(`--${flag} should be a positive number, not "${given}".`);
  return Number(given);
}
