import { largest } from "../../../../common/lists.ts";
import { PRICING } from "../parameters.ts";
import type { Problem } from "../problem.ts";

/** Time in cells of equal length, with the least dual that a movement at each airport can meet in each cell. */
export class TimeGrid {
  readonly step: number;
  /** Cell 0 starts here, early enough for an aircraft that must leave at time 0 after the longest turn. */
  readonly origin: number;
  /** The number of cells. Tables have one row more, for all later times. */
  readonly size: number;
  readonly width: number;
  /** By cell, then airport. */
  readonly departureDual: Float64Array;
  readonly arrivalDual: Float64Array;
  private readonly perMinute: number;
  private readonly problem: Problem;

  /** No cell is so long that an aircraft could land twice in it. */
  constructor(problem: Problem, wantedStep: number) {
    const { model, longestTurn, shortestCycle, horizon, extrasUntil } = problem.network;
    this.problem = problem;
    this.step = Math.min(wantedStep, shortestCycle);
    this.perMinute = 1 / this.step;
    this.origin = -this.step * Math.ceil(longestTurn / this.step);
    this.width = model.airports.length;
    const { earliest, fastest } = model.flights;
    const lastLanding = largest(problem.latest.entries(), ([flight, latest]) => latest + fastest[flight]);
    const lastDue = largest(earliest);
    const delay = Math.min(PRICING.delayCovered, Math.max(lastDue, PRICING.cyclesCovered * shortestCycle));
    const covered = Math.min(lastLanding, lastDue + delay);
    const end = Math.min(horizon, Math.max(extrasUntil, covered));
    const wanted = Math.floor((end - this.origin) / this.step) + 1;
    this.size = Math.max(1, Math.min(wanted, Math.floor(PRICING.maxGridEntries / Math.max(1, this.width))));
    this.departureDual = new Float64Array((this.size + 1) * this.width);
    this.arrivalDual = new Float64Array((this.size + 1) * this.width);
  }

  /** `time` is not before the origin. */
  cell(time: number): number {
    // Multiplying is far quicker than dividing, and the half keeps rounding from moving a cell's first minute.
    const cell = (time - this.origin + 0.5) * this.perMinute;
    return cell < this.size ? cell | 0 : this.size;
  }

  readDuals(duals: Float64Array, airports: ArrayLike<number>): void {
    const { capacity } = this.problem.network.rows;
    capacity.sumOverlaps(duals);
    for (let index = 0; index < airports.length; index++) {
      const airport = airports[index];
      this.fill(this.departureDual, duals, airport, capacity.departureSegment(airport, 0));
      this.fill(this.arrivalDual, duals, airport, capacity.arrivalSegment(airport, 0));
    }
  }

  private fill(cells: Float64Array, duals: Float64Array, airport: number, firstSegment: number): void {
    const { segmentEnd, segmentCell } = this.problem.network.rows.capacity;
    const { step, size, width } = this;
    let segment = firstSegment;
    for (let cell = 0, end = this.origin + step; cell < size; cell++, end += step) {
      let least = duals[segmentCell[segment]];
      while (segmentEnd[segment] < end) least = Math.min(least, duals[segmentCell[++segment]]);
      if (segmentEnd[segment] === end) segment++;
      cells[cell * width + airport] = least;
    }
  }
}
