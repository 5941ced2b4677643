import { groupBy, sum } from "../../../common/lists.ts";
import { addJourneyCosts, cabinOn, type Journey, noTravelCosts } from "../evaluate/journey.ts";
import type { Loads } from "../evaluate/passengers.ts";
import type { Operation, Ride } from "../evaluate/rotations.ts";
import { connectionAt, readyOn } from "../passenger-terms.ts";

/** What a whole group costs. */
export function journeyCost(operation: Operation, journey: Journey): number {
  const costs = noTravelCosts();
  addJourneyCosts(operation, journey, costs);
  return sum(Object.values(costs));
}

/** The seats that are free for a journey on all of its legs from `first` on. */
export function freeSeats(loads: Loads, journey: Journey, first = 0): number {
  return journey.rides.reduce(
    (least, ride, place) =>
      ride && place >= first ? Math.min(least, loads.free(ride, cabinOn(journey, place, ride))) : least,
    Infinity,
  );
}

/** After each first leg, so many onward ones are tried. */
const ONWARD_LEGS = 2;

/**
 * The other ways that a plan leaves to a group: those of one or two legs on its flights and the other services.
 * They serve only to explain the plan, so they need not be all the ways that there are.
 */
export class Alternatives {
  private readonly operation: Operation;
  /** By airport of departure and then of arrival, in order of time. */
  private readonly rides = new Map<string, Map<string, Ride[]>>();
  private readonly ways = new Map<string, Ride[][]>();

  constructor(operation: Operation) {
    this.operation = operation;
    const ahead = operation.rides.filter((ride): ride is Ride => ride?.left === false);
    ahead.sort((a, b) => a.departure - b.departure);
    for (const [airport, leaving] of groupBy(ahead, ({ from }) => from))
      this.rides.set(
        airport,
        groupBy(leaving, ({ to }) => to),
      );
  }

  /** The journeys that keep the legs before `place` and make their connections, earliest arrival first. */
  *from(journey: Journey, place: number): Iterable<Journey> {
    const { booking, passengers } = journey;
    const kept = journey.rides.slice(0, place) as Ride[];
    const inbound = kept.at(-1);
    const airport = inbound?.to ?? booking.origin;
    const earliest = inbound?.arrival ?? (booking.boarded > 0 ? -Infinity : booking.flights[0].departure);
    for (const way of this.between(airport, booking.destination)) {
      const [{ departure, service }] = way;
      if (departure < earliest || departure < readyOn(this.operation.scenario, booking, inbound, service)) continue;
      const rides = [...kept, ...way];
      yield { booking, passengers, flights: rides.map(({ id }) => id), rides, cabins: journey.cabins?.slice(0, place) };
    }
  }

  private between(origin: string, destination: string): Ride[][] {
    const key = `${origin}\0${destination}`;
    const ways = this.ways.get(key) ?? this.find(origin, destination);
    this.ways.set(key, ways);
    return ways;
  }

  private find(origin: string, destination: string): Ride[][] {
    const ways: Ride[][] = [];
    for (const [stop, firstLegs] of this.rides.get(origin) ?? []) {
      if (stop === destination) for (const ride of firstLegs) ways.push([ride]);
      const onward = stop === destination ? undefined : this.rides.get(stop)?.get(destination);
      if (!onward) continue;
      const connection = connectionAt(this.operation.scenario, stop);
      for (const ride of firstLegs) {
        const next = onward.findIndex(({ departure }) => departure >= ride.arrival + connection);
        if (next >= 0) for (const second of onward.slice(next, next + ONWARD_LEGS)) ways.push([ride, second]);
      }
    }
    return ways.sort((a, b) => a[a.length - 1].arrival - b[b.length - 1].arrival);
  }
}
