// Each alternative is the best plan of a scenario that has been bent towards its aim. It is then scored on the true one.

import { DEFAULT_COSTS } from "@airside/core/kinds/fleet/costs";
import type { FleetMetrics } from "@airside/core/kinds/fleet/result-schema";
import type { FleetScenario } from "@airside/core/kinds/fleet/schema";

/** More than any one change could save, and small enough to leave the true costs their precision. */
const DETERRENT = 1e7;
const MAX_COST = 1e9;

export interface Alternative {
  title: string;
  /** What it has as few of as it can. */
  count(metrics: FleetMetrics): number;
  /** Whether it has missed its aim unless that count is 0. */
  needsNone: boolean;
  bend(scenario: FleetScenario): FleetScenario;
}

function deterring(scenario: FleetScenario, names: ("swap" | "cancellation" | "ferry")[]): FleetScenario {
  const raised = (costs: Partial<typeof DEFAULT_COSTS>): object =>
    Object.fromEntries(
      names.flatMap((name) => (costs[name] === undefined ? [] : [[name, Math.min(MAX_COST, costs[name] + DETERRENT)]])),
    );
  return {
    ...scenario,
    costs: { ...scenario.costs, ...raised({ ...DEFAULT_COSTS, ...scenario.costs }) },
    flights: scenario.flights.map((flight) =>
      flight.costs ? { ...flight, costs: { ...flight.costs, ...raised(flight.costs) } } : flight,
    ),
  };
}

export const ALTERNATIVES: Alternative[] = [
  {
    title: "Fewest changes",
    count: ({ swaps, cancelled, ferries }) => swaps + cancelled + ferries,
    needsNone: false,
    bend: (scenario) => deterring(scenario, ["swap", "cancellation", "ferry"]),
  },
  {
    title: "No cancellations",
    count: ({ cancelled }) => cancelled,
    needsNone: true,
    bend: (scenario) => deterring(scenario, ["cancellation"]),
  },
  {
    title: "No ferries",
    count: ({ ferries }) => ferries,
    needsNone: true,
    bend: (scenario) => ({ ...scenario, ferries: undefined }),
  },
];
