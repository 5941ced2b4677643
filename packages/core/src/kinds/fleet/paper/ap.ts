import { BeamWidth } from "../../../common/beam.ts";
import { groupBy, sum } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import type { Budget } from "../../../run/budget.ts";
import { scheduledOrder } from "../baseline.ts";
import { flyingMinutes, NEVER, NONE } from "../model/index.ts";
import { Traffic } from "../model/traffic.ts";
import { FlightOrder } from "./flight-order.ts";
import { type Rank, rankOfDropping } from "./rank.ts";
import { legsOf, type Router, type RouteState, type RouteTotals, releaseLegs, totalsOf } from "./router.ts";
import { TopK } from "./top-k.ts";

/** Words of memory for one generation of partial schedules, and roughly what each takes besides its aircraft. */
const BEAM_WORDS = 2 ** 24;
const WORDS_OF_A_SCHEDULE = 500;
/** Putting a pinned flight out of reach ranks between no violation and losing a flight that must fly. */
const PIN_AT_RISK = 0.5;

/** An assignment of the first few flights. */
export interface PartialSchedule extends Rank {
  states: RouteState[];
  traffic: Traffic;
  /** Flights that the aircraft still lack to reach their `minFlights`. */
  belowMinimum: number;
}

/** A partial schedule with one more flight, given to the aircraft of `state` or else dropped. */
interface Extension extends Rank {
  parent: PartialSchedule;
  state: RouteState | undefined;
}

/** One step of A_P: every way to add one flight to each partial schedule. */
class BeamStep {
  private readonly router: Router;
  private readonly flight: number;
  private readonly flightsLeft: number;
  private readonly eligible: number[] = [];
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
      if (flyingMinutes(model, aircraft, this.flight) > 0) this.eligible.push(aircraft);
  }

  expand(parents: PartialSchedule[], extensions: TopK<Extension>): void {
    const { router, flight, eligible } = this;
    const { flights, costs } = router.model;
    const planned = flights.planned[flight];
    const from = flights.from[flight];
    // The planned aircraft goes first: it is mostly the best, and sets a cutoff that spares timing the others.
    if (eligible.includes(planned))
      for (const parent of parents) this.assign(parent, parent.states[planned], extensions);
    extensions.best();
    const dropping = rankOfDropping(router.model, flight);
    for (const parent of parents) {
      if (!extensions.admits(parent)) break;
      const { violations, value, cost, states } = parent;
      const mayFerry = extensions.admits({ violations, value, cost: cost + costs.ferry });
      for (const aircraft of eligible) {
        const { airport } = states[aircraft];
        if (aircraft !== planned && (mayFerry || airport === from || airport === NONE))
          this.assign(parent, states[aircraft], extensions);
      }
      const dropped = {
        violations: violations + dropping.violations + this.shortfall(parent),
        value,
        cost: cost + dropping.cost,
      };
      if (extensions.admits(dropped)) extensions.add({ ...dropped, parent, state: undefined });
    }
  }

  apply({ violations, value, cost, parent, state }: Extension): PartialSchedule {
    let { states, traffic, belowMinimum } = parent;
    if (state) {
      const before = states[state.aircraft];
      states = states.with(state.aircraft, state);
      traffic = traffic.with(legsOf(state, before));
      if (this.isBelowMinimum(before)) belowMinimum--;
    }
    return { violations, value, cost, states, traffic, belowMinimum };
  }

  private assign(parent: PartialSchedule, before: RouteState, extensions: TopK<Extension>): void {
    const { router } = this;
    const estimated = totalsOf(before);
    if (router.estimate(estimated, before.aircraft, this.flight) === NEVER) return;
    if (!extensions.admits(this.extension(parent, before, estimated, undefined))) return;
    const state = router.append(parent.traffic, before, this.onward, 0);
    if (!state) return;
    releaseLegs(parent.traffic, state, before);
    const extension = this.extension(parent, before, state, state);
    if (this.endangersPin(state)) extension.violations += PIN_AT_RISK;
    extensions.add(extension);
  }

  private extension(
    parent: PartialSchedule,
    before: RouteState,
    after: RouteTotals,
    state: RouteState | undefined,
  ): Extension {
    const summed = this.router.model.objective === "totalDelay";
    return {
      violations:
        parent.violations + (parent.belowMinimum > 0 && !this.isBelowMinimum(before) ? this.shortfall(parent) : 0),
      value: summed ? parent.value + after.value - before.value : Math.max(parent.value, after.value),
      cost: parent.cost + after.cost - before.cost,
      parent,
      state,
    };
  }

  private isBelowMinimum({ aircraft, flights }: RouteState): boolean {
    return flights < this.router.model.tails[aircraft].minFlights;
  }

  /** 1 if the flights after this one are too few for the aircraft that still lack some. */
  private shortfall({ belowMinimum }: PartialSchedule): number {
    return belowMinimum > this.flightsLeft ? 1 : 0;
  }

  /** The schedule's own way to a pinned flight is taken on trust; after any other, it must be in direct reach. */
  private endangersPin(state: RouteState): boolean {
    const { router, flight } = this;
    const { aircraft } = state;
    const pins = this.pins[aircraft];
    if (pins.length === 0) return false;
    if (state.flights + pins.length > router.model.tails[aircraft].maxFlights) return true;
    const { planned, scheduled } = router.model.flights;
    if (planned[flight] === aircraft && scheduled[flight] <= scheduled[pins[0]]) return false;
    return router.estimate(totalsOf(state), aircraft, pins[0]) === NEVER;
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
  const belowMinimum = sum(tails, ({ minFlights }) => minFlights);
  let beam = [{ violations: 0, value: 0, cost: 0, states: router.starts, traffic: new Traffic(model), belowMinimum }];
  let extended = 0;
  for (let left = flights.count - 1; left >= 0; left--) {
    const flight = order.next(beam[0].states);
    const planned = flights.planned[flight];
    const rotation = rotations.get(planned) ?? [flight];
    if (planned !== NONE) pins[planned] = pins[planned].filter((pin) => pin !== flight);
    const step = new BeamStep(router, rotation.slice(rotation.indexOf(flight)), pins, left);
    const kept = width.next(extended);
    const extensions = new TopK<Extension>(kept);
    extended = Math.min(kept, beam.length);
    step.expand(beam.slice(0, extended), extensions);
    const best = extensions.best();
    if (extensions.overflowed || extended < beam.length) width.truncated(kept);
    beam = best.map((extension) => step.apply(extension));
  }
  return { schedules: beam, warning: width.warning() };
}
