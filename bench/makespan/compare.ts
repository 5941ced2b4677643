import type { Scenario } from "@airside/core";
import { checkOptions } from "@airside/core/kinds/makespan/check";
import { measureSolve, printRow, shown } from "../measure.ts";
import { installCpSat, type Outcome, solveWithCpSat } from "./cp-sat.ts";

export const SOLVERS = ["auto", "ap+ac", "milp", "cp-sat"];

export interface Contest {
  solvers: string[];
  /** The time limit of `auto`, and of the others. */
  seconds: number;
  peerSeconds: number;
}

type Row = Outcome & { firstPlanSeconds?: number | null; peakMegabytes?: number };

async function measure(scenario: Scenario<"makespan">, solver: string, timeLimitSeconds: number): Promise<Row> {
  if (solver === "cp-sat") return solveWithCpSat(scenario, timeLimitSeconds);
  const { result, ...measured } = await measureSolve<"makespan">(scenario, { algorithm: solver, timeLimitSeconds });
  return { ...result, ...measured };
}

function cells({ objective, bound, seconds, firstPlanSeconds, peakMegabytes }: Row): string[] {
  const gap = objective === null || bound === null ? null : 100 * (1 - bound / objective);
  return [
    shown(objective) || "no plan",
    shown(bound),
    objective !== null && objective === bound ? "proved" : shown(gap, "%"),
    shown(firstPlanSeconds, " s"),
    shown(seconds, " s"),
    shown(peakMegabytes && Math.round(peakMegabytes), " MB"),
  ];
}

/** Runs each solver on each case, one at a time, and fails if one's plan refutes another's bound. */
export async function compare(
  scenarios: Scenario<"makespan">[],
  { solvers, seconds, peerSeconds }: Contest,
): Promise<void> {
  if (solvers.includes("cp-sat")) installCpSat();
  printRow(["case", "solver", "makespan", "bound", "gap", "first plan", "time", "peak memory"], true);
  for (const scenario of scenarios) {
    const tooLarge = checkOptions(scenario, { algorithm: "milp" }).length > 0;
    const rows: Row[] = [];
    for (const solver of solvers) {
      if (tooLarge && (solver === "milp" || solver === "cp-sat")) continue;
      const row = await measure(scenario, solver, solver === "auto" ? seconds : peerSeconds);
      printRow([scenario.name ?? "", solver, ...cells(row)]);
      rows.push(row);
    }
    const best = Math.min(...rows.map(({ objective }) => objective ?? Infinity));
    if (rows.some(({ bound }) => (bound ?? 0) > best)) throw new Error(`A bound on ${scenario.name} is false.`);
  }
}
