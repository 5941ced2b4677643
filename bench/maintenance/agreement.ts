import { type Scenario, solve } from "@airside/core";
import { range } from "@airside/core/common/lists";
import { compile } from "@airside/core/kinds/maintenance/model/index";
import { Enumeration } from "@airside/core/kinds/maintenance/paper/enumerate";
import { buildProgram } from "@airside/core/kinds/maintenance/paper/program";
import { priorityOf } from "@airside/core/kinds/maintenance/terms";
import { bestAssignments, leastDelay } from "@airside/core/kinds/maintenance/testing/brute-force";
import { tinyQueueScenario, tinyTimedScenario } from "@airside/core/kinds/maintenance/testing/generate";
import { Budget } from "@airside/core/run/budget";
import { printRow } from "../measure.ts";

const CASES = 500;

/** The enumeration by itself: a solve would see a shortage of places before the enumeration starts. */
function enumerate(scenario: Scenario<"maintenance">): number | null {
  const program = buildProgram(compile(scenario), scenario.aircraft.map(priorityOf));
  if (!program) throw new Error(`${scenario.name} is too large to enumerate.`);
  const { cost } = new Enumeration(program, new Budget({ deadline: Infinity })).run();
  return cost === Infinity ? null : cost;
}

/** The objective, null if no plan exists, or NaN, which equals nothing, if the solve has no clean answer. */
async function auto(scenario: Scenario<"maintenance">): Promise<number | null> {
  const { status, objective, warnings } = await solve(scenario, { threads: 1, maxIterations: 40 });
  return status === "unknown" || warnings.length > 0 ? Number.NaN : objective;
}

/** Prints how often the algorithms agree with brute force on small seeded cases; a disagreement fails the run. */
export async function compareWithBruteForce(): Promise<void> {
  const queues = range(CASES).map(tinyQueueScenario);
  const timed = range(CASES).map(tinyTimedScenario);
  const queueOptima = queues.map((scenario) => bestAssignments(scenario).cost);
  const trials = [
    { objective: "priority", algorithm: "enumeration", cases: queues, optima: queueOptima, run: enumerate },
    { objective: "priority", algorithm: "auto", cases: queues, optima: queueOptima, run: auto },
    { objective: "weightedDelay", algorithm: "auto", cases: timed, optima: timed.map(leastDelay), run: auto },
  ];
  printRow(["objective", "algorithm", "small cases", "infeasible", "agree with brute force"], true);
  for (const { objective, algorithm, cases, optima, run } of trials) {
    let agreed = 0;
    for (const [index, optimum] of optima.entries()) {
      const found = await run(cases[index]);
      if (found === null || optimum === null ? found === optimum : Math.abs(found - optimum) < 1e-6) agreed++;
      else process.exitCode = 1;
    }
    const infeasible = optima.filter((optimum) => optimum === null).length;
    printRow([objective, algorithm, `${cases.length}`, `${infeasible}`, `${agreed}`]);
  }
}
