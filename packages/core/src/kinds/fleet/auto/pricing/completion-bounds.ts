import { flyingCost, NONE } from "../../model/index.ts";
import type { Problem } from "../problem.ts";
import type { TimeGrid } from "./time-grid.ts";
import type { Timetable } from "./timetable.ts";

/**
 * Completion bounds: for a group, a lower bound on the reduced cost of the rest of a route, from each airport and time of landing.
 * It is a backward pass over a time grid that rounds in the aircraft's favour and forgets what sets one aircraft apart.
 * At the duals that it was computed for it prunes without loss; at later duals it still tells which legs are promising.
 */
export class CompletionBounds {
  readonly grid: TimeGrid;
  /** By cell, then airport. Never falls as time goes on. */
  readonly costToGo: Float64Array;
  /** The same, if the next leg is a ferry. */
  readonly costToGoByFerry: Float64Array;
  /** By cell: the least of `costToGo` over the airports. */
  readonly leastCostToGo: Float64Array;
  /** By flight: the last departure at which it comes within the margin of an aircraft's best choice. */
  readonly promisingUntil: Int32Array;
  margin = 0;

  constructor(problem: Problem, grid: TimeGrid) {
    this.grid = grid;
    this.costToGo = new Float64Array((grid.size + 1) * grid.width);
    this.costToGoByFerry = new Float64Array(this.costToGo.length);
    this.leastCostToGo = new Float64Array(grid.size + 1);
    this.promisingUntil = new Int32Array(problem.network.model.flights.count);
  }

  /** The grid has read `duals`. Routes through other `airports` are ignored, so only all of them give a bound. */
  compute(problem: Problem, table: Timetable, duals: Float64Array, airports: Int32Array, margin: number): void {
    const { grid, costToGo, costToGoByFerry, leastCostToGo, promisingUntil } = this;
    const { step, origin, size, width, departureDual, arrivalDual } = grid;
    const { flight, from, to, minutes, turn, earliest, latest, delayCost, timeCost, rewarded } = table;
    this.margin = margin;
    const base = baseValues(problem, table, duals);
    this.closeGrid(problem, table, duals, airports, base);

    const entering = table.byLastLanding;
    const active = new Int32Array(table.count);
    const values = new Float64Array(table.count);
    for (let entry = 0; entry < table.count; entry++) promisingUntil[flight[entry]] = NONE;
    let entered = 0;
    let activeCount = 0;
    for (let cell = size - 1; cell >= 0; cell--) {
      const row = cell * width;
      const landing = origin + cell * step;
      costToGo.copyWithin(row, row + width, row + 2 * width);
      while (entered < table.count && latest[entering[entered]] - turn[entering[entered]] >= landing) {
        active[activeCount++] = entering[entered++];
      }
      for (let index = activeCount - 1; index >= 0; index--) {
        const entry = active[index];
        const first = Math.max(landing + turn[entry], earliest[entry]);
        const last = Math.min(landing + turn[entry] + step - 1, latest[entry]);
        if (last < first) {
          active[index] = active[--activeCount];
          continue;
        }
        const there = grid.cell(first + minutes[entry]) * width + to[entry];
        let value =
          base[entry] +
          delayCost[entry] * first +
          Math.min(
            departureDual[grid.cell(first) * width + from[entry]],
            departureDual[grid.cell(last) * width + from[entry]],
          ) +
          Math.min(arrivalDual[there], arrivalDual[grid.cell(last + minutes[entry]) * width + to[entry]]) +
          costToGo[there];
        if (rewarded) value += timeCost[entry]?.least(first, last) ?? 0;
        values[entry] = value;
        if (value < costToGo[row + from[entry]]) costToGo[row + from[entry]] = value;
      }
      let least = Infinity;
      for (let index = 0; index < airports.length; index++) {
        const here = row + airports[index];
        // Ferries that miss the margin need not be told apart, which ends the scan early.
        costToGoByFerry[here] = Math.min(costToGoByFerry[here + width], costToGo[here] + 1.01 * margin);
        this.tryFerries(problem, table, airports[index], cell);
        costToGo[here] = Math.min(costToGo[here], costToGoByFerry[here]);
        least = Math.min(least, costToGo[here]);
      }
      leastCostToGo[cell] = least;
      for (let index = 0; index < activeCount; index++) {
        const entry = active[index];
        if (promisingUntil[flight[entry]] === NONE && values[entry] <= costToGo[row + from[entry]] + margin) {
          promisingUntil[flight[entry]] = landing + turn[entry] + step - 1;
        }
      }
    }
  }

  /** Lowers `costToGoByFerry` by the ferries that an aircraft can take after landing in one cell. */
  private tryFerries(problem: Problem, { group, ferries }: Timetable, airport: number, landingCell: number): void {
    const { grid, costToGo, leastCostToGo } = this;
    const { step, width, departureDual, arrivalDual } = grid;
    const here = landingCell * width + airport;
    const first = grid.origin + landingCell * step + group.turn;
    const last = first + step - 1;
    if (first > problem.network.horizon || last < 0) return;
    const dual = Math.min(
      departureDual[grid.cell(first) * width + airport],
      departureDual[grid.cell(last) * width + airport],
    );
    const fixed = dual + problem.ferryCost;
    const longest = Math.min(group.maxLeg, problem.arriveBy - first);
    const { minutes, to, service } = group.ferries;
    let best = this.costToGoByFerry[here];
    for (let ferry = group.ferries.first[airport], end = group.ferries.first[airport + 1]; ferry < end; ferry++) {
      const cell = grid.cell(first + minutes[ferry]);
      if (fixed + ferries.leastFrom[ferry] + leastCostToGo[cell] >= best || minutes[ferry] > longest) break;
      const there = cell * width + to[ferry];
      let value = fixed + ferries.cost[ferry] + costToGo[there];
      if (service[ferry] !== NONE && value < best)
        value += first > problem.network.extrasUntil ? Infinity : (ferries.timeCost[ferry]?.least(first, last) ?? 0);
      if (value >= best) continue;
      best = Math.min(
        best,
        value + Math.min(arrivalDual[there], arrivalDual[grid.cell(last + minutes[ferry]) * width + to[ferry]]),
      );
    }
    this.costToGoByFerry[here] = best;
  }

  /** Beyond the grid an aircraft can at best fly, once each, the flights that still pay, and move to the best end. */
  private closeGrid(
    problem: Problem,
    table: Timetable,
    duals: Float64Array,
    airports: Int32Array,
    base: Float64Array,
  ): void {
    const { rows, horizon, extrasUntil, shortestCycle } = problem.network;
    const { grid, costToGo, costToGoByFerry } = this;
    const { group } = table;
    const end = grid.origin + grid.size * grid.step;
    const mayFerry = group.ferries.to.length > 0 && end + group.turn <= horizon;
    const ferry = mayFerry ? Math.max(0, table.ferries.least) : Infinity;
    let move = ferry;
    const extraFlights = end + group.turn > extrasUntil ? 0 : 1 + (extrasUntil - end) / shortestCycle;
    let gain = extraFlights * Math.min(0, table.ferries.least);
    for (let entry = 0; entry < table.count; entry++) {
      const departure = Math.max(table.earliest[entry], end + table.turn[entry]);
      if (departure > table.latest[entry]) continue;
      const value = base[entry] + table.delayCost[entry] * departure;
      gain += Math.min(0, value);
      move = Math.min(move, Math.max(0, value));
    }
    let bestEnd = 0;
    for (const airport of airports) bestEnd = Math.min(bestEnd, rows.ends.dualAt(duals, group.type, airport));
    const row = grid.size * grid.width;
    costToGo.fill(Infinity, row);
    for (const airport of airports) {
      costToGo[row + airport] = gain + Math.min(rows.ends.dualAt(duals, group.type, airport), bestEnd + move);
      costToGoByFerry[row + airport] = gain + bestEnd + ferry;
    }
    this.leastCostToGo[grid.size] = gain + bestEnd;
  }
}

/** By entry: the least reduced cost of the flight on any aircraft of the group, were it to leave at time 0. */
function baseValues(problem: Problem, table: Timetable, duals: Float64Array): Float64Array {
  const { model, groupOf } = problem.network;
  const { planned, passengers, expected, swapCost } = model.flights;
  const { group } = table;
  const { hourlyCost } = model.tails[group.aircraft[0]];
  const { cost } = problem.weights;
  const outside = (aircraft: number): boolean => aircraft !== NONE && groupOf[aircraft] !== group;
  return table.delayCost.map((delayCost, entry) => {
    const flight = table.flight[entry];
    if (outside(problem.owner[flight])) return Infinity;
    const spilled = cost * model.costs.spilledPassenger * Math.max(0, passengers[flight] - group.seats);
    const swap = outside(planned[flight]) ? cost * swapCost[flight] : 0;
    const flying = cost * flyingCost(model, hourlyCost, table.minutes[entry]) - table.bestReward(entry);
    return duals[flight] + spilled + swap + flying - delayCost * expected[flight];
  });
}
