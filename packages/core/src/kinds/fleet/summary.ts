import { formatNumber, formatTable } from "../../common/format.ts";
import type { FleetDetails, FleetMetrics } from "./result-schema.ts";
import type { FleetScenario } from "./schema.ts";

const SHOWN_CHANGES = 8;

interface Row {
  label: string;
  metric: keyof FleetMetrics;
  /** Left out when it is 0 in both columns. */
  rare?: boolean;
}

const ROWS: Row[] = [
  { label: "Cost", metric: "cost" },
  { label: "Delayed flights", metric: "delayedFlights" },
  { label: "Delay minutes, against the schedule", metric: "delayMinutes" },
  { label: "Delay minutes, added", metric: "addedDelayMinutes" },
  { label: "Longest added delay", metric: "maxDelay" },
  { label: "Cancellations", metric: "cancelled" },
  { label: "Swaps", metric: "swaps" },
  { label: "Ferries", metric: "ferries" },
  { label: "Passengers without a seat", metric: "spilled", rare: true },
  { label: "Aircraft out of position at the end", metric: "missingAircraft", rare: true },
];

const OBJECTIVE_ROWS: Record<string, Row[] | undefined> = {
  maxAircraftDelay: [{ label: "Worst aircraft's added delay", metric: "maxAircraftDelay" }],
  makespan: [{ label: "Minutes to the last arrival", metric: "makespan" }],
};

function comparison(cost: number, baseline: FleetDetails["baseline"] | undefined): string {
  if (!baseline) return "Doing nothing is no valid plan, so there is nothing to compare with.";
  const saved = baseline.metrics.cost - cost;
  if (Math.abs(saved) < 0.005) return "Costs the same as doing nothing.";
  if (saved < 0) return `Costs ${formatNumber(-saved)} more than doing nothing.`;
  return `Saves ${formatNumber(saved)} (${formatNumber((100 * saved) / baseline.metrics.cost)}%) against doing nothing.`;
}

/** The plan beside doing nothing, and the first changes to carry out. */
export function summarize(
  { objective = "cost" }: FleetScenario,
  { metrics, baseline, changes = [] }: { metrics: Partial<FleetMetrics> } & Partial<FleetDetails>,
): string[] {
  const columns = baseline ? [metrics, baseline.metrics] : [metrics];
  const rows = [...(OBJECTIVE_ROWS[objective] ?? []), ...ROWS]
    .filter(({ metric, rare }) => !rare || columns.some((column) => column[metric] !== 0))
    .map(({ label, metric }) => [label, ...columns.map((column) => formatNumber(column[metric] ?? 0))]);
  const shown = changes.slice(0, SHOWN_CHANGES);
  const heading = shown.length < changes.length ? `First ${shown.length} of ${changes.length} changes:` : "Changes:";
  return [
    comparison(metrics.cost ?? 0, baseline),
    ...formatTable([["", "This plan", ...(baseline ? ["Doing nothing"] : [])], ...rows]),
    changes.length === 0 ? "No change to carry out." : heading,
    ...shown.map(({ detail }) => `  ${detail}`),
  ];
}
