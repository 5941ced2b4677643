import { largest, sum } from "../../../../common/lists.ts";
import type { Costs } from "../../schema.ts";
import type { Network } from "../network.ts";

/** What a problem minimises. Every objective is reached through problems with suitable weights and caps. */
export interface Weights extends Costs {
  /** For each flight that does not keep the aircraft, or the cancellation, that it has in the problem's reference. */
  change: number;
}

export const DELAY_WEIGHTS: Weights = {
  delayMinute: 1,
  passengerDelayMinute: 0,
  cancellation: 0,
  cancelledPassenger: 0,
  swap: 0,
  ferry: 0,
  ferryMinute: 0,
  spilledPassenger: 0,
  missingAircraft: 0,
  strandedPassenger: 0,
  rebookedPassenger: 0,
  cabinChange: 0,
  reliefCrew: 0,
  misplacedCrew: 0,
  maintenanceDelayMinute: 0,
  change: 0,
};

/** More than the value of any plan within the horizon: every flight at its worst, and every aircraft ferrying throughout. */
export function valueCeiling({ model, horizon, groups, shortestCycle }: Network, weights: Weights): number {
  const { flights, endPositions } = model;
  const flown = sum(flights.passengers.entries(), ([flight, aboard]) => {
    const delay = Math.max(0, Math.min(horizon, flights.latest[flight]) - flights.expected[flight]);
    const perPassenger = weights.passengerDelayMinute * delay + weights.spilledPassenger + weights.cancelledPassenger;
    return weights.delayMinute * delay + weights.swap + weights.change + weights.cancellation + perPassenger * aboard;
  });
  const ferried = sum(groups, ({ aircraft, ferries }) => {
    const longest = largest(ferries.minutes);
    const span = Math.max(0, horizon) + longest;
    return longest === 0
      ? 0
      : aircraft.length * (weights.ferry * (1 + span / shortestCycle) + weights.ferryMinute * span);
  });
  return Math.ceil(2 * (flown + ferried + weights.missingAircraft * sum(endPositions, ({ count }) => count))) + 10;
}
