// A_P of Mezentsev and Estraykh (2018): dynamic programming that assigns one flight a step, in release order, and
// sifts out all but the J^k shortest partial schedules.
import { BeamWidth } from "../../common/beam.ts";
import { range } from "../../common/lists.ts";
import type { SearchContext } from "../../kind.ts";
import { type Allocation, type Model, NONE, releaseOrder } from "../model.ts";
import { indexesOfLeast } from "./select.ts";

/** Limits on memory: the candidates of one step, and the survivors of all steps. */
const MAX_CANDIDATES = 4e6;
const MAX_SURVIVORS = 4e7;

/** The partial schedules of one step. `ends` and `counts` are indexed `schedule * aircraftCount + aircraft`. */
interface Layer {
  size: number;
  ends: Int32Array;
  counts: Int32Array;
}

/** The schedules that A_P ends with, shortest first. */
export interface Beam {
  size: number;
  allocation(rank: number): Allocation;
}

/**
 * The length of each partial schedule with `flight` added on each aircraft, by (10)-(12); Infinity where that breaks
 * a limit. The paper leaves ties open: here a fraction breaks them by the sum of the aircraft's ends.
 */
function lengthsWith(model: Model, { size, ends, counts }: Layer, flight: number, flightsLeft: number): Float64Array {
  const { aircraftCount, flightCount, minutes, release, minFlights, maxFlights } = model;
  const lengths = new Float64Array(size * aircraftCount);
  for (let first = 0; first < lengths.length; first += aircraftCount) {
    let length = 0;
    let total = 0;
    let owed = 0;
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      length = Math.max(length, ends[first + aircraft]);
      total += ends[first + aircraft];
      owed += Math.max(0, minFlights[aircraft] - counts[first + aircraft]);
    }
    const limits = owed > flightsLeft ? minFlights : maxFlights;
    for (let aircraft = 0, pair = flight; aircraft < aircraftCount; aircraft++, pair += flightCount) {
      const cell = first + aircraft;
      const end = Math.max(ends[cell], release[pair]) + minutes[pair];
      const longest = Math.max(length, end);
      const allowed = minutes[pair] !== NONE && counts[cell] < limits[aircraft];
      lengths[cell] = allowed ? longest + (total + end - ends[cell]) / (2 * aircraftCount * longest + 1) : Infinity;
    }
  }
  return lengths;
}

function extend(model: Model, layer: Layer, flight: number, survivors: Int32Array): Layer {
  const { aircraftCount, flightCount, minutes, release } = model;
  const ends = new Int32Array(survivors.length * aircraftCount);
  const counts = new Int32Array(ends.length);
  for (let schedule = 0, first = 0; schedule < survivors.length; schedule++, first += aircraftCount) {
    const taker = survivors[schedule] % aircraftCount;
    const parent = survivors[schedule] - taker;
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      ends[first + aircraft] = layer.ends[parent + aircraft];
      counts[first + aircraft] = layer.counts[parent + aircraft];
    }
    const pair = taker * flightCount + flight;
    ends[first + taker] = Math.max(ends[first + taker], release[pair]) + minutes[pair];
    counts[first + taker]++;
  }
  return { size: survivors.length, ends, counts };
}

/** Runs A_P in `share` of the budget. The beam is empty if every partial schedule ran into a flight-count limit. */
export function runBeam(
  model: Model,
  context: Pick<SearchContext<unknown>, "budget" | "settings" | "warn">,
  share: number,
): Beam {
  const { aircraftCount, flightCount } = model;
  const widest = Math.min(MAX_CANDIDATES / aircraftCount, MAX_SURVIVORS / flightCount);
  const shape = { aircraft: aircraftCount, k: context.settings.k, steps: flightCount, widest, share };
  const width = new BeamWidth(context.budget, shape);
  const order = releaseOrder(model);
  const history: Int32Array[] = [];
  let layer: Layer = { size: 1, ends: new Int32Array(aircraftCount), counts: new Int32Array(aircraftCount) };
  let finalLength = (_: number): number => 0;
  for (const [step, flight] of order.entries()) {
    const kept = width.next(layer.size);
    const lengths = lengthsWith(model, layer, flight, flightCount - step - 1);
    const { indexes: survivors, leftOut } = indexesOfLeast(lengths, kept);
    if (leftOut) width.sifted(kept);
    layer = extend(model, layer, flight, survivors);
    history.push(survivors);
    finalLength = (schedule) => lengths[survivors[schedule]];
  }
  const warning = width.warning();
  if (warning) context.warn(warning);
  const ranked = range(layer.size).sort((a, b) => finalLength(a) - finalLength(b));
  return {
    size: ranked.length,
    allocation(rank) {
      const allocation = new Int32Array(flightCount);
      for (let step = flightCount - 1, schedule = ranked[rank]; step >= 0; step--) {
        allocation[order[step]] = history[step][schedule] % aircraftCount;
        schedule = Math.floor(history[step][schedule] / aircraftCount);
      }
      return allocation;
    },
  };
}
