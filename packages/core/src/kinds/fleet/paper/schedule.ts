import { range, sum } from "../../../common/lists.ts";
import { isLower } from "../../../common/numbers.ts";
import { NEVER, NONE, type Routes } from "../model/index.ts";
import { Traffic } from "../model/traffic.ts";
import { EndPositions } from "./end-positions.ts";
import { compareRanks, type Rank, rankOfDropping } from "./rank.ts";
import { legsOf, type Router, type Stand, type Tally, tallyOf, unbook } from "./router.ts";

/** New lists of flights for one or two aircraft. */
export interface Exchange {
  lists: { aircraft: number; flights: number[] }[];
  /** A flight that they give up, and one that they take from the cancelled. */
  dropped?: number;
  revived?: number;
}

/** A complete schedule, whose rank is kept up to date as it changes. */
export class Schedule implements Rank {
  faults = 0;
  burden = 0;
  cost = 0;
  readonly router: Router;
  readonly stands: Stand[];
  /** By aircraft, in order. */
  readonly flights: number[][];
  readonly cancelled: Set<number>;
  private readonly traffic: Traffic;
  private readonly ends: EndPositions;
  /** The three aircraft of most burden: an exchange leaves at least one of them alone. */
  private heaviest: Stand[] = [];

  /** Takes over `traffic`, in which the routes of `stands` are booked. */
  constructor(router: Router, stands: readonly Stand[], traffic: Traffic) {
    const { model } = router;
    this.router = router;
    this.traffic = traffic;
    this.stands = stands.map((stand) => router.close(traffic, stand));
    this.flights = this.routes().map((route) => route.map(({ flight }) => flight).filter((flight) => flight !== NONE));
    const flown = new Uint8Array(model.flights.count);
    for (const own of this.flights) for (const flight of own) flown[flight] = 1;
    this.cancelled = new Set(range(flown.length).filter((flight) => flown[flight] === 0));
    this.ends = new EndPositions(model, this.stands);
    this.findHeaviest();
    const parts = [
      ...this.stands.map((stand) => this.rankOf(stand.aircraft)),
      ...Array.from(this.cancelled, (flight) => rankOfDropping(model, flight)),
    ];
    this.faults = sum(parts, ({ faults }) => faults);
    this.cost = sum(parts, ({ cost }) => cost) + this.ends.cost();
    this.burden =
      model.objective === "totalDelay" ? sum(parts, ({ burden }) => burden) : (this.heaviest[0]?.burden ?? 0);
  }

  routes(): Routes {
    return this.stands.map((stand) => legsOf(stand));
  }

  /** One aircraft's part in the rank. */
  rankOf(aircraft: number): Rank {
    const stand = this.stands[aircraft];
    return {
      faults: this.countFaults(aircraft, stand) + this.slotsMissed(stand),
      burden: stand.burden,
      cost: stand.cost,
    };
  }

  /** Makes an exchange if it can be flown and lowers the rank. */
  attempt(exchange: Exchange): boolean {
    const { lists, dropped, revived } = exchange;
    const hoped: Tally[] = [];
    for (const { aircraft, flights } of lists) {
      const tally = this.estimate(aircraft, flights);
      if (!tally) return false;
      hoped.push(tally);
    }
    if (!this.isBetter(this.rankAfter(exchange, hoped))) return false;

    const { router, traffic, stands } = this;
    for (const { aircraft } of lists) unbook(traffic, stands[aircraft]);
    const timed = lists.map(({ aircraft, flights }) => timeRoute(router, traffic, aircraft, flights));
    const rank = this.rankAfter(exchange, timed);
    rank.faults += sum(timed, (stand) => this.slotsMissed(stand));
    if (timed.some((stand, index) => stand.flights < lists[index].flights.length) || !this.isBetter(rank)) {
      for (const stand of timed) unbook(traffic, stand);
      for (const { aircraft } of lists) for (const leg of legsOf(stands[aircraft])) traffic.book(leg);
      return false;
    }
    for (const [index, { aircraft, flights }] of lists.entries()) {
      this.ends.move(aircraft, stands[aircraft].airport, timed[index].airport);
      stands[aircraft] = timed[index];
      this.flights[aircraft] = flights;
    }
    if (dropped !== undefined) this.cancelled.add(dropped);
    if (revived !== undefined) this.cancelled.delete(revived);
    Object.assign(this, rank);
    this.findHeaviest();
    return true;
  }

  /**
   * A schedule in which the aircraft that miss a maintenance slot have first call on the airports, and give up the
   * flights that keep them away. The others keep their times if there is still room.
   */
  withSlotsFirst(): Schedule {
    const { router } = this;
    const traffic = new Traffic(router.model);
    const urgency = (stand: Stand): number => (this.slotsMissed(stand) > 0 ? 2 : Math.sign(stand.slotsMet));
    const stands = [...this.stands];
    const displaced: number[] = [];
    const retime = (aircraft: number): void => {
      stands[aircraft] = timeRoute(router, traffic, aircraft, this.flights[aircraft]);
    };
    for (const stand of this.stands.toSorted((a, b) => urgency(b) - urgency(a))) {
      if (urgency(stand) < 2 && bookIfRoom(traffic, stand)) continue;
      if (urgency(stand) > 0) retime(stand.aircraft);
      else displaced.push(stand.aircraft);
    }
    for (const aircraft of displaced) retime(aircraft);
    return new Schedule(router, stands, traffic);
  }

  slotsMissed({ aircraft, slotsMet }: Stand): number {
    return this.router.slots[aircraft].length - slotsMet;
  }

  private countFaults(aircraft: number, { flights }: Tally): number {
    const { minFlights, maxFlights } = this.router.model.tails[aircraft];
    return Math.max(0, minFlights - flights, flights - maxFlights);
  }

  private estimate(aircraft: number, flights: number[]): Tally | undefined {
    const { router } = this;
    const tally = tallyOf(router.starts[aircraft]);
    for (const flight of flights) if (router.estimate(tally, aircraft, flight) === NEVER) return undefined;
    const lastSlot = router.slots[aircraft].at(-1);
    if (lastSlot && lastSlot.from >= tally.landed) tally.airport = lastSlot.airport;
    return tally;
  }

  /** The rank if the aircraft of an exchange came to `tallies` and met their maintenance slots. */
  private rankAfter({ lists, dropped, revived }: Exchange, tallies: Tally[]): Rank {
    const { model } = this.router;
    const summed = model.objective === "totalDelay";
    const untouched = this.heaviest.find((stand) => lists.every(({ aircraft }) => aircraft !== stand.aircraft));
    let { faults, cost } = this;
    let burden = summed ? this.burden : (untouched?.burden ?? 0);
    for (let index = 0; index < lists.length; index++) {
      const { aircraft } = lists[index];
      const before = this.stands[aircraft];
      const after = tallies[index];
      faults += this.countFaults(aircraft, after) - this.countFaults(aircraft, before) - this.slotsMissed(before);
      burden = summed ? burden + after.burden - before.burden : Math.max(burden, after.burden);
      cost += after.cost - before.cost + this.ends.move(aircraft, before.airport, after.airport);
    }
    for (let index = 0; index < lists.length; index++)
      this.ends.move(lists[index].aircraft, tallies[index].airport, this.stands[lists[index].aircraft].airport);
    const flight = dropped ?? revived;
    if (flight === undefined) return { faults, burden, cost };
    const sign = flight === dropped ? 1 : -1;
    const dropping = rankOfDropping(model, flight);
    return { faults: faults + sign * dropping.faults, burden, cost: cost + sign * dropping.cost };
  }

  private isBetter({ faults, burden, cost }: Rank): boolean {
    return compareRanks({ faults, burden, cost: isLower(cost, this.cost) ? cost : this.cost }, this) < 0;
  }

  private findHeaviest(): void {
    this.heaviest = this.stands.toSorted((a, b) => b.burden - a.burden).slice(0, 3);
  }
}

/** Books a whole route, less the flights that cannot be flown. */
function timeRoute(router: Router, traffic: Traffic, aircraft: number, flights: number[]): Stand {
  let stand = router.starts[aircraft];
  for (const position of flights.keys()) stand = router.append(traffic, stand, flights, position) ?? stand;
  return router.close(traffic, stand);
}

/** Books a route at its present times, or else nothing of it. */
function bookIfRoom(traffic: Traffic, stand: Stand): boolean {
  const legs = legsOf(stand);
  for (const [index, leg] of legs.entries()) {
    if (traffic.fullWindow(leg.from, leg.to, leg.departure, leg.arrival - leg.departure) !== NONE) {
      for (const booked of legs.slice(0, index)) traffic.release(booked);
      return false;
    }
    traffic.book(leg);
  }
  return true;
}
