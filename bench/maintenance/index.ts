// `npm run bench -- maintenance [FOLDER] [flags]`; docs/benchmarks/maintenance.md lists the flags.
import { parseArgs } from "node:util";
import type { Options, Scenario } from "@airside/core";
import { isTimed } from "@airside/core/kinds/maintenance/terms";
import { queueScenario, timedScenario, withBreaks } from "@airside/core/kinds/maintenance/testing/generate";
import { measureLimits } from "../limit.ts";
import { measureSolve, positive, printRow, readScenarios, shown, someOf } from "../measure.ts";
import { compareWithBruteForce } from "./agreement.ts";

const PARTS = ["cases", "limit", "agreement"];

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
    timedScenario(20, 3, 1),
    timedScenario(40, 5, 1),
    withBreaks(timedScenario(40, 5, 1)),
    longJobs(timedScenario(12, 3, 1)),
    timedScenario(400, 20, 1),
  ];
}

function runsFor(scenario: Scenario<"maintenance">): Options[] {
  return isTimed(scenario) || scenario.aircraft.length > 100 ? [{}] : [{}, { algorithm: "enumeration" }];
}

async function measureCases(scenarios: Scenario<"maintenance">[], timeLimitSeconds: number): Promise<void> {
  printRow(["case", "algorithm", "status", "objective", "bound", "gap", "first plan", "time", "peak memory"], true);
  for (const scenario of scenarios) {
    for (const options of runsFor(scenario)) {
      const { result, firstPlanSeconds, peakMegabytes } = await measureSolve<"maintenance">(scenario, {
        ...options,
        timeLimitSeconds,
      });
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
}

/** Prints tables of the cases, of the largest scenarios, and of the comparison with brute force. */
export async function run(args: string[]): Promise<void> {
  const options = { parts: { type: "string" }, seconds: { type: "string", default: "10" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [folder] = positionals;
  const seconds = positive("seconds", values.seconds);
  for (const part of someOf(PARTS, values.parts ?? (folder && "cases"))) {
    if (part === "cases") await measureCases(folder ? readScenarios(folder, "maintenance") : generated(), seconds);
    if (part === "limit") {
      await measureLimits([() => queueScenario(20_000, 500, 1), () => withBreaks(timedScenario(20_000, 500, 1))]);
    }
    if (part === "agreement") await compareWithBruteForce();
    console.log();
  }
}
