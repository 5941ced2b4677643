// `npm run bench -- maintenance [FOLDER]`: generated cases and a comparison with brute force, or the folder's cases.
import type { Options, Scenario } from "@airside/core";
import { isTimed } from "@airside/core/kinds/maintenance/terms";
import { queueScenario, timedScenario, withBreaks } from "@airside/core/kinds/maintenance/testing/generate";
import { measureSolve, printRow, readScenarios, shown } from "../measure.ts";
import { compareWithBruteForce } from "./agreement.ts";

/** No two aircraft have the same priority. */
function ranked(scenario: Scenario<"maintenance">): Scenario<"maintenance"> {
  const aircraft = scenario.aircraft.map((one, index) => ({ ...one, priority: index + 1 }));
  return { ...scenario, name: `${scenario.name}-ranked`, aircraft };
}

/** Jobs take days, to the minute. */
function longJobs(scenario: Scenario<"maintenance">): Scenario<"maintenance"> {
  const aircraft = scenario.aircraft.map((one) => ({ ...one, minutes: 211 * (one.minutes ?? 1) + 1 }));
  return { ...scenario, name: `${scenario.name}-long`, aircraft };
}

function generated(): Scenario<"maintenance">[] {
  return [
    queueScenario(12, 3, 1),
    ranked(queueScenario(12, 3, 1)),
    queueScenario(60, 6, 1),
    queueScenario(2000, 40, 1),
    queueScenario(20_000, 400, 1),
    timedScenario(20, 3, 1),
    timedScenario(40, 5, 1),
    withBreaks(timedScenario(40, 5, 1)),
    longJobs(timedScenario(12, 3, 1)),
    timedScenario(400, 20, 1),
    withBreaks(timedScenario(20_000, 500, 1)),
  ];
}

function runsFor(scenario: Scenario<"maintenance">): Options[] {
  const { length } = scenario.aircraft;
  if (isTimed(scenario)) return [{ timeLimitSeconds: length <= 50 || length > 1000 ? 5 : 30 }];
  return length <= 100 ? [{}, { algorithm: "enumeration", timeLimitSeconds: 10 }] : [{}];
}

/** Prints a table of the cases, and without a folder the comparison with brute force. */
export async function run([folder]: string[]): Promise<void> {
  printRow(["case", "algorithm", "status", "objective", "bound", "gap", "first plan", "time", "peak memory"], true);
  for (const scenario of folder ? readScenarios(folder, "maintenance") : generated()) {
    for (const options of runsFor(scenario)) {
      const { result, firstPlanSeconds, peakMegabytes } = await measureSolve<"maintenance">(scenario, options);
      printRow([
        scenario.name ?? "",
        result.algorithm,
        result.status,
        shown(result.objective),
        shown(result.bound),
        shown(result.gap === null ? null : 100 * result.gap, "%"),
        shown(firstPlanSeconds, " s"),
        shown(result.seconds, " s"),
        shown(Math.round(peakMegabytes), " MB"),
      ]);
    }
  }
  if (folder) return;
  console.log();
  await compareWithBruteForce();
}
