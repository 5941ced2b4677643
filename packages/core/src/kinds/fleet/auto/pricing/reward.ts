import { lastAtMost } from "../../../../common/lists.ts";
import { NEVER, type Tail } from "../../model/index.ts";
import { type Itinerary, lastArrivalBelow, latenessCost } from "../../model/people.ts";

/** An amount that a leg earns if it keeps to some times, less the lateness of some passengers, and never less than 0. */
export interface Offer {
  amount: number;
  /** How many times an aircraft with these cabins earns it. Default: once. */
  times?: ((cabins: readonly number[]) => number) | undefined;
  departsFrom?: number;
  arrivesBy?: number;
  late?: { itinerary: Itinerary; passengers: number };
}

/**
 * What a leg forgoes of its greatest reward, by its time of departure. It is linear and never falls within a piece, so a
 * route search need try only the first minute that it can, and the starts of the pieces at which it drops.
 */
export class TimeCost {
  /** The greatest reward. */
  readonly most: number;
  /** By piece. The first starts at 0, and `starts` has one more entry, later than any time. */
  readonly starts: number[] = [];
  readonly values: number[] = [];
  readonly slopes: number[] = [];
  /** By piece: the least value in any later one, and the start of the next at which the value drops. */
  readonly leastAfter: number[] = [];
  readonly nextDrop: number[] = [];

  /** @param changes at each `time`, the reward falls by `jump`, and then by `slope` more in each minute */
  constructor(changes: { time: number; jump: number; slope: number }[]) {
    const { starts, values, slopes, leastAfter, nextDrop } = this;
    starts.push(0);
    values.push(0);
    slopes.push(0);
    for (const { time, jump, slope } of changes.sort((a, b) => a.time - b.time)) {
      const last = starts.length - 1;
      if (time > starts[last]) {
        values.push(this.at(last, time));
        slopes.push(slopes[last]);
        starts.push(time);
      }
      values[values.length - 1] += jump;
      // Slopes that cancel may leave a trace, which would add up over a long horizon.
      const sloping = slopes[slopes.length - 1] + slope;
      slopes[slopes.length - 1] = sloping < 1e-9 ? 0 : sloping;
    }
    const least = values.reduce((a, b) => Math.min(a, b));
    this.most = -least;
    for (const piece of values.keys()) values[piece] -= least;
    for (let piece = values.length - 1, after = Infinity, drop = NEVER + 1; piece >= 0; piece--) {
      leastAfter.push(after);
      nextDrop.push(drop);
      after = Math.min(after, values[piece]);
      if (piece > 0 && values[piece] < this.at(piece - 1, starts[piece] - 1)) drop = starts[piece];
    }
    leastAfter.reverse();
    nextDrop.reverse();
    starts.push(Infinity);
  }

  pieceAt(time: number): number {
    return lastAtMost(this.starts, time);
  }

  at(piece: number, time: number): number {
    return this.values[piece] + this.slopes[piece] * (time - this.starts[piece]);
  }

  /** The least value from `first` to `last`. */
  least(first: number, last: number): number {
    let piece = this.pieceAt(first);
    let least = this.at(piece, Math.max(0, first));
    while (this.starts[++piece] <= last) least = Math.min(least, this.values[piece]);
    return least;
  }
}

/** What an aircraft earns from passengers and crews by flying one service, as pricing sees it. */
export class Reward {
  readonly isExtra: boolean;
  constant = 0;
  /** By the seats in each cabin. */
  readonly bySeats: ((cabins: readonly number[]) => number)[] = [];
  /** Never negative. */
  readonly byAircraft = new Map<number, number>();
  private readonly offers: Offer[] = [];
  private readonly timeCosts = new Map<number, TimeCost>();

  constructor(isExtra: boolean) {
    this.isExtra = isExtra;
  }

  offer({ amount, times, departsFrom = 0, arrivesBy = Infinity, late }: Offer): void {
    if (amount <= 0) return;
    if (departsFrom <= 0 && arrivesBy === Infinity && !late && times === undefined) this.constant += amount;
    else this.offers.push({ amount, times, departsFrom, arrivesBy, late });
  }

  /** The part that depends neither on the time nor on which of several like aircraft flies. */
  fixed({ cabins }: Tail): number {
    let total = this.constant;
    for (const bySeats of this.bySeats) total += bySeats(cabins);
    return total;
  }

  /** The whole reward of one leg. */
  of(tail: Tail, aircraft: number, departure: number, arrival: number): number {
    let total = this.fixed(tail) + (this.byAircraft.get(aircraft) ?? 0);
    for (const { amount, departsFrom = 0, arrivesBy = Infinity, late } of this.offersTo(tail)) {
      if (departure < departsFrom || arrival > arrivesBy) continue;
      total += late ? Math.max(0, amount - late.passengers * latenessCost(late.itinerary, arrival)) : amount;
    }
    return total;
  }

  /** The part that depends on the time, for a leg of so many minutes. */
  timeCost(tail: Tail, minutes: number): TimeCost | undefined {
    if (this.offers.length === 0) return undefined;
    const offers = this.offersTo(tail);
    const known =
      (offers === this.offers && this.timeCosts.get(minutes)) ||
      new TimeCost(offers.flatMap((offer) => changesOf(offer, minutes)));
    if (offers === this.offers) this.timeCosts.set(minutes, known);
    return known;
  }

  private offersTo({ cabins }: Tail): Offer[] {
    if (this.offers.every(({ times }) => times === undefined)) return this.offers;
    return this.offers.map((offer) =>
      offer.times === undefined ? offer : { ...offer, amount: offer.amount * offer.times(cabins) },
    );
  }
}

function changesOf(
  { amount, departsFrom = 0, arrivesBy = Infinity, late }: Offer,
  minutes: number,
): ConstructorParameters<typeof TimeCost>[0] {
  const first = Math.max(0, departsFrom);
  const last =
    Math.min(arrivesBy, late ? lastArrivalBelow(late.itinerary, amount / late.passengers) : Infinity) - minutes;
  if (last < first) return [];
  const earned = (departure: number): number =>
    late ? amount - late.passengers * latenessCost(late.itinerary, departure + minutes) : amount;
  const changes = [{ time: first, jump: -earned(first), slope: 0 }];
  let slope = 0;
  if (late && last > late.itinerary.due - minutes) {
    const { due, fareClass } = late.itinerary;
    slope = late.passengers * fareClass.delayMinute;
    changes.push({ time: Math.max(first, due - minutes), jump: 0, slope });
    for (const { afterMinutes, cost } of fareClass.steps) {
      const time = due - minutes + afterMinutes + 1;
      if (time > first && time <= last) changes.push({ time, jump: late.passengers * cost, slope: 0 });
    }
  }
  if (last < NEVER) changes.push({ time: last + 1, jump: earned(last) - slope, slope: -slope });
  return changes;
}
