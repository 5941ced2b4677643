import { largest, range, sum } from "../../../../../common/lists.ts";
import type { Model, Timeline } from "../../../model/index.ts";

/** Each timeline has at most this many entries in the index that finds a segment by time. */
const INDEX_SIZE = 512;

/**
 * What ties the aircraft together, numbered as the rows of one linear program: the flights, the airport windows,
 * then the end positions. An array of duals has one cell for each row, and after them cells for the segments of time
 * that lie in no window or in several, so that a movement's dual is always a single look-up.
 */
export class Rows {
  readonly firstWindow: number;
  readonly firstEnd: number;
  readonly count: number;
  /** The length of an array of duals. */
  readonly cells: number;
  /** How often each row may be used (flights, windows) or should be (end positions). */
  readonly target: Float64Array;
  /** By type, then airport: the rows that an aircraft serves by ending there. */
  readonly endRows: number[][][];
  /** For the segments of all timelines, end to end: where each ends, its cell among the duals, and its rows. */
  readonly segmentEnd: Int32Array;
  readonly segmentCell: Int32Array;
  readonly segmentRows: number[][] = [];
  private readonly overlaps: number[][] = [];
  private readonly index: Int32Array;
  private readonly shift: number;

  constructor(model: Model) {
    const { flights, windows, endPositions, airports } = model;
    this.firstWindow = flights.count;
    this.firstEnd = this.firstWindow + windows.length;
    this.count = this.firstEnd + endPositions.length;
    this.target = Float64Array.from([
      ...flights.ids.map(() => 1),
      ...windows.map(({ capacity }) => capacity),
      ...endPositions.map(({ count }) => count),
    ]);
    this.endRows = model.types.map(() => airports.map(() => []));
    for (const [index, { type, airport }] of endPositions.entries()) {
      this.endRows[type][airport].push(this.firstEnd + index);
    }

    const lastCut = largest(windows, ({ to }) => to);
    this.shift = Math.max(0, Math.ceil(Math.log2(lastCut / (INDEX_SIZE - 1))));
    const timelines = range(airports.length).flatMap((airport) => [model.departures[airport], model.arrivals[airport]]);
    const segments = sum(timelines, ({ starts }) => starts.length);
    this.segmentEnd = new Int32Array(segments);
    this.segmentCell = new Int32Array(segments);
    this.index = new Int32Array(timelines.length * INDEX_SIZE);
    for (const [number, timeline] of timelines.entries()) this.addTimeline(number, timeline);
    this.cells = this.count + 1 + this.overlaps.length;
  }

  private addTimeline(number: number, { starts, windows }: Timeline): void {
    let segment = this.segmentRows.length;
    for (const [local, members] of windows.entries()) {
      const rows = members.map((window) => this.firstWindow + window);
      this.segmentEnd[segment + local] = starts[local + 1] ?? 2 ** 31 - 1;
      this.segmentCell[segment + local] =
        rows.length > 1 ? this.count + this.overlaps.push(rows) : (rows[0] ?? this.count);
      this.segmentRows.push(rows);
    }
    for (let entry = 0; entry < INDEX_SIZE; entry++) {
      while (this.segmentEnd[segment] <= entry << this.shift) segment++;
      this.index[number * INDEX_SIZE + entry] = segment;
    }
  }

  private segment(timeline: number, time: number): number {
    let segment = this.index[timeline * INDEX_SIZE + Math.min(INDEX_SIZE - 1, time >> this.shift)];
    while (this.segmentEnd[segment] <= time) segment++;
    return segment;
  }

  /** `time` is never negative, here and for arrivals. */
  departureSegment(airport: number, time: number): number {
    return this.segment(2 * airport, time);
  }

  arrivalSegment(airport: number, time: number): number {
    return this.segment(2 * airport + 1, time);
  }

  /** Brings the cells of segments that lie in several windows up to date with the rows' duals. */
  sumOverlaps(duals: Float64Array): void {
    for (let overlap = 0; overlap < this.overlaps.length; overlap++) {
      let total = 0;
      for (const row of this.overlaps[overlap]) total += duals[row];
      duals[this.count + 1 + overlap] = total;
    }
  }

  /** The dual of ending at `airport`; never positive. */
  endDual(duals: Float64Array, type: number, airport: number): number {
    const rows = this.endRows[type][airport];
    let total = 0;
    for (let index = 0; index < rows.length; index++) total += duals[rows[index]];
    return total;
  }
}
