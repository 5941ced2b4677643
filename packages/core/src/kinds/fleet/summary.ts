import { counted, formatNumber, formatTable } from "../../common/format.ts";
import type { Cause, FleetDetails, FleetMetrics } from "./result-schema.ts";
import type { FleetScenario, Rebooking } from "./schema.ts";

const SHOWN_CHANGES = 8;
const SHOWN_HOLDS = 3;
const SHOWN_REBOOKINGS = 4;

interface Row {
  label: string;
  metric: keyof FleetMetrics;
  /** Left out when it is 0 or absent in both columns. */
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
  { label: "Passengers' part of the cost", metric: "passengerCost", rare: true },
  { label: "Passengers who arrive late", metric: "latePassengers", rare: true },
  { label: "Passengers rebooked", metric: "rebookedPassengers", rare: true },
  { label: "Passengers stranded", metric: "strandedPassengers", rare: true },
  { label: "Relief crews", metric: "reliefCrews", rare: true },
  { label: "Crews that end elsewhere", metric: "misplacedCrews", rare: true },
  { label: "Checks put off", metric: "movedSlots", rare: true },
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
  // A share of a cost that is partly a credit would mislead.
  const share = cost < 0 ? "" : ` (${formatNumber((100 * saved) / baseline.metrics.cost)}%)`;
  return `Saves ${formatNumber(saved)}${share} against doing nothing.`;
}

function holdLines(causes: Cause[]): string[] {
  const holds = causes
    .filter(({ heldFor }) => heldFor)
    .sort((a, b) => (b.heldFor?.saves ?? 0) - (a.heldFor?.saves ?? 0));
  if (holds.length === 0) return [];
  const which = holds.length > SHOWN_HOLDS ? `; the ${SHOWN_HOLDS} that save most` : "";
  const lines = holds.slice(0, SHOWN_HOLDS).map(({ flight, detail }) => `  ${flight}: ${detail}`);
  return [`${counted(holds.length, "flight")} held for passengers${which}:`, ...lines];
}

function rebookingLines(rebookings: Rebooking[]): string[] {
  if (rebookings.length === 0) return [];
  const which = rebookings.length > SHOWN_REBOOKINGS ? `; the ${SHOWN_REBOOKINGS} that cost most` : "";
  const dearest = rebookings.toSorted((a, b) => (b.cost ?? 0) - (a.cost ?? 0)).slice(0, SHOWN_REBOOKINGS);
  const lines = dearest.flatMap(({ detail, reason }) => [`  ${detail}`, `    ${reason}`]);
  return [`${counted(rebookings.length, "group")} of passengers rebooked or stranded${which}:`, ...lines];
}

/** The plan beside doing nothing, the first changes to carry out, and what matters most to passengers. */
export function summarize(
  { objective = "cost" }: FleetScenario,
  result: { metrics: Partial<FleetMetrics>; rebookings?: Rebooking[] } & Partial<FleetDetails>,
): string[] {
  const { metrics, baseline, changes = [], causes = [], rebookings = [] } = result;
  const columns = baseline ? [metrics, baseline.metrics] : [metrics];
  const rows = [...(OBJECTIVE_ROWS[objective] ?? []), ...ROWS]
    .filter(({ metric, rare }) => !rare || columns.some((column) => column[metric]))
    .map(({ label, metric }) => [label, ...columns.map((column) => formatNumber(column[metric] ?? 0))]);
  const shown = changes.slice(0, SHOWN_CHANGES);
  const heading = shown.length < changes.length ? `First ${shown.length} of ${changes.length} changes:` : "Changes:";
  return [
    comparison(metrics.cost ?? 0, baseline),
    ...formatTable([["", "This plan", ...(baseline ? ["Doing nothing"] : [])], ...rows]),
    changes.length === 0 ? `No change to ${rebookings.length > 0 ? "the flights" : "carry out"}.` : heading,
    ...shown.map(({ detail }) => `  ${detail}`),
    ...holdLines(causes),
    ...rebookingLines(rebookings),
  ];
}
