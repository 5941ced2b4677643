import { groupBy, largest, sum } from "../../../common/lists.ts";
import { bookingsAheadOn } from "../passenger-terms.ts";
import type { CostBreakdown, FleetMetrics } from "../result-schema.ts";
import type { FleetScenario, Objective } from "../schema.ts";
import { paidMinutes, seatsOf, typesWanted } from "../terms.ts";
import { type Crewing, workDuties } from "./crews.ts";
import type { OpenFlight } from "./facts.ts";
import { followPassengers, type Travel } from "./passengers.ts";
import { isSwap, type Operation, type Rotation } from "./rotations.ts";

/** What a plan comes to. `travel` is there with itineraries, and `crewing` with duties. */
export interface Assessment {
  metrics: FleetMetrics;
  /** Its parts add up to `metrics.cost`. */
  costBreakdown: CostBreakdown;
  travel?: Travel;
  crewing?: Crewing;
}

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

/** The passengers who are priced with their flight: none where itineraries follow them. */
function pricedAboard({ scenario }: Operation, { flight }: OpenFlight): number {
  return scenario.itineraries ? 0 : (flight.passengers ?? 0);
}

function addRotation(operation: Operation, { aircraft, legs }: Rotation, { metrics, costBreakdown }: Assessment): void {
  const { costs } = operation;
  const seats = seatsOf(aircraft);
  let aircraftDelay = 0;
  for (const leg of legs) {
    if (leg.ferry) {
      metrics.ferries++;
      metrics.ferryMinutes += leg.arrival - leg.departure;
    }
    if (!leg.open) continue;
    const own = leg.open.flight.costs;
    const passengers = pricedAboard(operation, leg.open);
    const added = leg.departure - leg.open.expected;
    aircraftDelay += added;
    metrics.flights++;
    if (leg.departure > leg.open.scheduled) metrics.delayedFlights++;
    metrics.delayMinutes += leg.departure - leg.open.scheduled;
    metrics.passengerDelayMinutes += added * passengers;
    metrics.maxDelay = Math.max(metrics.maxDelay, added);
    metrics.spilled += Math.max(0, passengers - seats);
    costBreakdown.delay += added * (own?.delayMinute ?? costs.delayMinute);
    if (!isSwap(leg)) continue;
    metrics.swaps++;
    costBreakdown.swaps += own?.swap ?? costs.swap;
  }
  metrics.addedDelayMinutes += aircraftDelay;
  metrics.maxAircraftDelay = Math.max(metrics.maxAircraftDelay, aircraftDelay);
}

function addCancellations(operation: Operation, { metrics, costBreakdown }: Assessment): void {
  const { scenario, costs } = operation;
  for (const open of operation.cancelled.flatMap((id) => operation.open.get(id) ?? [])) {
    const priced = pricedAboard(operation, open);
    metrics.cancelledPassengers += scenario.itineraries
      ? sum(bookingsAheadOn(scenario)[open.service.index], ({ passengers }) => passengers)
      : priced;
    costBreakdown.cancellations +=
      (open.flight.costs?.cancellation ?? costs.cancellation) + costs.cancelledPassenger * priced;
  }
}

function addEndPositions({ scenario, costs, rotations }: Operation, { metrics, costBreakdown }: Assessment): void {
  const endingAt = groupBy(rotations, ({ legs, start }) => legs.at(-1)?.to ?? start);
  for (const position of scenario.endPositions ?? []) {
    const types = typesWanted(position);
    const there = (endingAt.get(position.airport) ?? []).filter(({ aircraft }) => types.includes(aircraft.type));
    const short = Math.max(0, position.count - there.length);
    metrics.missingAircraft += short;
    costBreakdown.missingAircraft += short * (position.cost ?? costs.missingAircraft);
  }
}

function addFlying({ scenario, rotations }: Operation, { costBreakdown }: Assessment): void {
  if (scenario.aircraft.every(({ hourlyCost }) => hourlyCost === undefined)) return;
  costBreakdown.flying = sum(rotations, ({ aircraft: { hourlyCost = 0 }, legs, creditedMinutes }) => {
    const minutes = sum(legs, ({ departure, arrival }) => paidMinutes(scenario, arrival - departure));
    return (hourlyCost * (minutes - creditedMinutes)) / 60;
  });
}

function addMovedSlots({ costs, rotations }: Operation, { metrics, costBreakdown }: Assessment): void {
  const movable = rotations
    .flatMap(({ outages }) => outages)
    .filter(({ from, putOff, latestFrom }) => putOff !== 0 || latestFrom > from);
  if (movable.length === 0) return;
  metrics.movedSlots = movable.filter(({ putOff }) => putOff !== 0).length;
  costBreakdown.movedSlots = costs.maintenanceDelayMinute * sum(movable, ({ putOff }) => putOff);
}

function addPassengers(operation: Operation, assessment: Assessment): void {
  if (!operation.scenario.itineraries) return;
  const travel = followPassengers(operation);
  assessment.travel = travel;
  Object.assign(assessment.metrics, travel.counts, { passengerCost: sum(Object.values(travel.costs)) });
  Object.assign(assessment.costBreakdown, travel.costs);
}

function addCrews(operation: Operation, assessment: Assessment): void {
  if (!operation.scenario.duties) return;
  const { metrics, costBreakdown } = assessment;
  const crewing = workDuties(operation);
  assessment.crewing = crewing;
  metrics.reliefCrews = crewing.reliefs.length + crewing.extraFlights.length;
  metrics.misplacedCrews = crewing.misplaced.length;
  costBreakdown.reliefCrews = operation.costs.reliefCrew * metrics.reliefCrews;
  costBreakdown.misplacedCrews = operation.costs.misplacedCrew * metrics.misplacedCrews;
}

/** Counts a plan's delays, swaps and so on, and prices them. */
export function assess(operation: Operation): Assessment {
  const { costs, now } = operation;
  const metrics: FleetMetrics = {
    cost: 0,
    flights: 0,
    delayedFlights: 0,
    delayMinutes: 0,
    addedDelayMinutes: 0,
    passengerDelayMinutes: 0,
    maxDelay: 0,
    maxAircraftDelay: 0,
    makespan: largest(operation.legs, ({ arrival }) => arrival - now),
    cancelled: operation.cancelled.length,
    cancelledPassengers: 0,
    swaps: 0,
    ferries: 0,
    ferryMinutes: 0,
    spilled: 0,
    missingAircraft: 0,
  };
  const costBreakdown: CostBreakdown = {
    delay: 0,
    passengerDelay: 0,
    cancellations: 0,
    swaps: 0,
    ferries: 0,
    spilledPassengers: 0,
    missingAircraft: 0,
  };
  const assessment = { metrics, costBreakdown };
  for (const rotation of operation.rotations) addRotation(operation, rotation, assessment);
  costBreakdown.passengerDelay = costs.passengerDelayMinute * metrics.passengerDelayMinutes;
  costBreakdown.ferries = costs.ferry * metrics.ferries + costs.ferryMinute * metrics.ferryMinutes;
  costBreakdown.spilledPassengers = costs.spilledPassenger * metrics.spilled;
  for (const add of [addCancellations, addEndPositions, addFlying, addMovedSlots, addPassengers, addCrews])
    add(operation, assessment);
  metrics.cost = sum(Object.values(costBreakdown));
  return assessment;
}
