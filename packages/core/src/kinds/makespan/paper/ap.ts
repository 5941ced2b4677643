// A_P of Mezentsev and Estraykh (2018): dynamic programming that assigns one flight a step, in release order, and
// keeps only the J^k shortest partial schedules.
import { BeamWidth } from "../../../common/beam.ts";
import { range, sum } from "../../../common/lists.ts";
import type { SearchContext } from "../../kind.ts";
import { type Allocation, type Model, NONE, releaseOrder } from "../model/index.ts";
import { TopK } from "./top-k.ts";

/** Limits on memory: the aircraft's ends in one step, and the survivors of all steps. */
const MAX_ENDS = 4e6;
const MAX_SURVIVORS = 4e7;

/** The partial schedules of one step. `ends` and `counts` are indexed `schedule * aircraftCount + aircraft`. */
interface Layer {
  size: number;
  ends: Int32Array;
  counts: Int32Array;
  /** By schedule: the latest of its ends, their sum, and the flights that its aircraft lack to their minFlights. */
  latest: Int32Array;
  totals: Float64Array;
  belowMinimum: Int32Array;
}

/** The schedules that A_P ends with, shortest first. */
export interface Beam {
  size: number;
  allocation(rank: number): Allocation;
}

function emptyLayer(size: number, { aircraftCount }: Model): Layer {
  return {
    size,
    ends: new Int32Array(size * aircraftCount),
    counts: new Int32Array(size * aircraftCount),
    latest: new Int32Array(size),
    totals: new Float64Array(size),
    belowMinimum: new Int32Array(size),
  };
}

/**
 * Offers each partial schedule with `flight` added on each aircraft that the limits allow, at its length by (10)-(12).
 * The paper leaves ties open: here a fraction breaks them by the sum of the aircraft's ends.
 */
function branch(model: Model, layer: Layer, flight: number, flightsLeft: number, best: TopK): void {
  const { aircraftCount, flightCount, minutes, release, minFlights, maxFlights } = model;
  const { size, ends, counts, latest, totals, belowMinimum } = layer;
  for (let aircraft = 0, pair = flight; aircraft < aircraftCount; aircraft++, pair += flightCount) {
    if (minutes[pair] === NONE) continue;
    for (let schedule = 0, cell = aircraft; schedule < size; schedule++, cell += aircraftCount) {
      const end = Math.max(ends[cell], release[pair]) + minutes[pair];
      const length = Math.max(latest[schedule], end);
      if (length >= best.limit) continue;
      if (counts[cell] >= (belowMinimum[schedule] > flightsLeft ? minFlights : maxFlights)[aircraft]) continue;
      best.offer(cell, length + (totals[schedule] + end - ends[cell]) / (2 * aircraftCount * length + 1));
    }
  }
}

/** The next layer, written over `spare` if that is large enough: touching fresh memory costs as much as the step. */
function extend(model: Model, layer: Layer, flight: number, survivors: Int32Array, spare: Layer): Layer {
  const { aircraftCount, flightCount, minutes, release, minFlights } = model;
  const next = spare.latest.length < survivors.length ? emptyLayer(survivors.length, model) : spare;
  next.size = survivors.length;
  const { ends, counts } = next;
  const { ends: parentEnds, counts: parentCounts } = layer;
  for (let schedule = 0, first = 0; schedule < survivors.length; schedule++, first += aircraftCount) {
    const cell = survivors[schedule];
    const parent = (cell / aircraftCount) | 0;
    const receiver = cell - parent * aircraftCount;
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      ends[first + aircraft] = parentEnds[cell - receiver + aircraft];
      counts[first + aircraft] = parentCounts[cell - receiver + aircraft];
    }
    const pair = receiver * flightCount + flight;
    const end = Math.max(parentEnds[cell], release[pair]) + minutes[pair];
    ends[first + receiver] = end;
    counts[first + receiver]++;
    next.latest[schedule] = Math.max(layer.latest[parent], end);
    next.totals[schedule] = layer.totals[parent] + end - parentEnds[cell];
    next.belowMinimum[schedule] = layer.belowMinimum[parent] - (parentCounts[cell] < minFlights[receiver] ? 1 : 0);
  }
  return next;
}

/** Runs A_P in `share` of the budget. The beam is empty if every partial schedule ran into a flight-count limit. */
export function runBeam(
  model: Model,
  context: Pick<SearchContext<unknown>, "budget" | "settings" | "warn">,
  share: number,
): Beam {
  const { aircraftCount, flightCount } = model;
  const widest = Math.min(MAX_ENDS / aircraftCount, MAX_SURVIVORS / flightCount);
  const shape = { aircraft: aircraftCount, k: context.settings.k, steps: flightCount, widest, share };
  const width = new BeamWidth(context.budget, shape);
  const order = releaseOrder(model);
  const history: Int32Array[] = [];
  let layer = emptyLayer(1, model);
  let spare = emptyLayer(1, model);
  const best = new TopK();
  layer.belowMinimum[0] = sum(model.minFlights);
  let lengths: Float64Array = new Float64Array(1);
  for (const [step, flight] of order.entries()) {
    const kept = width.next(layer.size);
    best.reset(Math.min(kept, layer.size * aircraftCount));
    branch(model, layer, flight, flightCount - step - 1, best);
    const selected = best.finish();
    if (selected.leftOut) width.truncated(kept);
    [layer, spare] = [extend(model, layer, flight, selected.candidates, spare), layer];
    history.push(selected.candidates);
    lengths = selected.lengths;
  }
  const warning = width.warning();
  if (warning) context.warn(warning);
  const ranked = range(layer.size).sort((a, b) => lengths[a] - lengths[b]);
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
