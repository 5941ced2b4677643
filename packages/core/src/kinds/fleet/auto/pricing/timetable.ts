import { turnBefore } from "../../model/index.ts";
import type { Group } from "../network.ts";
import type { Problem } from "../problem.ts";

/** The flights that are open to a group, as entries in the order in which an aircraft must land to fly them on time. */
export class Timetable {
  readonly group: Group;
  readonly count: number;
  readonly flight: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly minutes: Int32Array;
  readonly turn: Int32Array;
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  readonly delayCost: Float64Array;
  /** By airport: how many entries leave from the airports before it. */
  readonly offsets: Int32Array;

  /** A flight with an infinite dual is residual out. */
  constructor(problem: Problem, group: Group, duals: Float64Array) {
    const { flights, airports } = problem.network.model;
    const minutes = flights.minutesByType[group.type];
    const turn = (flight: number): number => turnBefore(flights, flight, group.turn);
    const latest = (flight: number): number => Math.min(problem.latest[flight], problem.arriveBy - minutes[flight]);
    const open = group.flights
      .filter((flight) => duals[flight] < Infinity && problem.earliest[flight] <= latest(flight))
      .sort((a, b) => problem.earliest[a] - turn(a) - (problem.earliest[b] - turn(b)));
    this.group = group;
    this.count = open.length;
    this.flight = new Int32Array(open);
    this.from = this.flight.map((flight) => flights.from[flight]);
    this.to = this.flight.map((flight) => flights.to[flight]);
    this.minutes = this.flight.map((flight) => minutes[flight]);
    this.turn = this.flight.map(turn);
    this.earliest = this.flight.map((flight) => problem.earliest[flight]);
    this.latest = this.flight.map(latest);
    this.delayCost = new Float64Array(open.map((flight) => problem.delayCost[flight]));
    this.offsets = new Int32Array(airports.length + 1);
    for (const airport of this.from) this.offsets[airport + 1]++;
    for (let airport = 0; airport < airports.length; airport++) this.offsets[airport + 1] += this.offsets[airport];
  }
}
