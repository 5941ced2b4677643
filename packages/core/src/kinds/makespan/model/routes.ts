import { type Allocation, type Model, NONE } from "./index.ts";

/** An allocation that keeps each aircraft's route and end, and tells quickly what a change would do to them. */
export class Routes {
  readonly allocation: Allocation;
  readonly counts: Int32Array;
  readonly ends: Int32Array;
  /** Aircraft's routes in release order, each from `aircraft * flightCount`. */
  readonly flights: Int32Array;
  /** By aircraft: the flight with which its last block without a wait begins, and that flight's release. */
  private readonly blockFirsts: Int32Array;
  private readonly blockReleases: Int32Array;
  private readonly model: Model;

  constructor(model: Model, allocation: Allocation) {
    this.model = model;
    this.allocation = new Int32Array(model.flightCount);
    this.counts = new Int32Array(model.aircraftCount);
    this.ends = new Int32Array(model.aircraftCount);
    this.flights = new Int32Array(model.minutes.length);
    this.blockFirsts = new Int32Array(model.aircraftCount);
    this.blockReleases = new Int32Array(model.aircraftCount);
    this.load(allocation);
  }

  load(allocation: Allocation): void {
    const { aircraftCount, flightCount, flightsOf } = this.model;
    this.allocation.set(allocation);
    for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
      const allowed = flightsOf[aircraft];
      let count = 0;
      for (let rank = 0; rank < allowed.length; rank++) {
        if (allocation[allowed[rank]] === aircraft) this.flights[aircraft * flightCount + count++] = allowed[rank];
      }
      this.counts[aircraft] = count;
      this.retime(aircraft);
    }
  }

  makespan(): number {
    let latest = 0;
    for (let aircraft = 0; aircraft < this.ends.length; aircraft++) latest = Math.max(latest, this.ends[aircraft]);
    return latest;
  }

  /** A view of an aircraft's route, good until it changes. */
  routeOf(aircraft: number): Int32Array {
    const row = aircraft * this.model.flightCount;
    return this.flights.subarray(row, row + this.counts[aircraft]);
  }

  /** At most `endAfter`, and mostly equal to it, in constant time. Either flight may be `NONE`. */
  leastEndAfter(aircraft: number, leaving: number, joining: number): number {
    if (leaving === this.blockFirsts[aircraft] && leaving !== NONE) return 0;
    const { flightCount, minutes, release } = this.model;
    const row = aircraft * flightCount;
    const blockRelease = this.blockReleases[aircraft];
    let end = this.ends[aircraft];
    if (leaving !== NONE && release[row + leaving] >= blockRelease) end -= minutes[row + leaving];
    if (joining !== NONE && release[row + joining] >= blockRelease) end += minutes[row + joining];
    return end;
  }

  /** When the aircraft would end without `leaving` and with `joining`. Either may be `NONE`. */
  endAfter(aircraft: number, leaving: number, joining: number): number {
    const { flights } = this;
    const { flightCount, minutes, release } = this.model;
    const row = aircraft * flightCount;
    const last = row + this.counts[aircraft];
    let end = 0;
    let place = row;
    if (joining !== NONE) {
      const joiningRelease = release[row + joining];
      for (; place < last && release[row + flights[place]] <= joiningRelease; place++) {
        const flight = flights[place];
        if (flight !== leaving) end = Math.max(end, release[row + flight]) + minutes[row + flight];
      }
      end = Math.max(end, joiningRelease) + minutes[row + joining];
    }
    for (; place < last; place++) {
      const flight = flights[place];
      if (flight !== leaving) end = Math.max(end, release[row + flight]) + minutes[row + flight];
    }
    return end;
  }

  /** Takes `leaving` off the aircraft and gives it `joining`. Either may be `NONE`. */
  change(aircraft: number, leaving: number, joining: number): void {
    const { flights, counts } = this;
    const { flightCount, release } = this.model;
    const row = aircraft * flightCount;
    if (leaving !== NONE) {
      const last = row + --counts[aircraft];
      let place = row;
      while (flights[place] !== leaving) place++;
      for (; place < last; place++) flights[place] = flights[place + 1];
    }
    if (joining !== NONE) {
      let place = row + counts[aircraft]++;
      for (; place > row && release[row + flights[place - 1]] > release[row + joining]; place--) {
        flights[place] = flights[place - 1];
      }
      flights[place] = joining;
      this.allocation[joining] = aircraft;
    }
    this.retime(aircraft);
  }

  private retime(aircraft: number): void {
    const { flightCount, minutes, release } = this.model;
    const row = aircraft * flightCount;
    let end = 0;
    let blockFirst = NONE;
    for (let place = row; place < row + this.counts[aircraft]; place++) {
      const flight = this.flights[place];
      if (release[row + flight] >= end) {
        blockFirst = flight;
        end = release[row + flight];
      }
      end += minutes[row + flight];
    }
    this.ends[aircraft] = end;
    this.blockFirsts[aircraft] = blockFirst;
    this.blockReleases[aircraft] = blockFirst === NONE ? 0 : release[row + blockFirst];
  }
}
