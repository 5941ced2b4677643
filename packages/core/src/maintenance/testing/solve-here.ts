import type { Result } from "../../kinds.ts";
import type { Options } from "../../options.ts";
import { parseScenario } from "../../parse.ts";
import { clock } from "../../run/budget.ts";
import { Findings } from "../../run/findings.ts";
import { runLane } from "../../run/lane.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../schema.ts";

/** `solve` with one lane on the caller's thread, which spares a test the start of another. */
export async function solveHere(
  input: MaintenanceScenario,
  options: Options = {},
  { startFrom }: { startFrom?: Partial<MaintenancePlan> } = {},
): Promise<Result<"maintenance">> {
  const settings = { algorithm: "auto", timeLimitSeconds: 100, seed: 1, threads: 1, ...options };
  const deadline = clock() + 1000 * settings.timeLimitSeconds;
  const task = { scenario: parseScenario(input), settings, startFrom, deadline };
  const findings = new Findings();
  await runLane({ ...task, lane: 0, peers: [], stopFlag: new Int32Array(1) }, (report) => findings.add(report));
  if (findings.failure) throw findings.failure;
  return { kind: "maintenance", algorithm: settings.algorithm, seconds: 0, ...findings.toResult(false) };
}
