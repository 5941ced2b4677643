import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Metrics, Result, Scenario } from "@airside/core";

/** The headers of `figuresOf`. */
export const FIGURES = ["objective", "bound", "gap", "worst hours", "worst count", "moved"];

/** A result's quality. "Worst count" is the furthest that a desk is from its share of a day, destination or nights. */
export function figuresOf({ objective, bound, gap, metrics, warnings }: Result<"crew">): string[] {
  const fault = warnings.find(({ code }) => code === "solverFault");
  if (objective === null || fault) throw new Error(fault?.detail ?? "The solve found no plan.");
  const { hours, nights, destinations, days, moved, assigned } = metrics as Metrics<"crew">;
  return [
    objective.toFixed(2),
    bound?.toFixed(2) ?? "",
    gap === null ? "" : `${(100 * gap).toFixed(1)}%`,
    `${Math.max(...hours.map(({ maxPercent }) => maxPercent)).toFixed(2)}%`,
    Math.max(nights.maxDeviation, destinations.maxDeviation, days.maxDeviation).toFixed(2),
    moved === 0 ? "0" : `${moved} (${((100 * moved) / assigned).toFixed(1)}%)`,
  ];
}

/** The scenario after one desk has lost a tenth of its attendants. */
export function shortStaffed(scenario: Scenario<"crew">, desk: number): Scenario<"crew"> {
  const fewer = (count: number): number => Math.round(0.9 * count);
  const { id, attendants: all } = scenario.desks[desk];
  const attendants =
    typeof all === "number"
      ? fewer(all)
      : Object.fromEntries(Object.entries(all).map(([service, count]) => [service, fewer(count)]));
  return { ...scenario, desks: scenario.desks.with(desk, { id, attendants }) };
}

/** Writes a scenario and its result into `folder`, if one is given, for another checker to read. */
export function save(folder: string | undefined, name: string, scenario: object, result: object): void {
  if (folder === undefined) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.scenario.json`), JSON.stringify(scenario));
  writeFileSync(join(folder, `${name}.result.json`), JSON.stringify(result));
}
