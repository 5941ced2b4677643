// Passengers and crews under a plan, valid or not, as the rules follow them.
import { groupBy, sum } from "@airside/core/common/lists";
import type { CrewLeg } from "@airside/core/kinds/fleet/evaluate/crews";
import { asBooked, type Journey, obstacleTo } from "@airside/core/kinds/fleet/evaluate/journey";
import { assess } from "@airside/core/kinds/fleet/evaluate/metrics";
import { type Operation, type Ride, readPlan } from "@airside/core/kinds/fleet/evaluate/rotations";
import { bookingsOf } from "@airside/core/kinds/fleet/passenger-terms";
import type { FleetPlan, FleetScenario, Rebooking } from "@airside/core/kinds/fleet/schema";

/** Passengers who change between one flight and another. */
export interface Connection {
  /** The other flight, and the airport at its far end. */
  flight: string;
  airport: string;
  passengers: number;
  /** From landing to departure; undefined if either flight is cancelled. */
  minutes: number | undefined;
  /** Whether they are booked on a connection that the plan does not keep. */
  missed: boolean;
}

/** The passengers and crews of one flight. */
export interface Aboard {
  /** Undefined without itineraries. */
  passengers: number | undefined;
  inbound: Connection[];
  onward: Connection[];
  crews: CrewLeg[];
}

/** A relief crew to be called out. */
export interface ReliefCall {
  flight: string;
  airport: string;
  departure: number;
  /** Absent for an extra flight, which has no crew to relieve. */
  leg?: CrewLeg;
}

/** A step from one flight to the next in a group's journey. */
interface Transfer {
  inbound: string;
  onward: string;
  passengers: number;
  missed: boolean;
}

export class People {
  /** The groups that do not travel as booked, with their journeys. */
  readonly rebooked: [Rebooking, Journey][];
  readonly reliefCalls: ReliefCall[];
  readonly #operation: Operation;
  readonly #rides = new Map<string, Ride>();
  readonly #moved: Map<unknown, number>;
  readonly #crewLegs: CrewLeg[];

  constructor(scenario: FleetScenario, plan: FleetPlan) {
    this.#operation = readPlan(scenario, plan);
    const { travel, crewing } = assess(this.#operation);
    this.rebooked = [...(travel?.rebooked ?? [])];
    this.#moved = travel?.moved ?? new Map();
    this.#crewLegs = crewing?.legs ?? [];
    for (const ride of [...this.#operation.rides, ...this.rebooked.flatMap(([, { rides }]) => rides)])
      if (ride) this.#rides.set(ride.id, ride);
    this.reliefCalls = [
      ...(crewing?.reliefs ?? []).map((leg) => ({
        flight: leg.ride.id,
        airport: leg.ride.from,
        departure: leg.ride.departure,
        leg,
      })),
      ...(crewing?.extraFlights ?? []).map(({ ferryId = "", from, departure }) => ({
        flight: ferryId,
        airport: from,
        departure,
      })),
    ].sort((a, b) => a.departure - b.departure);
  }

  /** Who is on a flight, who connects to and from it, and who was to and cannot. */
  aboard(flight: string): Aboard {
    const { scenario } = this.#operation;
    const booked = bookingsOf(scenario).filter(({ itinerary }) => itinerary.flights.includes(flight));
    const journeys = [
      ...booked.map((booking) =>
        asBooked(this.#operation, booking, booking.passengers - (this.#moved.get(booking) ?? 0)),
      ),
      ...this.rebooked.map(([, journey]) => journey),
    ].filter((journey) => journey.passengers > 0 && wholeWay(journey).includes(flight));
    const lost = this.rebooked
      .map(([, { booking, passengers }]) => asBooked(this.#operation, booking, passengers))
      .filter(({ booking }) => booked.includes(booking));
    const transfers = [
      ...journeys.flatMap((journey) => this.#transfers(journey)),
      ...lost.flatMap((journey) => this.#transfers(journey)).filter(({ missed }) => missed),
    ];
    return {
      passengers: scenario.itineraries && sum(journeys, ({ passengers }) => passengers),
      inbound: this.#connections(
        transfers.filter(({ onward }) => onward === flight),
        "inbound",
      ),
      onward: this.#connections(
        transfers.filter(({ inbound }) => inbound === flight),
        "onward",
      ),
      crews: this.#crewLegs.filter(({ ride }) => ride.id === flight),
    };
  }

  #transfers(journey: Journey): Transfer[] {
    const way = wholeWay(journey);
    const obstacle = journey.flights.length === 0 ? undefined : obstacleTo(this.#operation, journey);
    return way.slice(1).map((onward, place) => {
      const inbound = way[place];
      const isCancelled = !this.#rides.has(inbound) || !this.#rides.has(onward);
      const missed = isCancelled || (obstacle?.code !== "passengerDelayCap" && obstacle?.ids[0] === onward);
      return { inbound, onward, passengers: journey.passengers, missed };
    });
  }

  #connections(transfers: Transfer[], other: "inbound" | "onward"): Connection[] {
    return [...groupBy(transfers, (transfer) => `${transfer.missed} ${transfer[other]}`).values()]
      .map((alike): Connection => {
        const [first] = alike;
        const [inbound, onward] = [this.#rides.get(first.inbound), this.#rides.get(first.onward)];
        const way = this.#rides.get(first[other]) ?? this.#operation.timetable.get(first[other]);
        return {
          flight: first[other],
          airport: (other === "inbound" ? way?.from : way?.to) ?? "",
          passengers: sum(alike, ({ passengers }) => passengers),
          minutes: inbound && onward && onward.departure - inbound.arrival,
          missed: first.missed,
        };
      })
      .sort((a, b) => Number(b.missed) - Number(a.missed) || (a.minutes ?? 0) - (b.minutes ?? 0));
  }
}

/** The flights that a group has boarded, then those that it will take. */
function wholeWay({ booking, flights }: Journey): string[] {
  return [...booking.itinerary.flights.slice(0, booking.boarded), ...flights];
}

const known = new WeakMap<object, People>();

/** Worked out once for each view of a plan. Undefined if the scenario has neither itineraries nor duties. */
export function peopleOf(view: { scenario: FleetScenario; plan: FleetPlan }): People | undefined {
  const { scenario, plan } = view;
  if (!known.has(view) && (scenario.itineraries || scenario.duties)) known.set(view, new People(scenario, plan));
  return known.get(view);
}
