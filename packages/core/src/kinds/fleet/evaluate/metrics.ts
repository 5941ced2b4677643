import { groupBy, largest, sum } from "../../../common/lists.ts";
import type { CostBreakdown, FleetMetrics } from "../result-schema.ts";
import type { Costs, FleetScenario, Objective } from "../schema.ts";
import { isSwap, type Operation } from "./rotations.ts";

type Counts = Omit<FleetMetrics, "cost">;

const METRIC_OF = {
  cost: "cost",
  totalDelay: "addedDelayMinutes",
  maxDelay: "maxDelay",
  maxAircraftDelay: "maxAircraftDelay",
  makespan: "makespan",
} as const satisfies Record<Objective, keyof FleetMetrics>;

/** The metric that the scenario minimises. */
export function objectiveOf({ objective = "cost" }: FleetScenario, metrics: FleetMetrics): number {
  return metrics[METRIC_OF[objective]];
}

/** What each kind of harm costs. The parts add up to the plan's cost. */
export function costBreakdown(costs: Costs, counts: Counts): CostBreakdown {
  return {
    delay: costs.delayMinute * counts.addedDelayMinutes,
    passengerDelay: costs.passengerDelayMinute * counts.passengerDelayMinutes,
    cancellations: costs.cancellation * counts.cancelled + costs.cancelledPassenger * counts.cancelledPassengers,
    swaps: costs.swap * counts.swaps,
    ferries: costs.ferry * counts.ferries + costs.ferryMinute * counts.ferryMinutes,
    spilledPassengers: costs.spilledPassenger * counts.spilled,
    missingAircraft: costs.missingAircraft * counts.missingAircraft,
  };
}

function missingAircraft({ scenario, rotations }: Operation): number {
  const endingAt = groupBy(rotations, ({ legs, start }) => legs.at(-1)?.to ?? start);
  return sum(scenario.endPositions ?? [], ({ airport, type, count }) => {
    const there = (endingAt.get(airport) ?? []).filter(({ aircraft }) => aircraft.type === type);
    return Math.max(0, count - there.length);
  });
}

/** Counts a plan's delays, swaps and so on, and prices them. */
export function measure(operation: Operation): FleetMetrics {
  const { rotations, cancelled, open, now } = operation;
  const counts: Counts = {
    flights: 0,
    delayedFlights: 0,
    delayMinutes: 0,
    addedDelayMinutes: 0,
    passengerDelayMinutes: 0,
    maxDelay: 0,
    maxAircraftDelay: 0,
    makespan: largest(operation.legs, ({ arrival }) => arrival - now),
    cancelled: cancelled.length,
    cancelledPassengers: sum(cancelled, (id) => open.get(id)?.flight.passengers ?? 0),
    swaps: 0,
    ferries: 0,
    ferryMinutes: 0,
    spilled: 0,
    missingAircraft: missingAircraft(operation),
  };
  for (const { aircraft, legs } of rotations) {
    let aircraftDelay = 0;
    for (const leg of legs) {
      if (leg.ferry) {
        counts.ferries++;
        counts.ferryMinutes += leg.arrival - leg.departure;
      }
      if (!leg.open) continue;
      const { passengers = 0 } = leg.open.flight;
      const added = leg.departure - leg.open.expected;
      aircraftDelay += added;
      counts.flights++;
      if (leg.departure > leg.open.scheduled) counts.delayedFlights++;
      counts.delayMinutes += leg.departure - leg.open.scheduled;
      counts.passengerDelayMinutes += added * passengers;
      counts.maxDelay = Math.max(counts.maxDelay, added);
      if (isSwap(leg)) counts.swaps++;
      counts.spilled += Math.max(0, passengers - (aircraft.seats ?? Infinity));
    }
    counts.addedDelayMinutes += aircraftDelay;
    counts.maxAircraftDelay = Math.max(counts.maxAircraftDelay, aircraftDelay);
  }
  return { cost: sum(Object.values(costBreakdown(operation.costs, counts))), ...counts };
}
