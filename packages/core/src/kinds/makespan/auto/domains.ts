import { type Allocation, type Model, NONE } from "../model/index.ts";

/** An aircraft's flights that are still undecided, latest release first. */
export interface Undecided {
  count: number;
  flights: Int32Array;
  /** The most minutes that a flight and the undecided ones before it in this list may take. */
  rooms: Int32Array;
  /** How many of them the aircraft must take, and may. */
  least: number;
  most: number;
}

/** Which aircraft may still take which flight in a plan that meets a deadline. Changes can be undone. */
export class Domains {
  readonly model: Model;
  readonly deadline: number;
  /** By aircraft; true to the domains after `propagate`. */
  readonly undecided: Undecided[];
  /** By flight: how many aircraft may take it. With one, it is decided. */
  readonly sizes: Int32Array;
  private readonly open: Uint8Array;
  /** The pairs that were closed, in order. */
  private readonly trail: number[] = [];

  constructor(model: Model, deadline: number) {
    this.model = model;
    this.deadline = deadline;
    this.open = new Uint8Array(model.minutes.length);
    this.sizes = new Int32Array(model.flightCount);
    this.undecided = model.flightsOf.map((flights, aircraft) => {
      for (const flight of flights) {
        this.open[aircraft * model.flightCount + flight] = 1;
        this.sizes[flight]++;
      }
      const size = flights.length;
      return { count: 0, flights: new Int32Array(size), rooms: new Int32Array(size), least: 0, most: 0 };
    });
  }

  /** A point to `undo` to. It grows with each change. */
  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    for (const pair of this.trail.splice(mark)) {
      this.open[pair] = 1;
      this.sizes[pair % this.model.flightCount]++;
    }
  }

  isOpen(aircraft: number, flight: number): boolean {
    return this.open[aircraft * this.model.flightCount + flight] === 1;
  }

  forbid(aircraft: number, flight: number): void {
    const pair = aircraft * this.model.flightCount + flight;
    if (!this.open[pair]) return;
    this.open[pair] = 0;
    this.sizes[flight]--;
    this.trail.push(pair);
  }

  assign(aircraft: number, flight: number): void {
    for (let other = 0; other < this.model.aircraftCount; other++) if (other !== aircraft) this.forbid(other, flight);
  }

  /** Closes the pairs that the decided flights leave no room for, until none is left. @returns false on a dead end */
  propagate(): boolean {
    let mark: number;
    do {
      mark = this.mark;
      for (let aircraft = 0; aircraft < this.model.aircraftCount; aircraft++)
        if (!this.propagateAircraft(aircraft)) return false;
    } while (this.mark > mark);
    return !this.sizes.includes(0);
  }

  /** The decided flights' aircraft. */
  allocation(): Allocation {
    const { flightCount } = this.model;
    const allocation = new Int32Array(flightCount).fill(NONE);
    for (let pair = 0; pair < this.open.length; pair++) {
      const flight = pair % flightCount;
      if (this.open[pair] && this.sizes[flight] === 1) allocation[flight] = (pair - flight) / flightCount;
    }
    return allocation;
  }

  /**
   * An aircraft meets the deadline exactly if, for each of its flights, the work released from then on fits after it.
   */
  private propagateAircraft(aircraft: number): boolean {
    const { open, sizes, deadline } = this;
    const { flightCount, minutes, release, flightsOf, minFlights, maxFlights } = this.model;
    const row = aircraft * flightCount;
    const all = flightsOf[aircraft];
    let work = 0;
    let decided = 0;
    for (let rank = 0; rank < all.length; rank++) {
      if (!open[row + all[rank]] || sizes[all[rank]] > 1) continue;
      work += minutes[row + all[rank]];
      decided++;
    }
    const list = this.undecided[aircraft];
    list.least = Math.max(0, minFlights[aircraft] - decided);
    list.most = maxFlights[aircraft] - decided;
    let count = 0;
    // The least slack of the decided flights so far; `work` is that of the decided flights yet to come.
    let slack = deadline;
    for (let rank = 0; rank < all.length; rank++) {
      const flight = all[rank];
      const pair = row + flight;
      if (!open[pair]) continue;
      const room = Math.min(slack, deadline - release[pair] - work);
      if (sizes[flight] === 1) {
        if (room < 0) return false;
        slack = room;
        work -= minutes[pair];
      } else if (minutes[pair] > room || list.most === 0) {
        this.forbid(aircraft, flight);
      } else {
        list.flights[count] = flight;
        list.rooms[count++] = room;
      }
    }
    list.count = count;
    list.flights.subarray(0, count).reverse();
    list.rooms.subarray(0, count).reverse();
    if (count === list.least) for (let index = 0; index < count; index++) this.assign(aircraft, list.flights[index]);
    return list.most >= 0 && count >= list.least;
  }
}
