import { largest, sum } from "../../../../common/lists.ts";
import { flyingCost } from "../../model/index.ts";
import type { Network } from "../network.ts";

/** What a problem minimises. Every objective is reached through problems with suitable weights and caps. */
export interface Weights {
  /** Whether the scenario's costs count. */
  cost: 0 | 1;
  /** For each minute of added delay, beyond its cost. */
  delayMinute: number;
  /** For each flight that does not keep the aircraft, or the cancellation, that it has in the problem's reference. */
  change: number;
}

export const COST_WEIGHTS: Weights = { cost: 1, delayMinute: 0, change: 0 };
/** Every plan has the value 0, so any bound above that proves that there is none. */
export const NO_WEIGHTS: Weights = { cost: 0, delayMinute: 0, change: 0 };
export const DELAY_WEIGHTS: Weights = { cost: 0, delayMinute: 1, change: 0 };

/** More than the value of any plan within the horizon: every flight, passenger and crew at its worst, and every aircraft ferrying throughout. */
export function valueCeiling({ model, horizon, groups, shortestCycle }: Network, weights: Weights): number {
  const { flights, endPositions, tails, costs, passengers, crews } = model;
  const hourlyCost = largest(tails, (tail) => tail.hourlyCost);
  const flown = sum(flights.passengers.entries(), ([flight, aboard]) => {
    const delay = Math.max(0, Math.min(horizon, flights.latest[flight]) - flights.expected[flight]);
    const flying =
      hourlyCost &&
      flyingCost(
        model,
        hourlyCost,
        largest(flights.minutesByType, (minutes) => minutes[flight]),
      );
    const own = flights.delayCost[flight] * delay + flights.swapCost[flight] + flights.cancelCost[flight];
    return (
      weights.cost * (own + costs.spilledPassenger * aboard + flying) + weights.delayMinute * delay + weights.change
    );
  });
  const ferried = sum(groups, ({ aircraft, ferries }) => {
    const longest = largest(ferries.minutes);
    const span = Math.max(0, horizon) + longest;
    const each = costs.ferry + flyingCost(model, hourlyCost, longest) + (crews ? costs.reliefCrew : 0);
    return longest === 0 ? 0 : aircraft.length * (each * (1 + span / shortestCycle) + costs.ferryMinute * span);
  });
  const others =
    sum(endPositions, ({ count, cost }) => count * cost) +
    costs.maintenanceDelayMinute *
      sum(tails, ({ outages }) => sum(outages, (slot) => slot.latestFrom - slot.listedFrom)) +
    (passengers
      ? passengers.fixedCost + sum(passengers.itineraries, (trip) => trip.passengers * trip.strandedCost)
      : 0) +
    sum(crews?.duties ?? [], (duty) => duty.flights.length * costs.reliefCrew + costs.misplacedCrew);
  const most = flown + weights.cost * (ferried + others);
  return most === 0 ? 1 : Math.ceil(2 * most) + 10;
}
