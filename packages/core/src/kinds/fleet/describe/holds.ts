// Whom a flight waits for, and what that saves.
import { counted, formatNumber, listed } from "../../../common/format.ts";
import { groupBy, sum } from "../../../common/lists.ts";
import { asBooked, type Journey, lateness } from "../evaluate/journey.ts";
import type { Travel } from "../evaluate/passengers.ts";
import type { Operation, Ride } from "../evaluate/rotations.ts";
import { bookingsAheadOn, readyOn } from "../passenger-terms.ts";
import { type Alternatives, freeSeats, journeyCost } from "./alternatives.ts";
import type { Wait } from "./why.ts";

/** A group on one leg of its journey. */
interface Boarding {
  journey: Journey;
  place: number;
}

/** The passengers of a valid plan, by the flights that they wait to board. */
export class Holds {
  private readonly operation: Operation;
  private readonly travel: Travel;
  private readonly alternatives: Alternatives;
  private readonly rebookedOn: Map<Ride | undefined, Boarding[]>;

  constructor(operation: Operation, travel: Travel, alternatives: Alternatives) {
    this.operation = operation;
    this.travel = travel;
    this.alternatives = alternatives;
    const boardings = [...travel.rebooked.values()].flatMap((journey) =>
      journey.rides.map((_, place) => ({ journey, place })),
    );
    this.rebookedOn = groupBy(boardings, ({ journey, place }) => journey.rides[place]);
  }

  /** The wait of a flight that could leave at `time`, as `toMinute` counts, for the passengers who are not there yet. */
  waitOf(ride: Ride, time: number): Wait | undefined {
    const readyOf = ({ journey: { booking, rides }, place }: Boarding): number =>
      readyOn(this.operation.scenario, booking, rides[place - 1], ride.service);
    const awaited = this.boardingsOf(ride).filter((boarding) => readyOf(boarding) > time);
    if (awaited.length === 0) return undefined;
    const passengers = sum(awaited, ({ journey }) => journey.passengers);
    const inbounds = [
      ...new Set(
        awaited.flatMap(
          ({ journey: { booking, rides }, place }) =>
            (rides[place - 1] ?? booking.flights[booking.boarded - 1])?.id ?? [],
        ),
      ),
    ];
    const taken = new Map<Ride | undefined, number>();
    const saves = Math.max(
      0,
      sum(awaited, (one) => this.costIfMissed(one, taken) - journeyCost(this.operation, one.journey)),
    );
    const who = `${counted(passengers, "passenger")} ${inbounds.length > 0 ? `from ${listed(inbounds)}` : "rebooked onto it"}`;
    const saving = saves > 0 ? `, which saves about ${formatNumber(Math.round(saves))} in rebooking or stranding` : "";
    return {
      why: {
        code: "heldForPassengers",
        detail: `It is held for ${who}${saving}.`,
        ids: inbounds,
        heldFor: { passengers, saves },
      },
      minutes: awaited.reduce((last, boarding) => Math.max(last, readyOf(boarding)), time) - time,
    };
  }

  private boardingsOf(ride: Ride): Boarding[] {
    const { operation, travel } = this;
    const booked = (ride.service ? bookingsAheadOn(operation.scenario)[ride.service.index] : []).flatMap((booking) => {
      const journey = asBooked(operation, booking, booking.passengers - (travel.moved.get(booking) ?? 0));
      return journey.passengers > 0 ? { journey, place: journey.rides.indexOf(ride) } : [];
    });
    return [...booked, ...(this.rebookedOn.get(ride) ?? [])];
  }

  /** They take the free seats that arrive first, less those `taken` by others who miss it, or else are stranded. */
  private costIfMissed({ journey, place }: Boarding, taken: Map<Ride | undefined, number>): number {
    const { terms, strandedCost } = journey.booking;
    let waiting = journey.passengers;
    let cost = 0;
    for (const other of this.alternatives.from(journey, place)) {
      if (waiting === 0 || lateness(other) > terms.maxDelayMinutes) break;
      const way = other.rides.slice(place);
      if (way[0] === journey.rides[place]) continue;
      const free = freeSeats(this.travel.loads, other, place) - Math.max(...way.map((ride) => taken.get(ride) ?? 0));
      if (free <= 0) continue;
      const each = journeyCost(this.operation, { ...other, passengers: 1 });
      if (each >= strandedCost) break;
      const seated = Math.min(waiting, free);
      for (const ride of way) taken.set(ride, (taken.get(ride) ?? 0) + seated);
      cost += seated * each;
      waiting -= seated;
    }
    return cost + waiting * strandedCost;
  }
}
