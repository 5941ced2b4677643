import { BeamWidth } from "../../../common/beam.ts";
import { groupBy, sum } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import type { Budget } from "../../../run/budget.ts";
import { scheduledOrder } from "../baseline.ts";
import { flyingMinutes, NEVER, NONE } from "../model/index.ts";
import { Traffic } from "../model/traffic.ts";
import { FlightOrder } from "./flight-order.ts";
import { type Rank, rankOfDropping } from "./rank.ts";
import { legsOf, type Router, type Stand, type Tally, tallyOf, unbook } from "./router.ts";
import { Shortlist } from "./shortlist.ts";

/** Words of memory for one generation of partial schedules, and roughly what each takes besides its aircraft. */
const BEAM_WORDS = 2 ** 24;
const WORDS_OF_A_SCHEDULE = 500;
/** Putting a pinned flight out of reach ranks between no fault and losing a flight that must fly. */
const RISK = 0.5;

/** An assignment of the first few flights. */
export interface PartialSchedule extends Rank {
  stands: Stand[];
  traffic: Traffic;
  /** Flights that the aircraft still lack to reach their `minFlights`. */
  lacking: number;
}

/** A partial schedule with one more flight, given to the aircraft of `stand` or else dropped. */
interface Option extends Rank {
  parent: PartialSchedule;
  stand: Stand | undefined;
}

/** One step of A_P: every way to add one flight to each partial schedule. */
class Step {
  private readonly router: Router;
  private readonly flight: number;
  private readonly flightsLeft: number;
  private readonly takers: number[] = [];
  /** The flight and those that the schedule has after it on its planned aircraft. */
  private readonly onward: number[];
  /** By aircraft: its pinned flights that are not assigned yet, in scheduled order. */
  private readonly pins: number[][];

  constructor(router: Router, onward: number[], pins: number[][], flightsLeft: number) {
    const { model } = router;
    this.router = router;
    this.onward = onward;
    this.pins = pins;
    this.flightsLeft = flightsLeft;
    this.flight = onward[0];
    for (let aircraft = 0; aircraft < model.tails.length; aircraft++)
      if (flyingMinutes(model, aircraft, this.flight) > 0) this.takers.push(aircraft);
  }

  expand(parents: PartialSchedule[], options: Shortlist<Option>): void {
    const { router, flight, takers } = this;
    const { flights, costs } = router.model;
    const planned = flights.planned[flight];
    const from = flights.from[flight];
    // The planned aircraft goes first: it is mostly the best, and sets a cutoff that spares timing the others.
    if (takers.includes(planned)) for (const parent of parents) this.assign(parent, parent.stands[planned], options);
    options.best();
    const dropping = rankOfDropping(router.model, flight);
    for (const parent of parents) {
      if (!options.admits(parent)) break;
      const { faults, burden, cost, stands } = parent;
      const mayFerry = options.admits({ faults, burden, cost: cost + costs.ferry });
      for (const aircraft of takers) {
        const { airport } = stands[aircraft];
        if (aircraft !== planned && (mayFerry || airport === from || airport === NONE))
          this.assign(parent, stands[aircraft], options);
      }
      const dropped = { faults: faults + dropping.faults + this.shortfall(parent), burden, cost: cost + dropping.cost };
      if (options.admits(dropped)) options.add({ ...dropped, parent, stand: undefined });
    }
  }

  adopt({ faults, burden, cost, parent, stand }: Option): PartialSchedule {
    let { stands, traffic, lacking } = parent;
    if (stand) {
      const before = stands[stand.aircraft];
      stands = stands.with(stand.aircraft, stand);
      traffic = traffic.with(legsOf(stand, before));
      if (this.lacks(before)) lacking--;
    }
    return { faults, burden, cost, stands, traffic, lacking };
  }

  private assign(parent: PartialSchedule, before: Stand, options: Shortlist<Option>): void {
    const { router } = this;
    const hoped = tallyOf(before);
    if (router.estimate(hoped, before.aircraft, this.flight) === NEVER) return;
    if (!options.admits(this.option(parent, before, hoped, undefined))) return;
    const stand = router.append(parent.traffic, before, this.onward, 0);
    if (!stand) return;
    unbook(parent.traffic, stand, before);
    const option = this.option(parent, before, stand, stand);
    if (this.endangersPin(stand)) option.faults += RISK;
    options.add(option);
  }

  private option(parent: PartialSchedule, before: Stand, after: Tally, stand: Stand | undefined): Option {
    const summed = this.router.model.objective === "totalDelay";
    return {
      faults: parent.faults + (parent.lacking > 0 && !this.lacks(before) ? this.shortfall(parent) : 0),
      burden: summed ? parent.burden + after.burden - before.burden : Math.max(parent.burden, after.burden),
      cost: parent.cost + after.cost - before.cost,
      parent,
      stand,
    };
  }

  private lacks({ aircraft, flights }: Stand): boolean {
    return flights < this.router.model.tails[aircraft].minFlights;
  }

  /** 1 if the flights after this one are too few for the aircraft that still lack some. */
  private shortfall({ lacking }: PartialSchedule): number {
    return lacking > this.flightsLeft ? 1 : 0;
  }

  /** The schedule's own way to a pinned flight is taken on trust; after any other, it must be in direct reach. */
  private endangersPin(stand: Stand): boolean {
    const { router, flight } = this;
    const { aircraft } = stand;
    const pins = this.pins[aircraft];
    if (pins.length === 0) return false;
    if (stand.flights + pins.length > router.model.tails[aircraft].maxFlights) return true;
    const { planned, scheduled } = router.model.flights;
    if (planned[flight] === aircraft && scheduled[flight] <= scheduled[pins[0]]) return false;
    return router.estimate(tallyOf(stand), aircraft, pins[0]) === NEVER;
  }
}

export interface BeamOutcome {
  /** The schedules of the last step, the best first. They have yet to be taken to their last maintenance slots. */
  schedules: PartialSchedule[];
  warning: Note | undefined;
}

/**
 * A_P of Mezentsev and Estraykh (2018): assigns one flight a step and keeps the J^k best partial schedules.
 * It uses at most `share` of the budget, unless even a beam of one needs more.
 */
export function assignFlights(router: Router, budget: Budget, k: number | undefined, share: number): BeamOutcome {
  const { model } = router;
  const { flights, tails } = model;
  const rotations = groupBy(scheduledOrder(model), (flight) => flights.planned[flight]);
  const pins = tails.map((_, aircraft) => (rotations.get(aircraft) ?? []).filter((flight) => flights.pinned[flight]));
  const widest = BEAM_WORDS / (tails.length + WORDS_OF_A_SCHEDULE);
  const width = new BeamWidth(budget, { aircraft: tails.length, k, steps: flights.count, widest, share });
  const order = new FlightOrder(router);
  const lacking = sum(tails, ({ minFlights }) => minFlights);
  let beam = [{ faults: 0, burden: 0, cost: 0, stands: router.starts, traffic: new Traffic(model), lacking }];
  let extended = 0;
  for (let left = flights.count - 1; left >= 0; left--) {
    const flight = order.next(beam[0].stands);
    const planned = flights.planned[flight];
    const rotation = rotations.get(planned) ?? [flight];
    if (planned !== NONE) pins[planned] = pins[planned].filter((pin) => pin !== flight);
    const step = new Step(router, rotation.slice(rotation.indexOf(flight)), pins, left);
    const kept = width.next(extended);
    const options = new Shortlist<Option>(kept);
    extended = Math.min(kept, beam.length);
    step.expand(beam.slice(0, extended), options);
    const best = options.best();
    if (options.overflowed || extended < beam.length) width.sifted(kept);
    beam = best.map((option) => step.adopt(option));
  }
  return { schedules: beam, warning: width.warning() };
}
