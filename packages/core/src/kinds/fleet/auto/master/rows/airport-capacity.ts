import { largest, range, sum } from "../../../../../common/lists.ts";
import type { Model, RouteLeg, Tail, Timeline } from "../../../model/index.ts";
import type { RowFamily } from "./family.ts";

/** The index that finds a segment by time has at most this many entries for each timeline, and about that many in all. */
const INDEX_SIZE = { each: 512, all: 500_000 };

/**
 * Each capacity window holds at most so many departures, or arrivals. A segment of time may lie in no window or in
 * several. An array of duals has spare cells for those, so that pricing a movement is always a single look-up.
 */
export class AirportCapacity implements RowFamily {
  readonly first: number;
  readonly targets: number[];
  readonly limited = true;
  readonly shortfallCosts: Float64Array;
  readonly sparse = true;
  /** For the segments of all timelines, end to end: where each ends, its cell among the duals, and its rows. */
  readonly segmentEnd: Int32Array;
  readonly segmentCell: Int32Array;
  readonly segmentRows: number[][] = [];
  private readonly overlaps: number[][] = [];
  private readonly index: Int32Array;
  private readonly indexSize: number;
  private readonly shift: number;
  private firstSpare = 0;

  constructor(model: Model, first: number) {
    const { windows, airports } = model;
    this.first = first;
    this.targets = windows.map(({ capacity }) => capacity);
    this.shortfallCosts = new Float64Array(windows.length);
    const lastCut = largest(windows, ({ to }) => to);
    this.indexSize = Math.min(INDEX_SIZE.each, Math.ceil(INDEX_SIZE.all / (2 * airports.length)));
    this.shift = Math.max(0, Math.ceil(Math.log2(lastCut / (this.indexSize - 1))));
    const timelines = range(airports.length).flatMap((airport) => [model.departures[airport], model.arrivals[airport]]);
    const segments = sum(timelines, ({ starts }) => starts.length);
    this.segmentEnd = new Int32Array(segments);
    this.segmentCell = new Int32Array(segments);
    this.index = new Int32Array(timelines.length * this.indexSize);
    for (const [number, timeline] of timelines.entries()) this.addTimeline(number, timeline);
  }

  private addTimeline(number: number, { starts, windows }: Timeline): void {
    let segment = this.segmentRows.length;
    for (const [local, members] of windows.entries()) {
      this.segmentEnd[segment + local] = starts[local + 1] ?? 2 ** 31 - 1;
      this.segmentRows.push(members.map((window) => this.first + window));
    }
    for (let entry = 0; entry < this.indexSize; entry++) {
      while (this.segmentEnd[segment] <= entry << this.shift) segment++;
      this.index[number * this.indexSize + entry] = segment;
    }
  }

  /** Numbers the spare cells from `firstSpare`, once all rows are known. @returns how many there are */
  numberCells(firstSpare: number): number {
    this.firstSpare = firstSpare;
    for (const [segment, rows] of this.segmentRows.entries())
      this.segmentCell[segment] = rows.length > 1 ? firstSpare + this.overlaps.push(rows) : (rows[0] ?? firstSpare);
    return 1 + this.overlaps.length;
  }

  has(row: number): boolean {
    return row >= this.first && row < this.first + this.targets.length;
  }

  use(_: Tail, legs: RouteLeg[], used: number[]): void {
    for (const { from, to, departure, arrival } of legs) {
      for (const row of this.segmentRows[this.departureSegment(from, departure)]) used.push(row);
      for (const row of this.segmentRows[this.arrivalSegment(to, arrival)]) used.push(row);
    }
  }

  private segment(timeline: number, time: number): number {
    let segment = this.index[timeline * this.indexSize + Math.min(this.indexSize - 1, time >> this.shift)];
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
      duals[this.firstSpare + 1 + overlap] = total;
    }
  }
}
