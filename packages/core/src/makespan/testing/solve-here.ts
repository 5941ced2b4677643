import { expect } from "vitest";
import type { Options } from "../../options.ts";
import { parseScenario } from "../../parse.ts";
import { Findings } from "../../run/findings.ts";
import { runLane } from "../../run/lane.ts";
import type { MakespanPlan, MakespanScenario } from "../schema.ts";

/** One lane on the test's own thread and with no deadline, so that a test can afford hundreds. No fault gets through. */
export async function solveHere(scenario: MakespanScenario, options: Options = {}, startFrom?: MakespanPlan) {
  const findings = new Findings();
  const settings = { algorithm: "auto", timeLimitSeconds: 3600, seed: 1, threads: 1, ...options };
  const limits = { deadline: Number.MAX_SAFE_INTEGER, stopFlag: new Int32Array(new SharedArrayBuffer(4)) };
  const task = { scenario: parseScenario(scenario), settings, startFrom, lane: 0, peers: [], ...limits };
  await runLane(task, (report) => findings.add(report));
  if (findings.failure) throw findings.failure;
  const result = findings.toResult(false);
  expect(result.warnings.filter(({ code }) => code === "solverFault")).toEqual([]);
  return result as typeof result & Partial<MakespanPlan>;
}
