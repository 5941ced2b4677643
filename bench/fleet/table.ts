import { formatNumber } from "@airside/core/common/format";
import { printRow } from "../measure.ts";

/** What one algorithm made of one case. */
export interface Outcome {
  status: string;
  objective: number | null;
  bound: number | null;
  gap: number | null;
  firstPlanSeconds: number | null;
  bestPlanSeconds: number | null;
  seconds: number | null;
  peakMegabytes: number;
}

export function printHeader(): void {
  const figures = ["objective", "bound", "gap %", "first plan s", "best plan s", "total s", "peak MB"];
  printRow(["case", "limit s", "algorithm", "status", ...figures], true);
}

export function printOutcome(name: string, timeLimitSeconds: number, algorithm: string, outcome: Outcome): void {
  const { status, objective, bound, gap, firstPlanSeconds, bestPlanSeconds, seconds, peakMegabytes } = outcome;
  const percent = gap === null ? null : 100 * gap;
  const figures = [objective, bound, percent, firstPlanSeconds, bestPlanSeconds, seconds, Math.round(peakMegabytes)];
  const cells = figures.map((figure) => (figure === null ? "-" : formatNumber(figure)));
  printRow([name, formatNumber(timeLimitSeconds), algorithm, status, ...cells]);
}
