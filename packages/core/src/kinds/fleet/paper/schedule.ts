import { range, sum } from "../../../common/lists.ts";
import { isLower } from "../../../common/numbers.ts";
import { NEVER, NONE, type Routes } from "../model/index.ts";
import { Traffic } from "../model/traffic.ts";
import { EndPositions } from "./end-positions.ts";
import { compareRanks, type Rank, rankOfDropping } from "./rank.ts";
import { legsOf, type Router, type RouteState, type RouteTotals, releaseLegs, totalsOf } from "./router.ts";

/** New lists of flights for one or two aircraft. */
export interface Exchange {
  lists: { aircraft: number; flights: number[] }[];
  /** A flight that they give up, and one that they take from the cancelled. */
  dropped?: number;
  reinstated?: number;
}

/** A complete schedule, whose rank is kept up to date as it changes. */
export class Schedule implements Rank {
  violations = 0;
  value = 0;
  cost = 0;
  readonly router: Router;
  readonly states: RouteState[];
  /** By aircraft, in order. */
  readonly flights: number[][];
  readonly cancelled: Set<number>;
  private readonly traffic: Traffic;
  private readonly ends: EndPositions;
  /** The three aircraft with the largest objective values: an exchange leaves at least one of them alone. */
  private bottlenecks: RouteState[] = [];

  /** Takes over `traffic`, in which the routes of `states` are booked. */
  constructor(router: Router, states: readonly RouteState[], traffic: Traffic) {
    const { model } = router;
    this.router = router;
    this.traffic = traffic;
    this.states = states.map((state) => router.close(traffic, state));
    this.flights = this.routes().map((route) => route.map(({ flight }) => flight).filter((flight) => flight !== NONE));
    const flown = new Uint8Array(model.flights.count);
    for (const own of this.flights) for (const flight of own) flown[flight] = 1;
    this.cancelled = new Set(range(flown.length).filter((flight) => flown[flight] === 0));
    this.ends = new EndPositions(model, this.states);
    this.findBottlenecks();
    const parts = [
      ...this.states.map((state) => this.rankOf(state.aircraft)),
      ...Array.from(this.cancelled, (flight) => rankOfDropping(model, flight)),
    ];
    this.violations = sum(parts, ({ violations }) => violations);
    this.cost = sum(parts, ({ cost }) => cost) + this.ends.cost();
    this.value =
      model.objective === "totalDelay" ? sum(parts, ({ value }) => value) : (this.bottlenecks[0]?.value ?? 0);
  }

  routes(): Routes {
    return this.states.map((state) => legsOf(state));
  }

  /** One aircraft's part in the rank. */
  rankOf(aircraft: number): Rank {
    const state = this.states[aircraft];
    return {
      violations: this.countViolations(aircraft, state) + this.slotsMissed(state),
      value: state.value,
      cost: state.cost,
    };
  }

  /** Makes an exchange if it can be flown and lowers the rank. */
  attempt(exchange: Exchange): boolean {
    const { lists, dropped, reinstated } = exchange;
    const estimated: RouteTotals[] = [];
    for (const { aircraft, flights } of lists) {
      const totals = this.estimate(aircraft, flights);
      if (!totals) return false;
      estimated.push(totals);
    }
    if (!this.isBetter(this.rankAfter(exchange, estimated))) return false;

    const { router, traffic, states } = this;
    for (const { aircraft } of lists) releaseLegs(traffic, states[aircraft]);
    const timed = lists.map(({ aircraft, flights }) => timeRoute(router, traffic, aircraft, flights));
    const rank = this.rankAfter(exchange, timed);
    rank.violations += sum(timed, (state) => this.slotsMissed(state));
    if (timed.some((state, index) => state.flights < lists[index].flights.length) || !this.isBetter(rank)) {
      for (const state of timed) releaseLegs(traffic, state);
      for (const { aircraft } of lists) for (const leg of legsOf(states[aircraft])) traffic.book(leg);
      return false;
    }
    for (const [index, { aircraft, flights }] of lists.entries()) {
      this.ends.move(aircraft, states[aircraft].airport, timed[index].airport);
      states[aircraft] = timed[index];
      this.flights[aircraft] = flights;
    }
    if (dropped !== undefined) this.cancelled.add(dropped);
    if (reinstated !== undefined) this.cancelled.delete(reinstated);
    Object.assign(this, rank);
    this.findBottlenecks();
    return true;
  }

  /**
   * A schedule in which the aircraft that miss a maintenance slot have first call on the airports, and give up the
   * flights that keep them away. The others keep their times if there is still room.
   */
  withSlotsFirst(): Schedule {
    const { router } = this;
    const traffic = new Traffic(router.model);
    const urgency = (state: RouteState): number => (this.slotsMissed(state) > 0 ? 2 : Math.sign(state.slotsMet));
    const states = [...this.states];
    const displaced: number[] = [];
    const retime = (aircraft: number): void => {
      states[aircraft] = timeRoute(router, traffic, aircraft, this.flights[aircraft]);
    };
    for (const state of this.states.toSorted((a, b) => urgency(b) - urgency(a))) {
      if (urgency(state) < 2 && bookIfRoom(traffic, state)) continue;
      if (urgency(state) > 0) retime(state.aircraft);
      else displaced.push(state.aircraft);
    }
    for (const aircraft of displaced) retime(aircraft);
    return new Schedule(router, states, traffic);
  }

  slotsMissed({ aircraft, slotsMet }: RouteState): number {
    return this.router.slots[aircraft].length - slotsMet;
  }

  private countViolations(aircraft: number, { flights }: RouteTotals): number {
    const { minFlights, maxFlights } = this.router.model.tails[aircraft];
    return Math.max(0, minFlights - flights, flights - maxFlights);
  }

  private estimate(aircraft: number, flights: number[]): RouteTotals | undefined {
    const { router } = this;
    const totals = totalsOf(router.starts[aircraft]);
    for (const flight of flights) if (router.estimate(totals, aircraft, flight) === NEVER) return undefined;
    const lastSlot = router.slots[aircraft].at(-1);
    if (lastSlot && lastSlot.from >= totals.landed) totals.airport = lastSlot.airport;
    return totals;
  }

  /** The rank if the aircraft of an exchange came to `totals` and met their maintenance slots. */
  private rankAfter({ lists, dropped, reinstated }: Exchange, totals: RouteTotals[]): Rank {
    const { model } = this.router;
    const summed = model.objective === "totalDelay";
    const untouched = this.bottlenecks.find((state) => lists.every(({ aircraft }) => aircraft !== state.aircraft));
    let { violations, cost } = this;
    let value = summed ? this.value : (untouched?.value ?? 0);
    for (let index = 0; index < lists.length; index++) {
      const { aircraft } = lists[index];
      const before = this.states[aircraft];
      const after = totals[index];
      violations +=
        this.countViolations(aircraft, after) - this.countViolations(aircraft, before) - this.slotsMissed(before);
      value = summed ? value + after.value - before.value : Math.max(value, after.value);
      cost += after.cost - before.cost + this.ends.move(aircraft, before.airport, after.airport);
    }
    for (let index = 0; index < lists.length; index++)
      this.ends.move(lists[index].aircraft, totals[index].airport, this.states[lists[index].aircraft].airport);
    const flight = dropped ?? reinstated;
    if (flight === undefined) return { violations, value, cost };
    const sign = flight === dropped ? 1 : -1;
    const dropping = rankOfDropping(model, flight);
    return { violations: violations + sign * dropping.violations, value, cost: cost + sign * dropping.cost };
  }

  private isBetter({ violations, value, cost }: Rank): boolean {
    return compareRanks({ violations, value, cost: isLower(cost, this.cost) ? cost : this.cost }, this) < 0;
  }

  private findBottlenecks(): void {
    this.bottlenecks = this.states.toSorted((a, b) => b.value - a.value).slice(0, 3);
  }
}

/** Books a whole route, less the flights that cannot be flown. */
function timeRoute(router: Router, traffic: Traffic, aircraft: number, flights: number[]): RouteState {
  let state = router.starts[aircraft];
  for (const position of flights.keys()) state = router.append(traffic, state, flights, position) ?? state;
  return router.close(traffic, state);
}

/** Books a route at its present times, or else nothing of it. */
function bookIfRoom(traffic: Traffic, state: RouteState): boolean {
  const legs = legsOf(state);
  for (const [index, leg] of legs.entries()) {
    if (traffic.fullWindow(leg.from, leg.to, leg.departure, leg.arrival - leg.departure) !== NONE) {
      for (const booked of legs.slice(0, index)) traffic.release(booked);
      return false;
    }
    traffic.book(leg);
  }
  return true;
}
