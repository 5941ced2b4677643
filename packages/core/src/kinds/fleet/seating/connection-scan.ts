import { type Model, NEVER, NONE } from "../model/index.ts";
import { type Itinerary, lastArrivalBelow, latenessCost, type Passengers } from "../model/people.ts";
import { AT_ORIGIN, legCost, readyAt } from "./leg-terms.ts";
import type { Departure, Timetable } from "./timetable.ts";

/** A way to the destination, and its cost for each passenger. */
export interface Journey {
  keys: readonly number[];
  cabins: readonly number[];
  cost: number;
}

/** Of journeys that cost the same, this favours the one with the fewest legs, in the cabin booked, on the flights booked. */
const PREFERENCE = 1e-7;

/** Passengers at an airport. */
interface Label {
  landed: number;
  cost: number;
  /** The last leg's position among those booked, NONE, or AT_ORIGIN. */
  place: number;
  /** Whether every leg so far is as booked. */
  asBooked: boolean;
  leg: Departure | undefined;
  cabin: number;
  parent: Label | undefined;
  /** The next label at the same airport. */
  next: Label | undefined;
}

/** Finds an itinerary's cheapest journey on a timetable, by the connection scan algorithm (Dibbelt and others, 2013). */
export class ConnectionScan {
  /** A measure of the time spent: about one unit for each departure boarded. */
  work = 0;
  private readonly model: Model;
  private readonly passengers: Passengers;
  private readonly timetable: Timetable;
  /** By airport: its labels. */
  private readonly labels: (Label | undefined)[];
  /** The airports that have any. */
  private readonly reached: number[] = [];
  /** By airport: the first landing and the least cost among them, which rule out most departures at a glance. */
  private readonly firstLanded: Float64Array;
  private readonly leastCost: Float64Array;
  /** By airport: the landing and the cost of its cheapest label that is not on a booked leg. */
  private readonly rivalLanded: Float64Array;
  private readonly rivalCost: Float64Array;
  /** By airport: the fewest minutes that any leg to it takes. */
  private readonly lastLeg: Int32Array;
  /** The cheapest label at the destination, and the cost that a journey must now stay below. */
  private best: Label | undefined;
  private limit = 0;

  constructor(model: Model, passengers: Passengers, timetable: Timetable) {
    this.model = model;
    this.passengers = passengers;
    this.timetable = timetable;
    this.labels = model.airports.map(() => undefined);
    this.firstLanded = new Float64Array(model.airports.length).fill(Infinity);
    this.leastCost = new Float64Array(model.airports.length).fill(Infinity);
    this.rivalLanded = new Float64Array(model.airports.length).fill(Infinity);
    this.rivalCost = new Float64Array(model.airports.length).fill(Infinity);
    this.lastLeg = new Int32Array(model.airports.length).fill(NEVER);
    for (const [service, to] of model.services.to.entries())
      this.lastLeg[to] = Math.min(this.lastLeg[to], model.services.minutes[service]);
  }

  /** What each passenger costs on these legs, whatever their seats; Infinity if they are no journey. */
  costOf(itinerary: Itinerary, keys: readonly number[], cabins: readonly number[]): number {
    if (keys.length === 0) return itinerary.strandedCost;
    let airport = itinerary.origin;
    let landed = 0;
    let lastPlace = AT_ORIGIN;
    let asBooked = keys.length === itinerary.booked.length;
    let cost = 0;
    for (let index = 0; index < keys.length; index++) {
      const leg = this.timetable.at(keys[index]);
      if (!leg?.runs || leg.from !== airport || !(cabins[index] < leg.seats.length)) return Infinity;
      const place = itinerary.booked.indexOf(leg.key);
      if (leg.departure < readyAt(this.passengers, itinerary, airport, landed, lastPlace, place)) return Infinity;
      cost += legCost(this.model, itinerary, leg.service, place, cabins[index]);
      asBooked &&= place === index;
      airport = leg.to;
      landed = leg.arrival;
      lastPlace = place;
    }
    if (airport !== itinerary.destination) return Infinity;
    return cost + latenessCost(itinerary, landed) + (asBooked ? 0 : this.model.costs.rebookedPassenger);
  }

  /**
   * The cheapest journey that has a free seat on each leg, if one costs less than `limit`.
   * @param bumping whether a full cabin will do too, at its `bumpCost`. The journey's `cost` leaves that out
   */
  cheapest(itinerary: Itinerary, limit: number, bumping = false): Journey | undefined {
    const { labels, reached, firstLanded, leastCost, rivalLanded, rivalCost } = this;
    const { timetable } = this;
    const { departures, origins } = timetable;
    const { booked, origin, destination } = itinerary;
    const lastLeg = this.lastLeg[destination];
    for (let airport = reached.pop(); airport !== undefined; airport = reached.pop()) {
      labels[airport] = undefined;
      firstLanded[airport] = leastCost[airport] = rivalLanded[airport] = rivalCost[airport] = Infinity;
    }
    this.keep(origin, {
      landed: 0,
      cost: 0,
      place: AT_ORIGIN,
      asBooked: true,
      leg: undefined,
      cabin: 0,
      parent: undefined,
      next: undefined,
    });
    this.best = undefined;
    this.limit = limit;
    let deadline = lastArrivalBelow(itinerary, limit);
    const first = timetable.firstFrom(Math.min(itinerary.ready, itinerary.readyAsBooked));
    let end = timetable.firstFrom(deadline - lastLeg + 1);
    let index = first;
    for (; index < end; index++) {
      const landed = firstLanded[origins[index]];
      if (landed === Infinity) continue;
      const leg = departures[index];
      if (leg.departure < landed) continue;
      if (leg.arrival + (leg.to === destination ? 0 : lastLeg) > deadline) continue;
      const dominated = rivalLanded[leg.to] <= leg.arrival && rivalCost[leg.to] <= leastCost[leg.from] + 3 * PREFERENCE;
      if (dominated && !booked.includes(leg.key)) continue;
      if (!this.board(itinerary, leg, bumping)) continue;
      deadline = lastArrivalBelow(itinerary, this.limit);
      end = timetable.firstFrom(deadline - lastLeg + 1);
    }
    this.work += (index - first) / 10 + 5;
    return this.best && this.journeyTo(itinerary, this.best);
  }

  /** Extends the labels at a leg's airport by it. @returns whether that gave a better journey */
  private board(itinerary: Itinerary, leg: Departure, bumping: boolean): boolean {
    const { model } = this;
    const { booked, destination } = itinerary;
    const fee = model.costs.rebookedPassenger;
    const place = booked.indexOf(leg.key);
    this.work += 1;
    // The label that stays on the booked journey by this leg, and the cheapest of those that do not.
    let staying: Label | undefined;
    let leaving: Label | undefined;
    let leavingCost = Infinity;
    for (let label = this.labels[leg.from]; label; label = label.next) {
      if (leg.departure < readyAt(this.passengers, itinerary, leg.from, label.landed, label.place, place)) continue;
      const cost = label.asBooked ? label.cost + fee : label.cost;
      if (label.asBooked && place === Math.max(NONE, label.place) + 1) staying = label;
      else if (cost < leavingCost) {
        leaving = label;
        leavingCost = cost;
      }
    }
    if (!staying && !leaving) return false;
    let cabin = NONE;
    let seatCost = Infinity;
    for (let other = 0; other < leg.seats.length; other++) {
      const full = leg.taken[other] >= leg.seats[other];
      if (full && (!bumping || leg.seats[other] === 0)) continue;
      const dislike =
        (other === itinerary.cabins[Math.max(0, place)] ? 1 : 2) + (place === NONE ? 2 : 0) + (full ? 8 : 0);
      const cost =
        legCost(model, itinerary, leg.service, place, other) + (full ? leg.bumpCost[other] : 0) + dislike * PREFERENCE;
      if (cost >= seatCost) continue;
      seatCost = cost;
      cabin = other;
    }
    const before = this.best;
    const lateness = latenessCost(itinerary, leg.arrival);
    for (let turn = 0; turn < 2; turn++) {
      const asBooked = turn === 0;
      const parent = asBooked ? staying : leaving;
      if (!parent) continue;
      const cost = (asBooked ? parent.cost : leavingCost) + seatCost;
      if (cost + lateness >= this.limit || (place === NONE && this.isDominated(leg, cost))) continue;
      const label = { landed: leg.arrival, cost, place, asBooked, leg, cabin, parent, next: this.labels[leg.to] };
      const whole = cost + lateness + (asBooked && place < booked.length - 1 ? fee : 0);
      if (leg.to === destination && whole < this.limit) {
        this.limit = whole;
        this.best = label;
      }
      if (leg.to !== destination || asBooked) this.keep(leg.to, label);
    }
    return this.best !== before;
  }

  private keep(airport: number, label: Label): void {
    const { landed, cost } = label;
    if (!this.labels[airport]) this.reached.push(airport);
    this.labels[airport] = label;
    this.firstLanded[airport] = Math.min(this.firstLanded[airport], landed);
    this.leastCost[airport] = Math.min(this.leastCost[airport], cost);
    if (label.place !== NONE || cost > this.rivalCost[airport]) return;
    this.rivalLanded[airport] = landed;
    this.rivalCost[airport] = cost;
  }

  /** A label on a booked leg dominates none, since its next connection may need longer. */
  private isDominated({ to, arrival }: Departure, cost: number): boolean {
    for (let label = this.labels[to]; label; label = label.next)
      if (label.place === NONE && label.landed <= arrival && label.cost <= cost) return true;
    return false;
  }

  private journeyTo(itinerary: Itinerary, end: Label): Journey {
    const keys: number[] = [];
    const cabins: number[] = [];
    for (let label: Label | undefined = end; label?.leg; label = label.parent) {
      keys.unshift(label.leg.key);
      cabins.unshift(label.cabin);
    }
    return { keys, cabins, cost: this.costOf(itinerary, keys, cabins) };
  }
}
