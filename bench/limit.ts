import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Scenario } from "@airside/core";
import { measureSolve, printRow, shown } from "./measure.ts";

const SECONDS = 5;
const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

/** How long `airside solve` takes as a whole process, reading the file included, and whether it has a plan. */
function timeCommand(scenario: Scenario): string {
  const folder = mkdtempSync(join(tmpdir(), "airside-bench-"));
  try {
    const file = join(folder, "scenario.json");
    writeFileSync(file, JSON.stringify(scenario));
    const began = performance.now();
    const { status } = spawnSync(process.execPath, [COMMAND, "solve", file, "--time-limit", String(SECONDS)]);
    return `${status === 0 ? "a plan" : "no plan"} in ${shown((performance.now() - began) / 1000, " s")}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints what the library and the command make of very large scenarios with a limit of five seconds. */
export async function measureLimits(makers: (() => Scenario)[]): Promise<void> {
  printRow(["case", "first plan", "`solve` returns", "peak memory", "the command"], true);
  for (const make of makers) {
    const scenario = make();
    const { result, firstPlanSeconds, peakMegabytes } = await measureSolve(scenario, { timeLimitSeconds: SECONDS });
    printRow([
      String(scenario.name),
      shown(firstPlanSeconds, " s") || "none",
      shown(result.seconds, " s"),
      shown(Math.round(peakMegabytes), " MB"),
      timeCommand(scenario),
    ]);
  }
}
