import { expect } from "vitest";
import type { KindName, Plan, Result, Scenario } from "../kinds/index.ts";
import type { Options } from "../options.ts";
import { parseScenario } from "../parse.ts";
import { clock } from "../run/budget.ts";
import type { Findings } from "../run/findings.ts";
import { searchHere } from "../run/search-here.ts";

/** `solve` with one search, on the test's own thread, so that a test can afford hundreds. No fault gets through. */
export async function solveHere<Name extends KindName>(
  scenario: Scenario & { kind: Name },
  options: Options = {},
  { startFrom }: { startFrom?: Partial<Plan<Name>> } = {},
): Promise<Result<Name>> {
  const settings = { algorithm: "auto", timeLimitSeconds: 3600, seed: 1, threads: 1, ...options };
  const deadline = clock() + 1000 * settings.timeLimitSeconds;
  const task = { scenario: parseScenario(scenario), settings, startFrom, deadline };
  const findings = (await searchHere(task)) as Findings;
  if (findings.failure) throw findings.failure;
  const found = findings.toResult(false);
  expect(found.warnings.filter(({ code }) => code === "solverFault")).toEqual([]);
  return { kind: scenario.kind, algorithm: settings.algorithm, seconds: 0, ...found } as Result<Name>;
}
