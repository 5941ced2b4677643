import FlatQueue from "flatqueue";
import { NEVER, NONE, type RouteLeg, type Tail } from "../../model/index.ts";
import { assignmentValue, type Problem } from "../problem.ts";
import type { CompletionBounds } from "./completion-bounds.ts";
import { Dominance } from "./dominance.ts";
import { Labels, START } from "./labels.ts";
import type { Timetable } from "./timetable.ts";

/** A search gives up beyond these, and then proves nothing. */
const MAX_LABELS = 400_000;
const MAX_TRACKED_LABELS = 60_000;

/** The terms of a leg: its value were it to leave at time 0, its value a minute, and what a whole route must beat. */
const BASE = 0;
const PER_MINUTE = 1;
const CEILING = 2;

/** What one search looks at. */
export interface Query {
  aircraft: number;
  duals: Float64Array;
  table: Timetable;
  bounds: CompletionBounds;
  /**
   * An exact search needs an bounds for these very duals, and misses no route, though its best may repeat a flight.
   * A quick one follows only legs that the bounds found promising, and never repeats a flight.
   */
  exact: boolean;
  /** Only a route with a lower reducedCost value is of interest. */
  cutoff: number;
}

/**
 * Finds one aircraft's route of least reducedCost value, by setting labels in order of landing time.
 * A leg need only leave as early as it can or where a dual or an outage ends, so finitely many times are enough.
 * Maintenance slots cut the search into sweeps: only the labels at the slot's airport active on.
 */
export class RouteSearch {
  /** The best route's reducedCost value, or `cutoff` if there is none better; -Infinity if the search gave up. */
  value = Infinity;
  /** By flight: its bit if routes are kept from repeating it, else 0. */
  readonly watched: Int32Array;
  watchedCount = 0;
  private readonly problem: Problem;
  private readonly labels = new Labels();
  /** The labels that have yet to be extended, by their time of landing. */
  private readonly queue = new FlatQueue<number>();
  private readonly dominance: Dominance;
  /** By entry of the timetable: its value at time 0, its last departure, and its cheapest label so far. */
  private readonly base: Float64Array;
  private readonly last: Int32Array;
  private readonly flownValue: Float64Array;
  private readonly flownAt: Int32Array;
  /** The entries that a newly landed aircraft could still fly late, by airport. */
  private readonly waiting: Int32Array;
  private readonly waitingCount: Int32Array;
  private readonly endDual: Float64Array;
  /** Handed to `leg` in a typed array, since fractional arguments would each be allocated. */
  private readonly terms = new Float64Array(3);
  private query!: Query;
  private tail!: Tail;
  private best = NONE;
  private notBefore = 0;
  private arriveBy = 0;
  /** The airport of the next maintenance slot, or NONE in the last sweep. */
  private goal = NONE;

  constructor(problem: Problem) {
    const { flights, airports } = problem.network.model;
    this.problem = problem;
    this.dominance = new Dominance(this.labels, airports.length);
    this.watched = new Int32Array(flights.count);
    this.base = new Float64Array(flights.count);
    this.last = new Int32Array(flights.count);
    this.flownValue = new Float64Array(flights.count);
    this.flownAt = new Int32Array(flights.count);
    this.waiting = new Int32Array(flights.count);
    this.waitingCount = new Int32Array(airports.length);
    this.endDual = new Float64Array(airports.length);
  }

  get labelCount(): number {
    return this.labels.count;
  }

  run(query: Query): RouteLeg[] | undefined {
    const { labels, dominance, problem } = this;
    const { model, rows, longestTurn } = problem.network;
    const tail = model.tails[query.aircraft];
    this.query = query;
    this.tail = tail;
    this.value = query.cutoff;
    this.best = NONE;
    this.notBefore = tail.ready;
    rows.sumOverlaps(query.duals);
    labels.clear();
    this.queue.clear();
    dominance.configure(
      tail,
      query.table.count,
      problem.maxAircraftDelay < Infinity || (query.exact && this.watchedCount > 0),
    );
    let starts: number[] = [];
    for (let airport = 0; airport < model.airports.length; airport++) {
      this.endDual[airport] = rows.endDual(query.duals, tail.type, airport);
      if (tail.airport !== NONE && tail.airport !== airport) continue;
      const label = labels.add(NONE, START, airport, 0, tail.landed);
      labels.value[label] = labels.flown[label] = labels.delay[label] = labels.visited[label] = 0;
      starts.push(label);
    }
    let placed = tail.airport !== NONE;
    for (const slot of tail.outages) {
      if (slot.airport === NONE) continue;
      const landed: number[] = [];
      if (!this.sweep(starts, slot.airport, Math.min(slot.from, problem.arriveBy), landed)) return undefined;
      starts = landed.filter((label) => labels.dominatedAt[label] + longestTurn > slot.to);
      this.notBefore = Math.max(this.notBefore, slot.to);
      placed = true;
    }
    // An aircraft that may start anywhere and never flies serves no end position.
    for (const label of starts) this.consider(label, placed ? this.endDual[labels.airport[label]] : 0);
    this.sweep(starts, NONE, problem.arriveBy, []);
    return this.best === NONE ? undefined : labels.route(this.best);
  }

  private consider(label: number, endDual: number): void {
    const { labels } = this;
    if (labels.value[label] + endDual >= this.value) return;
    if (this.tail.maxFlights < 0 || (this.dominance.tracking && labels.flown[label] < this.tail.minFlights)) return;
    this.value = labels.value[label] + endDual;
    this.best = label;
  }

  /** Collects in `atGoal` the labels that reach `goal`. Returns false if it gave up. */
  private sweep(starts: number[], goal: number, arriveBy: number, atGoal: number[]): boolean {
    const { labels, dominance, queue } = this;
    const { earliest, turn, count } = this.query.table;
    const maxLabels = dominance.tracking ? MAX_TRACKED_LABELS : MAX_LABELS;
    this.goal = goal;
    this.arriveBy = arriveBy;
    dominance.clear();
    this.waitingCount.fill(0);
    for (const label of starts) queue.push(label, labels.landed[label]);
    for (let entry = 0; entry < count || queue.length > 0; ) {
      if (queue.length > 0 && (entry === count || queue.values[0] <= earliest[entry] - turn[entry])) {
        const label = queue.pop() as number;
        if (!dominance.admit(label)) continue;
        if (labels.count > maxLabels) {
          this.value = -Infinity;
          return false;
        }
        if (labels.airport[label] === goal) atGoal.push(label);
        this.flyLate(label);
        this.ferry(label);
      } else if (earliest[entry] < arriveBy) {
        this.open(entry++);
      } else {
        entry++;
      }
    }
    return true;
  }

  /** Offers a flight to the labels that are in time for it, and keeps it for those that land later. */
  private open(entry: number): void {
    const { aircraft, duals, table, bounds, exact } = this.query;
    const { flights } = this.problem.network.model;
    const flight = table.flight[entry];
    const departure = Math.max(table.earliest[entry], this.notBefore);
    const last = Math.min(table.latest[entry], this.arriveBy - table.minutes[entry]);
    if (departure > last) return;
    const base = assignmentValue(this.problem, aircraft, flight) + duals[flight];
    if (base === Infinity) return;
    const from = table.from[entry];
    this.base[entry] = base - table.delayCost[entry] * flights.expected[flight];
    this.flownValue[entry] = Infinity;
    this.last[entry] = last;
    for (let label = this.dominance.head[from]; label !== NONE; label = this.labels.next[label])
      this.fly(label, entry, departure);
    if (!exact && flights.planned[flight] !== aircraft)
      this.last[entry] = Math.min(last, bounds.promisingUntil[flight]);
    if (this.last[entry] >= departure) this.waiting[table.offsets[from] + this.waitingCount[from]++] = entry;
  }

  private flyLate(label: number): void {
    const { labels, waiting, waitingCount, base, last, flownValue, flownAt, notBefore } = this;
    const { table, exact } = this.query;
    const { turn, delayCost } = table;
    const airport = labels.airport[label];
    const landed = labels.landed[label];
    const value = labels.value[label];
    const first = table.offsets[airport];
    for (let index = first + waitingCount[airport] - 1; index >= first; index--) {
      const entry = waiting[index];
      const departure = Math.max(landed + turn[entry], notBefore);
      if (departure > last[entry]) {
        waiting[index] = waiting[first + --waitingCount[airport]];
      } else if (value + base[entry] + delayCost[entry] * departure < flownValue[entry] || departure < flownAt[entry]) {
        if (exact || !labels.hasFlown(label, table.flight[entry], table.earliest[entry]))
          this.fly(label, entry, departure);
      }
    }
  }

  private fly(label: number, entry: number, departure: number): void {
    const { labels, dominance, terms } = this;
    const { table, exact } = this.query;
    const flight = table.flight[entry];
    let last = this.last[entry];
    if (dominance.tracking) {
      if (dominance.countsFlights && labels.flown[label] >= this.tail.maxFlights) return;
      if (exact && (labels.visited[label] & this.watched[flight]) !== 0) return;
      const delayLeft = this.problem.maxAircraftDelay - labels.delay[label];
      last = Math.min(last, this.problem.network.model.flights.expected[flight] + delayLeft);
    }
    terms[BASE] = labels.value[label] + this.base[entry];
    terms[PER_MINUTE] = table.delayCost[entry];
    terms[CEILING] = exact ? this.value : Infinity;
    const made = this.leg(label, flight, table.to[entry], table.minutes[entry], departure, last);
    if (made === NONE || dominance.tracking) return;
    if (labels.value[made] >= this.flownValue[entry]) return;
    this.flownValue[entry] = labels.value[made];
    this.flownAt[entry] = labels.departure[made];
  }

  private ferry(label: number): void {
    const { labels, tail, goal, terms } = this;
    const { table, bounds, exact } = this.query;
    const { grid, rest, leastRest } = bounds;
    const { weights, network } = this.problem;
    const airport = labels.airport[label];
    const departure = Math.max(labels.landed[label] + tail.turn, this.notBefore);
    const here = grid.cell(departure - tail.turn) * grid.width + airport;
    const ceiling = exact ? this.value : labels.value[label] + rest[here] + bounds.margin;
    // The bounds knows nothing of maintenance, so a quick search always tries a ferry to it.
    const seeksGoal = !exact && goal !== NONE && goal !== airport && labels.flight[label] !== NONE;
    if (!seeksGoal && labels.value[label] + bounds.restByFerry[here] >= ceiling) return;
    const { first, to, minutes } = table.group.ferries;
    const longest = Math.min(tail.maxLeg, this.arriveBy - departure);
    const fixed = labels.value[label] + weights.ferry;
    for (let ferry = first[airport]; ferry < first[airport + 1] && minutes[ferry] <= longest; ferry++) {
      const value = fixed + weights.ferryMinute * minutes[ferry];
      const cell = grid.cell(departure + minutes[ferry]);
      const toGoal = seeksGoal && to[ferry] === goal;
      if (!seeksGoal && value + leastRest[cell] >= ceiling) break;
      if ((!toGoal && value + rest[cell * grid.width + to[ferry]] >= ceiling) || tail.banned[to[ferry]] === 1) continue;
      const last = Math.min(network.horizon, this.arriveBy - minutes[ferry]);
      terms[BASE] = value;
      terms[PER_MINUTE] = 0;
      terms[CEILING] = toGoal ? Infinity : ceiling;
      this.leg(label, NONE, to[ferry], minutes[ferry], departure, last);
    }
  }

  /**
   * Makes a label, on the present `terms`, for each departure from `first` to `last` that is cheaper than all before it.
   * @returns the last of them, or NONE
   */
  private leg(label: number, flight: number, to: number, minutes: number, first: number, last: number): number {
    const { labels, dominance, terms } = this;
    const ceiling = terms[CEILING];
    let made = NONE;
    const { duals, bounds } = this.query;
    const { rows } = this.problem.network;
    const { outages } = this.tail;
    const { grid, rest } = bounds;
    const endValue = this.goal === NONE ? this.endDual[to] : Infinity;
    // A dominated label can still be the best end: the start of an aircraft with no airport dominates it, yet is no end.
    let cheapest =
      this.goal === NONE ? Math.max(dominance.cheapest[to], this.value - endValue) : dominance.cheapest[to];
    for (let departure = first; ; ) {
      for (let index = 0; index < outages.length; index++) {
        if (departure + minutes > outages[index].from && departure < outages[index].to) departure = outages[index].to;
      }
      const value = terms[BASE] + terms[PER_MINUTE] * departure;
      if (departure > last || value >= cheapest) return made;
      const room = ceiling === Infinity ? Infinity : ceiling - rest[grid.cell(departure + minutes) * grid.width + to];
      if (value >= room) return made;
      const leaving = rows.departureSegment(labels.airport[label], departure);
      const landing = rows.arrivalSegment(to, departure + minutes);
      const leavingDual = duals[rows.segmentCell[leaving]];
      const landingDual = duals[rows.segmentCell[landing]];
      const total = value + leavingDual + landingDual;
      if (total < cheapest && total < room) {
        cheapest = total;
        made = labels.add(label, flight, to, departure, departure + minutes);
        labels.value[made] = total;
        if (dominance.tracking) this.track(made, label);
        this.queue.push(made, departure + minutes);
        if (total + endValue < this.value) this.consider(made, endValue);
      }
      if (leavingDual + landingDual === 0) return made;
      departure = Math.min(
        leavingDual > 0 ? rows.segmentEnd[leaving] : NEVER + 1,
        landingDual > 0 ? rows.segmentEnd[landing] - minutes : NEVER + 1,
      );
    }
  }

  private track(label: number, parent: number): void {
    const { flown, delay, visited, departure } = this.labels;
    const flight = this.labels.flight[label];
    const counted = flight !== NONE && this.problem.maxAircraftDelay < Infinity;
    flown[label] = flown[parent] + (flight === NONE ? 0 : 1);
    delay[label] =
      delay[parent] + (counted ? departure[label] - this.problem.network.model.flights.expected[flight] : 0);
    visited[label] = visited[parent] | (flight === NONE || !this.query.exact ? 0 : this.watched[flight]);
  }
}
