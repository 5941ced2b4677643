import { sum } from "../../../../../common/lists.ts";
import type { Random } from "../../../../../common/random.ts";
import { type Model, NONE } from "../../../model/index.ts";
import { type Itinerary, latenessCost, type Passengers } from "../../../model/people.ts";
import type { Journey } from "../../../seating/connection-scan.ts";
import type { Seater } from "../../../seating/index.ts";
import { AT_ORIGIN, legCost, readyAt } from "../../../seating/leg-terms.ts";
import { type Departure, type Group, keyOf } from "../../../seating/timetable.ts";
import { ESTIMATED } from "../../parameters.ts";
import type { Reward } from "../../pricing/reward.ts";
import type { Candidate } from "./submodel.ts";

/** Passengers who are on a leg, or would like to be. */
interface Riders {
  itinerary: Itinerary;
  passengers: number;
  cabin: number;
  /** What each is better off for the leg, before any lateness on it; and the same at a likely time. */
  worth: number;
  gain: number;
  departsFrom: number;
  /** Absent if it is their last leg. */
  arrivesBy?: number;
}

/** More seats than any cabin has. */
const CLOSED = 2 ** 28;

/** What is lost if an aircraft has too few seats: those who gain least stay behind, and others change cabin. */
function spill(model: Model, service: number, riders: Riders[], cabins: readonly number[]): number {
  const free = [...cabins];
  const waiting: [Riders, number][] = [];
  for (const group of riders) {
    const seated = Math.min(group.passengers, free[group.cabin]);
    free[group.cabin] -= seated;
    if (seated < group.passengers) waiting.push([group, group.passengers - seated]);
  }
  return sum(waiting, ([{ itinerary, gain }, count]) => {
    let lost = gain * count;
    let left = count;
    for (let cabin = 0; cabin < free.length; cabin++) {
      const moving = Math.min(left, free[cabin]);
      const saved =
        moving > 0 ? gain - legCost(model, itinerary, service, itinerary.booked.indexOf(service), cabin) : 0;
      if (saved <= 0) continue;
      lost -= moving * saved;
      left -= moving;
      free[cabin] -= moving;
    }
    return lost;
  });
}

/**
 * Estimates what each of some legs is worth to passengers, by its time and its seats, if little else changes.
 * A seat that one estimate counts on is not offered to the next, so `undo` must be called before the seater is used again.
 */
export class PassengerEstimates {
  private readonly model: Model;
  private readonly passengers: Passengers;
  private readonly seater: Seater;
  private readonly random: Random;
  private readonly held: [Journey, number][] = [];
  private readonly closed: Departure[] = [];
  private readonly promised = new Set<Group>();

  constructor(model: Model, passengers: Passengers, seater: Seater, random: Random) {
    this.model = model;
    this.passengers = passengers;
    this.seater = seater;
    this.random = random;
  }

  /** @param mostSeats of any aircraft that might fly it */
  estimate(candidate: Candidate, service: number, mostSeats: number, reward: Reward): void {
    const { flown } = candidate;
    const leg = flown && this.seater.timetable.at(keyOf(this.model, flown.aircraft, flown.leg));
    if (leg) {
      this.closed.push(leg);
      for (const cabin of leg.taken.keys()) leg.taken[cabin] += CLOSED;
    }
    const aboard = leg?.groups.flatMap((group) => this.aboard(leg, group)) ?? [];
    const riders = [
      ...aboard,
      ...this.wanting(candidate, service, leg, mostSeats - sum(aboard, ({ passengers }) => passengers)),
    ];
    for (const { itinerary, passengers, worth, departsFrom, arrivesBy } of riders)
      reward.offer({
        amount: passengers * worth,
        departsFrom,
        arrivesBy,
        late: arrivesBy === undefined ? { itinerary, passengers } : undefined,
      });
    riders.sort((a, b) => b.gain - a.gain);
    const known = new Map<readonly number[], number>();
    reward.bySeats.push((cabins) => {
      if (!known.has(cabins)) known.set(cabins, -spill(this.model, service, riders, cabins));
      return known.get(cabins) as number;
    });
  }

  undo(): void {
    for (const [journey, passengers] of this.held) this.seater.manifest.takeSeats(journey, -passengers);
    for (const { taken } of this.closed) for (const cabin of taken.keys()) taken[cabin] -= CLOSED;
  }

  private hold(journey: Journey, passengers: number): void {
    this.seater.manifest.takeSeats(journey, passengers);
    this.held.push([journey, passengers]);
  }

  /** A group on the leg, by what it would do without it. */
  private aboard(leg: Departure, group: Group): Riders[] {
    const { manifest, rebooking, itineraries } = this.seater;
    const itinerary = itineraries[group.itinerary];
    const index = group.keys.indexOf(leg.key);
    const placeOf = (at: number): number => (at < 0 ? AT_ORIGIN : itinerary.booked.indexOf(group.keys[at]));
    const landed = index > 0 ? manifest.legOf(group.keys[index - 1]).arrival : 0;
    const departsFrom = readyAt(this.passengers, itinerary, leg.from, landed, placeOf(index - 1), placeOf(index));
    const arrivesBy =
      index + 1 < group.keys.length
        ? manifest.legOf(group.keys[index + 1]).departure -
          readyAt(this.passengers, itinerary, leg.to, 0, placeOf(index), placeOf(index + 1))
        : undefined;
    const late = arrivesBy === undefined ? latenessCost(itinerary, leg.arrival) : 0;
    const riders: Riders[] = [];
    manifest.takeSeats(group, -group.passengers);
    for (let waiting = group.passengers; waiting > 0; ) {
      const instead = rebooking.nextBest(group.itinerary);
      const passengers = Math.min(waiting, manifest.room(instead));
      const gain = Math.max(0, instead.cost - group.cost);
      const cabin = group.cabins[index];
      riders.push({
        itinerary,
        passengers,
        cabin,
        worth: instead.cost - group.cost + late,
        gain,
        departsFrom,
        arrivesBy,
      });
      this.hold(instead, passengers);
      waiting -= passengers;
    }
    // It keeps its own seats on the legs that it does not take either way.
    manifest.takeSeats(group, group.passengers);
    return riders;
  }

  /** Some of the groups that the leg could serve better than they are now, for up to so many seats. */
  private wanting(candidate: Candidate, service: number, leg: Departure | undefined, seats: number): Riders[] {
    const { random, seater, promised } = this;
    const minutes = this.model.services.minutes[service];
    const hopes = seater
      .unsatisfied(candidate.from, candidate.to)
      .filter((group) => !promised.has(group) && !(leg && group.keys.includes(leg.key)))
      .map((group) => ({ group, ready: seater.itineraries[group.itinerary].readyAsBooked }))
      .filter(({ ready }) => ready <= candidate.latest);
    if (hopes.length === 0 || seats <= 0) return [];
    const likely = Math.max(
      leg?.departure ?? candidate.earliest,
      candidate.flight === NONE && !leg ? random.pick(hopes).ready : 0,
    );
    const ranked = hopes
      .map(({ group, ready }) => {
        const gain = group.cost - latenessCost(seater.itineraries[group.itinerary], Math.max(ready, likely) + minutes);
        return {
          group,
          rank: (gain * (0.5 + random.next())) / (1 + Math.max(0, ready - likely) / ESTIMATED.waitMinutes),
        };
      })
      .filter(({ rank }) => rank > 0)
      .sort((a, b) => b.rank - a.rank);
    const riders: Riders[] = [];
    let free = seats;
    for (const { group } of ranked.slice(0, ESTIMATED.wanting)) {
      const found = free > 0 ? this.through(group, candidate, service, likely, free) : undefined;
      if (!found) continue;
      riders.push(found);
      promised.add(group);
      free -= found.passengers;
    }
    return riders;
  }

  /** A group's journey by way of a leg that leaves at about `likely`, if that is better than the one that it has. */
  private through(
    group: Group,
    { from, to, latest }: Candidate,
    service: number,
    likely: number,
    seats: number,
  ): Riders | undefined {
    const { manifest, scan, itineraries } = this.seater;
    const { model } = this;
    const itinerary = itineraries[group.itinerary];
    const place = itinerary.booked.indexOf(service);
    const none: Journey = { keys: [], cabins: [], cost: 0 };
    manifest.takeSeats(group, -group.passengers);
    const soonest = { ...itinerary.fareClass, delayMinute: 1, steps: [] };
    const before =
      from === itinerary.origin
        ? none
        : scan.cheapest(
            { ...itinerary, destination: from, due: 0, latestArrival: latest, fareClass: soonest },
            Infinity,
          );
    const last = before?.keys.at(-1);
    const departsFrom =
      last === undefined
        ? readyAt(this.passengers, itinerary, from, 0, AT_ORIGIN, place)
        : readyAt(
            this.passengers,
            itinerary,
            from,
            manifest.legOf(last).arrival,
            itinerary.booked.indexOf(last),
            place,
          );
    const arrival = Math.max(departsFrom, likely) + model.services.minutes[service];
    const ready = arrival + this.passengers.connection[to];
    const after =
      !before || to === itinerary.destination
        ? none
        : scan.cheapest({ ...itinerary, origin: to, ready, readyAsBooked: ready }, group.cost);
    const passengers =
      before && after ? Math.min(seats, group.passengers, manifest.room(before), manifest.room(after)) : 0;
    manifest.takeSeats(group, group.passengers);
    if (!before || !after || departsFrom > latest) return undefined;
    const cabin = itinerary.cabins[Math.max(0, place)];
    const fee = place !== NONE || after !== none ? 0 : model.costs.rebookedPassenger;
    const worth = group.cost - after.cost - fee;
    const gain = worth - (after === none ? latenessCost(itinerary, arrival) : 0);
    if (gain <= 0) return undefined;
    this.hold(before, passengers);
    this.hold(after, passengers);
    const arrivesBy =
      after === none ? undefined : manifest.legOf(after.keys[0]).departure - this.passengers.connection[to];
    return { itinerary, passengers, cabin, worth, gain, departsFrom, arrivesBy };
  }
}
