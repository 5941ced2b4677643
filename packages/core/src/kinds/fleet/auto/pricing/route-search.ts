import FlatQueue from "flatqueue";
import { NEVER, NONE, type Outage, type RouteLeg, type Tail } from "../../model/index.ts";
import { MAX_SEQUENCES, type SlotSequence, slotSequences } from "../../model/slots.ts";
import { keepsRules } from "../master/column.ts";
import { PRICING } from "../parameters.ts";
import { assignmentValue, type Problem } from "../problem.ts";
import type { CompletionBounds } from "./completion-bounds.ts";
import { Dominance } from "./dominance.ts";
import { EXTRA, Labels } from "./labels.ts";
import { Elementarity } from "./resources/elementarity.ts";
import { resourcesOf } from "./resources/index.ts";
import type { Resource } from "./resources/resource.ts";
import type { TimeCost } from "./reward.ts";
import { firstStage, nextStage, type Stage } from "./stages.ts";
import type { Timetable } from "./timetable.ts";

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
   * An exact search needs completion bounds for these very duals, and misses no route, though its best may repeat a
   * flight. A quick one follows only legs that the bounds found promising, and never repeats a flight.
   */
  exact: boolean;
  /** Only a route with a lower reduced cost is of interest. */
  cutoff: number;
}

/**
 * The pricing problem: finds one aircraft's route of least reduced cost, by setting labels in order of landing time.
 * A leg need only leave as early as it can, or where an outage or a window with a dual ends, or where its reward rises.
 * So finitely many times are enough. Maintenance slots cut the search into stages: only the labels that reach one go on.
 */
export class RouteSearch {
  /** The best route's reduced cost, or `cutoff` if there is none better; -Infinity if the search gave up. */
  value = Infinity;
  /** How many labels the last search made. */
  labelCount = 0;
  readonly elementarity: Elementarity;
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
  private outages: Outage[] = [];
  private stage!: Stage;
  /** The slot that ends the stage; nothing in the last one. */
  private slot: Outage | undefined;
  private hasHeld = false;
  private best = NONE;
  /** By how much the completion bounds may be too high. */
  private slack = 0;
  private notBefore = 0;
  private arriveBy = 0;

  constructor(problem: Problem) {
    const { flights, airports } = problem.network.model;
    this.problem = problem;
    this.dominance = new Dominance(this.labels, airports.length);
    this.elementarity = new Elementarity(flights.count);
    this.base = new Float64Array(flights.count);
    this.last = new Int32Array(flights.count);
    this.flownValue = new Float64Array(flights.count);
    this.flownAt = new Int32Array(flights.count);
    this.waiting = new Int32Array(flights.count);
    this.waitingCount = new Int32Array(airports.length);
    this.endDual = new Float64Array(airports.length);
  }

  run(query: Query): RouteLeg[] | undefined {
    const { problem } = this;
    const { model, rows } = problem.network;
    this.query = query;
    this.tail = model.tails[query.aircraft];
    this.labelCount = 0;
    this.slack = query.exact
      ? 0
      : problem.rewards.length > 0 || problem.linked
        ? Infinity
        : PRICING.quickSlack * problem.scale;
    rows.capacity.sumOverlaps(query.duals);
    for (let airport = 0; airport < model.airports.length; airport++)
      this.endDual[airport] = rows.ends.dualAt(query.duals, this.tail.type, airport);
    const resources = resourcesOf(problem, this.tail, query.table.count);
    if (query.exact && this.elementarity.count > 0) resources.push(this.elementarity);
    if (resources.some(({ seldomBinds }) => seldomBinds)) {
      const legs = this.search(resources.filter(({ seldomBinds }) => !seldomBinds));
      if (!legs || keepsRules(problem, query.aircraft, legs)) return legs;
    }
    return this.search(resources);
  }

  private search(resources: Resource[]): RouteLeg[] | undefined {
    const sequences = slotSequences(this.tail);
    this.value = this.query.cutoff;
    this.best = NONE;
    this.labels.reset(resources);
    const finished = sequences.every((sequence) => this.follow(sequence));
    this.labelCount += this.labels.count;
    if (!finished || sequences.length > MAX_SEQUENCES) this.value = -Infinity;
    return this.best === NONE ? undefined : this.labels.route(this.best);
  }

  /** Searches the routes that meet the aircraft's slots in one order. @returns false if it gave up */
  private follow(sequence: SlotSequence): boolean {
    const { labels, problem, tail } = this;
    this.outages = sequence.fixed;
    this.stage = firstStage(problem, labels, sequence, tail.airport, tail.landed);
    for (const slot of sequence.slots) {
      const reached = this.sweep(slot);
      if (!reached) return false;
      this.stage = nextStage(problem, labels, sequence, slot, this.stage, reached, tail.landed);
    }
    // An aircraft that may start anywhere and never flies serves no end position.
    const placed = tail.airport !== NONE || sequence.slots.some(({ airport }) => airport !== NONE);
    for (const label of [...this.stage.starts, ...this.stage.held.keys()])
      this.consider(label, placed || labels.landed[label] !== tail.landed ? this.endDual[labels.airport[label]] : 0);
    return this.sweep(undefined) !== undefined;
  }

  private consider(label: number, endDual: number): void {
    const { labels } = this;
    if (labels.value[label] + endDual >= this.value) return;
    if (!labels.everyResource(label, (resource, used) => resource.mayEnd?.(used) ?? true)) return;
    this.value = labels.value[label] + endDual;
    this.best = label;
  }

  /** Searches one stage. @returns the labels that reach `slot`; nothing if it gave up */
  private sweep(slot: Outage | undefined): number[] | undefined {
    const { labels, dominance, queue, stage } = this;
    const { earliest, turn, count } = this.query.table;
    const maxLabels = labels.resources.length > 0 ? PRICING.maxLabelsWithResources : PRICING.maxLabels;
    const reaches = (label: number): boolean =>
      slot !== undefined && (slot.airport === NONE || slot.airport === labels.airport[label]);
    this.slot = slot;
    this.hasHeld = stage.held.size > 0;
    this.notBefore = Math.max(this.tail.ready, stage.state.end);
    this.arriveBy = Math.min(slot?.latestFrom ?? Infinity, this.problem.arriveBy);
    dominance.clear();
    queue.clear();
    this.waitingCount.fill(0);
    const reached = [...stage.held.keys()].filter(reaches);
    for (const label of stage.starts) queue.push(label, labels.landed[label]);
    for (const [label, { end }] of stage.held) this.ferry(label, Math.max(end, this.notBefore));
    for (let entry = 0; entry < count || queue.length > 0; ) {
      if (queue.length > 0 && (entry === count || queue.values[0] <= earliest[entry] - turn[entry])) {
        const label = queue.pop() as number;
        if (!dominance.admit(label)) continue;
        if (labels.count > maxLabels) return undefined;
        if (reaches(label)) reached.push(label);
        this.flyLate(label);
        this.ferry(label, this.notBefore);
      } else if (earliest[entry] < this.arriveBy) {
        this.open(entry++);
      } else {
        entry++;
      }
    }
    return reached;
  }

  /** Offers a flight to the labels that are in time for it, and keeps it for those that land later. */
  private open(entry: number): void {
    const { labels, problem } = this;
    const { aircraft, duals, table, bounds, exact } = this.query;
    const { flights } = problem.network.model;
    const flight = table.flight[entry];
    const from = table.from[entry];
    const departure = Math.max(table.earliest[entry], this.notBefore);
    const last = Math.min(table.latest[entry], this.arriveBy - table.minutes[entry]);
    // Fixed rewards are not evened out by duals, so the completion bounds would only ever repeat the best flight.
    const selective = !exact && flights.planned[flight] !== aircraft && problem.rewards.length === 0;
    const lastWhenLate = selective ? Math.min(last, bounds.promisingUntil[flight]) : last;
    const first = this.dominance.head[from];
    if (departure > (first === NONE && !this.hasHeld ? lastWhenLate : last)) return;
    let base = assignmentValue(problem, aircraft, flight) + duals[flight];
    if (base === Infinity) return;
    if (table.rewarded) base -= table.rewardOf(entry, aircraft);
    this.base[entry] = base - table.delayCost[entry] * flights.expected[flight];
    this.flownValue[entry] = Infinity;
    this.last[entry] = Math.min(last, Math.max(departure + PRICING.quickHold, lastWhenLate));
    for (let label = first; label !== NONE; label = labels.next[label]) this.fly(label, entry, departure);
    if (this.hasHeld) this.flyHeld(entry, departure);
    this.last[entry] = lastWhenLate;
    if (lastWhenLate >= departure) this.waiting[table.offsets[from] + this.waitingCount[from]++] = entry;
  }

  private flyHeld(entry: number, departure: number): void {
    const { labels } = this;
    const { from, turn, flight, earliest } = this.query.table;
    for (const [label, { end }] of this.stage.held) {
      if (
        labels.airport[label] !== from[entry] ||
        (!this.query.exact && labels.hasFlown(label, flight[entry], earliest[entry]))
      )
        continue;
      this.fly(label, entry, Math.max(departure, end, labels.landed[label] + turn[entry]));
    }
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
    const { labels, terms } = this;
    const { table } = this.query;
    const to = table.to[entry];
    terms[BASE] = labels.value[label] + this.base[entry];
    // Most legs fail this, which is the first thing that `leg` would find.
    const least = terms[BASE] + table.delayCost[entry] * departure;
    if (least >= this.dominance.cheapest[to] && least + this.endDual[to] >= this.value) return;
    terms[PER_MINUTE] = table.delayCost[entry];
    terms[CEILING] = this.value + this.slack;
    const made = this.leg(
      label,
      table.flight[entry],
      to,
      table.minutes[entry],
      departure,
      this.last[entry],
      table.timeCost[entry],
    );
    if (made === NONE || labels.resources.length > 0) return;
    if (labels.value[made] >= this.flownValue[entry]) return;
    this.flownValue[entry] = labels.value[made];
    this.flownAt[entry] = labels.departure[made];
  }

  private ferry(label: number, notBefore: number): void {
    const { labels, tail, terms } = this;
    const { table, bounds, exact } = this.query;
    const { grid, costToGo, leastCostToGo } = bounds;
    const { horizon, extrasUntil } = this.problem.network;
    const goal = this.slot?.airport ?? NONE;
    const airport = labels.airport[label];
    const departure = Math.max(labels.landed[label] + tail.turn, notBefore);
    const here = grid.cell(departure - tail.turn) * grid.width + airport;
    const ceiling = exact ? this.value : labels.value[label] + costToGo[here] + bounds.margin;
    // The completion bounds know nothing of maintenance, so a quick search always tries a ferry to it.
    const seeksGoal = !exact && goal !== NONE && goal !== airport && labels.flight[label] !== NONE;
    if (!seeksGoal && labels.value[label] + bounds.costToGoByFerry[here] >= ceiling) return;
    const { first, to, minutes, service } = table.group.ferries;
    const { cost, leastFrom, timeCost } = table.ferries;
    const longest = Math.min(tail.maxLeg, this.arriveBy - departure);
    const fixed = labels.value[label] + this.problem.ferryCost;
    for (let ferry = first[airport]; ferry < first[airport + 1] && minutes[ferry] <= longest; ferry++) {
      const value = fixed + cost[ferry];
      const cell = grid.cell(departure + minutes[ferry]);
      const toGoal = seeksGoal && to[ferry] === goal;
      if (!seeksGoal && fixed + leastFrom[ferry] + leastCostToGo[cell] >= ceiling) break;
      if ((!toGoal && value + costToGo[cell * grid.width + to[ferry]] >= ceiling) || tail.banned[to[ferry]] === 1)
        continue;
      const extra = service[ferry] !== NONE;
      const last = Math.min(extra ? extrasUntil : horizon, this.arriveBy - minutes[ferry]);
      terms[BASE] = value;
      terms[PER_MINUTE] = 0;
      terms[CEILING] = toGoal ? Infinity : ceiling;
      this.leg(
        label,
        extra ? EXTRA : NONE,
        to[ferry],
        minutes[ferry],
        departure,
        last,
        extra ? timeCost[ferry] : undefined,
      );
    }
  }

  /**
   * Makes a label, on the present `terms`, for each departure from `first` to `last` that is cheaper than all before it.
   * @returns the last of them, or NONE
   */
  private leg(
    label: number,
    flight: number,
    to: number,
    minutes: number,
    first: number,
    last: number,
    timeCost: TimeCost | undefined,
  ): number {
    const { labels, dominance, terms, outages } = this;
    const ceiling = terms[CEILING];
    let made = NONE;
    const { duals, bounds } = this.query;
    const { capacity } = this.problem.network.rows;
    const { grid, costToGo } = bounds;
    const endValue = this.slot ? Infinity : this.endDual[to];
    // A dominated label can still be the best end: the start of an aircraft with no airport dominates it, yet is no end.
    let cheapest = this.slot ? dominance.cheapest[to] : Math.max(dominance.cheapest[to], this.value - endValue);
    for (let departure = first; ; ) {
      for (let index = 0; index < outages.length; index++) {
        if (departure + minutes > outages[index].from && departure < outages[index].to) departure = outages[index].to;
      }
      if (departure > last) return made;
      let value = terms[BASE] + terms[PER_MINUTE] * departure;
      let least = value;
      let next = NEVER + 1;
      if (timeCost) {
        const piece = timeCost.pieceAt(departure);
        value += timeCost.at(piece, departure);
        least = Math.min(value, least + timeCost.leastAfter[piece]);
        next = timeCost.nextDrop[piece];
      }
      if (least >= cheapest) return made;
      const room =
        ceiling === Infinity ? Infinity : ceiling - costToGo[grid.cell(departure + minutes) * grid.width + to];
      if (least >= room) return made;
      const leaving = capacity.departureSegment(labels.airport[label], departure);
      const landing = capacity.arrivalSegment(to, departure + minutes);
      const leavingDual = duals[capacity.segmentCell[leaving]];
      const landingDual = duals[capacity.segmentCell[landing]];
      const total = value + leavingDual + landingDual;
      if (total < cheapest && total < room) {
        if (labels.resources.length > 0 && !labels.extendResources(label, Math.max(NONE, flight), departure, minutes))
          return made;
        cheapest = total;
        made = labels.add(label, flight, to, departure, departure + minutes);
        labels.value[made] = total;
        this.queue.push(made, departure + minutes);
        if (total + endValue < this.value) this.consider(made, endValue);
      }
      if (leavingDual > 0) next = Math.min(next, capacity.segmentEnd[leaving]);
      if (landingDual > 0) next = Math.min(next, capacity.segmentEnd[landing] - minutes);
      if (next > last) return made;
      departure = next;
    }
  }
}
