import FlatQueue from "flatqueue";
import { NONE } from "../../model/index.ts";
import { type Itinerary, latenessCost, type Passengers } from "../../model/people.ts";
import { AT_ORIGIN, legCost, readyAt } from "../../seating/leg-terms.ts";
import type { Use } from "../master/links/family.ts";
import type { Links } from "../master/links/index.ts";
import type { Problem } from "../problem.ts";
import { dualOf, type Found, nextArrival, plainUse, seatDual, timingDual, type Windows } from "./link-duals.ts";

/** An itinerary's passengers at an airport. Costs are for all of them. */
interface Label {
  airport: number;
  /** The last leg, and what is assumed of it. */
  service: number;
  departure: number;
  arrival: number;
  cabin: number;
  /** That leg's position among those booked, NONE, or AT_ORIGIN. */
  place: number;
  /** Whether every leg so far is as booked. */
  asBooked: boolean;
  paysLateness: boolean;
  value: number;
  reducedCost: number;
  parent: Label | undefined;
}

/**
 * Finds the journey of least reduced cost for one itinerary, by setting labels in order of arrival. It may assume any
 * time within a service's window, and pays the duals of the linking rows for what it assumes.
 */
export class JourneySearch {
  work = 0;
  private readonly problem: Problem;
  private readonly passengers: Passengers;
  private readonly links: Links;
  private readonly queue = new FlatQueue<Label>();
  /** By airport: the least reduced cost of a label that has left the queue, and that is not on a booked leg. */
  private readonly cheapest: Float64Array;
  private block = 0;
  private itinerary!: Itinerary;
  private windows!: Windows;
  /** By airport: the least minutes from a landing there to the landing at the destination. */
  private minutesToGo!: Float64Array;
  private best: Label | undefined;
  private cutoff = 0;

  constructor(problem: Problem, passengers: Passengers, links: Links) {
    this.problem = problem;
    this.passengers = passengers;
    this.links = links;
    this.cheapest = new Float64Array(problem.network.model.airports.length);
  }

  run(block: number, windows: Windows, cutoff: number): Found | undefined {
    const { queue, cheapest } = this;
    const { model, travelMinutes } = this.problem.network;
    const itinerary = this.passengers.itineraries[block];
    const stranded = itinerary.passengers * itinerary.strandedCost;
    this.block = block;
    this.itinerary = itinerary;
    this.windows = windows;
    this.minutesToGo = travelMinutes.to(itinerary.destination);
    this.best = undefined;
    this.cutoff = Math.min(cutoff, stranded);
    this.work += 5;
    cheapest.fill(Infinity);
    const none = { service: NONE, departure: 0, arrival: 0, cabin: NONE, paysLateness: false, parent: undefined };
    queue.push({ ...none, airport: itinerary.origin, place: AT_ORIGIN, asBooked: true, value: 0, reducedCost: 0 }, 0);
    const fee = itinerary.passengers * model.costs.rebookedPassenger;
    for (let label = queue.pop(); label; label = queue.pop()) {
      if (
        label.reducedCost >=
        (label.asBooked
          ? this.cutoff
          : Math.min(this.cutoff, label.place === NONE ? cheapest[label.airport] : Infinity))
      )
        continue;
      // A label on a booked leg is not compared, since its next connection may need more time, or less.
      if (label.place === NONE) cheapest[label.airport] = label.reducedCost;
      const next = label.asBooked ? itinerary.booked[Math.max(NONE, label.place) + 1] : NONE;
      if (next >= 0) this.board(label, next, 0);
      const added = label.asBooked ? fee : 0;
      if (label.reducedCost + added >= this.cutoff) continue;
      const leaving = model.services.leaving[label.airport];
      this.work += leaving.length / 8;
      for (const service of leaving) if (service !== next) this.board(label, service, added);
    }
    if (this.best) return this.found(this.best);
    return stranded < cutoff ? { value: stranded, reducedCost: stranded, uses: [] } : undefined;
  }

  /** @param fee what it costs to leave the booked journey by this leg */
  private board(label: Label, service: number, fee: number): void {
    const { itinerary, windows, links } = this;
    if (label.arrival > windows.latest[service]) return;
    const { model } = this.problem.network;
    const { passengers: count, booked, destination } = itinerary;
    const airport = model.services.to[service];
    const place = booked.indexOf(service);
    const ready = readyAt(this.passengers, itinerary, label.airport, label.arrival, label.place, place);
    const departure = Math.max(ready, windows.earliest[service]);
    if (departure > windows.latest[service]) return;
    const first = departure + windows.minutes[service];
    const asBooked = label.asBooked && place === Math.max(NONE, label.place) + 1;
    const ends = asBooked && place === booked.length - 1;
    // For a flight that is held, the lateness row would let passengers be priced by a part of it that is not.
    const paysLateness = ends && service < model.services.firstOther && ready <= model.services.earliest[service];
    const before = label.reducedCost + fee;
    const leastLateness = count * latenessCost(itinerary, first + this.minutesToGo[airport]);
    if (leastLateness === Infinity || before + (asBooked ? 0 : leastLateness) >= this.cutoff) return;
    if (this.minutesToGo[airport] === Infinity || (place === NONE && before >= this.cheapest[airport])) return;
    this.work += 1;

    const { duals } = links;
    const shared = links.of(NONE, service);
    const own = links.of(this.block, service);
    const mostSeats = this.problem.network.mostSeats(service);
    for (let arrival = paysLateness ? Infinity : first; ; ) {
      let cabin = NONE;
      let seatCost = 0;
      let seatTotal = Infinity;
      for (let other = 0; other < mostSeats.length; other++) {
        if (mostSeats[other] === 0) continue;
        const cost = count * legCost(model, itinerary, service, place, other);
        const total = cost + count * seatDual(shared, duals, this.block, other, departure, arrival);
        if (total >= seatTotal) continue;
        cabin = other;
        seatCost = cost;
        seatTotal = total;
      }
      const value = label.value + fee + seatCost;
      const reducedCost = before + seatTotal + timingDual(own, duals, departure, arrival);
      if (reducedCost < this.cutoff) {
        const next: Label = {
          airport,
          service,
          departure,
          arrival,
          cabin,
          place,
          asBooked,
          paysLateness,
          value,
          reducedCost,
          parent: label,
        };
        if (airport === destination) {
          const cost = paysLateness
            ? 0
            : count * (latenessCost(itinerary, arrival) + (asBooked && !ends ? model.costs.rebookedPassenger : 0));
          const total = reducedCost + cost + (paysLateness ? dualOf(own, duals, "lateness", 0) : 0);
          if (total < this.cutoff) {
            this.cutoff = total;
            this.best = { ...next, value: value + cost, reducedCost: total };
          }
        }
        if (!paysLateness && (airport !== destination || asBooked)) this.queue.push(next, arrival);
      }
      arrival = Math.min(nextArrival(own, duals, arrival), nextArrival(shared, duals, arrival));
      if (arrival === Infinity) return;
    }
  }

  /** Each leg is allowed to land as late as the next one can bear, which assumes no more than is needed. */
  private found(end: Label): Found {
    const { itinerary } = this;
    const uses: Use[] = [];
    for (let label = end, next: Label | undefined; label.parent; next = label, label = label.parent) {
      const connection = next ? readyAt(this.passengers, itinerary, label.airport, 0, label.place, next.place) : 0;
      const use = plainUse(
        label.service,
        label.departure,
        next ? next.departure - connection : label.arrival,
        itinerary.latestArrival,
      );
      uses.unshift({ ...use, cabin: label.cabin, paysLateness: label.paysLateness });
    }
    return { value: end.value, reducedCost: end.reducedCost, uses };
  }
}
