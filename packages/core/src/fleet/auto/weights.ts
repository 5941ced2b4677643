import type { FleetModel } from "../model.ts";
import type { Weights } from "./problem.ts";

/** The penalty is this many times the largest weight, so that any plan is better than a state that is none. */
const PENALTY_FACTOR = 1e6;

const NOTHING: Weights = {
  delayMinute: 0,
  passengerDelayMinute: 0,
  cancellation: 0,
  cancelledPassenger: 0,
  swap: 0,
  ferry: 0,
  ferryMinute: 0,
  spilledPassenger: 0,
  missingAircraft: 0,
  change: 0,
  penalty: 0,
};

function withPenalty(weights: Partial<Weights>): Weights {
  return { ...NOTHING, ...weights, penalty: PENALTY_FACTOR * Math.max(1, ...Object.values(weights)) };
}

/** The scenario's costs, with `extra` added to break ties. */
export function costWeights({ costs }: FleetModel, extra: { delayMinute?: number; change?: number } = {}): Weights {
  return withPenalty({
    ...costs,
    delayMinute: costs.delayMinute + (extra.delayMinute ?? 0),
    change: extra.change ?? 0,
  });
}

export const DELAY_WEIGHTS = withPenalty({ delayMinute: 1 });

/** A state's value is then the number of its faults: a bound of 1 proves that there is no plan. */
export const FAULT_WEIGHTS: Weights = { ...NOTHING, penalty: 1 };
