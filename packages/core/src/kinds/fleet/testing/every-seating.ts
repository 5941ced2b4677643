// The passengers of given legs, straight from the scenario. Shares no code with the solvers or with `evaluate`.
import { sum } from "../../../common/lists.ts";
import type { Itinerary, PassengerClass, Rebooking } from "../schema.ts";
import { duration, type Move, minute, type Problem } from "./every-route.ts";

interface Timed {
  id: string;
  from: string;
  to: string;
  departure: number;
  arrival: number;
}

/** Something to board. Another service has a `passengerCost`, and one cabin. */
interface Vehicle extends Timed {
  seats: Record<string, number>;
  passengerCost?: number;
}

/** An itinerary, with its booked flights as scheduled. */
interface Party extends Itinerary {
  booked: Timed[];
  bookedCabins: string[];
  rules: PassengerClass;
  /** The flights that it has boarded, as they went. */
  past: Timed[];
}

/** A way for one passenger. With no `vehicles`, it is to be stranded, or to have nothing ahead. */
interface Way {
  vehicles: Vehicle[];
  cabins: string[];
  cost: number;
}

interface Seating {
  cost: number;
  rebookings?: Rebooking[];
}

/** A scenario's passengers, to be seated on one set of moves after another. */
export class Passengers {
  private readonly problem: Problem;
  private readonly parties: Party[];
  private readonly others: Vehicle[];
  /** By aircraft. */
  private readonly seats: Map<string, Record<string, number>>;

  /** The id by which rebookings name a move. */
  static nameOf({ flight, aircraft, departure }: Move): string {
    return flight?.id ?? `${aircraft}@${departure}`;
  }

  constructor(problem: Problem) {
    const { itineraries, flights, otherServices = [], aircraft, passengerClasses = {} } = problem.scenario;
    this.problem = problem;
    const others = otherServices.map(({ departure, arrival, seats = Infinity, passengerCost = 0, ...service }) => {
      return {
        ...service,
        departure: minute(departure),
        arrival: minute(arrival),
        seats: { all: seats },
        passengerCost,
      };
    });
    this.others = others.filter(({ departure }) => departure >= problem.now);
    const gone = [
      ...problem.flown.map((move) => ({ ...move, id: Passengers.nameOf(move) })),
      ...others.filter(({ departure }) => departure < problem.now),
    ];
    const timetable: Timed[] = [
      ...flights.map((flight) => ({
        ...flight,
        departure: minute(flight.departure),
        arrival: minute(flight.departure) + duration(flight, ""),
      })),
      ...others,
    ];
    const unlisted = flights.flatMap(({ id, passengers = 0, actualDeparture }): Itinerary[] => {
      const listed = sum(itineraries ?? [], (one) => (one.flights.includes(id) ? one.passengers : 0));
      return actualDeparture === undefined ? [{ id, flights: [id], passengers: passengers - listed }] : [];
    });
    this.parties = (itineraries ? [...itineraries, ...unlisted] : [])
      .filter(({ passengers }) => passengers > 0)
      .map((itinerary) => {
        const { cabins = ["economy"] } = itinerary;
        const booked = itinerary.flights.map((id) => timetable.find((one) => one.id === id) as Timed);
        const rules = passengerClasses[itinerary.class ?? "default"] ?? {};
        const party: Party = {
          ...itinerary,
          booked,
          bookedCabins: booked.map((_, place) => cabins[place] ?? cabins[0]),
          rules,
          past: [],
        };
        for (const { id } of booked) {
          const went = gone.find((one) => one.id === id);
          if (!went || (party.past.length > 0 && !this.connects(party, party.past[party.past.length - 1], went))) break;
          party.past.push(went);
        }
        return party;
      });
    // Where seats are unlimited, any cabin that has a name anywhere is worth trying, and one that has none.
    const named = [
      ...this.parties.flatMap(({ bookedCabins, rules }) => [...bookedCabins, ...Object.keys(rules.cabinCosts ?? {})]),
      "unnamed",
    ];
    const unlimited = Object.fromEntries(named.map((cabin) => [cabin, Infinity]));
    this.seats = new Map(
      aircraft.map(({ id, cabins, seats }) => [id, cabins ?? (seats === undefined ? unlimited : { economy: seats })]),
    );
  }

  /** The cheapest of all seatings in whole passengers on these moves and the other services, if it costs less than `limit`. */
  cheapestSeating(moves: Move[], limit: number): Seating | undefined {
    if (!this.problem.scenario.itineraries) return { cost: 0 };
    const vehicles = this.vehiclesOf(moves);
    const travellers: { party: Party; ways: Way[] }[] = [];
    let least = 0;
    for (const party of this.parties) {
      const ways = undominated(this.waysOf(party, vehicles));
      least += party.passengers * ways[0].cost;
      if (least >= limit) return undefined;
      for (let count = 0; count < party.passengers; count++) travellers.push({ party, ways });
    }
    let best: Seating | undefined;
    const chosen: Way[] = [];
    const cheapestTo = new Map<string, number>();
    const take = ({ vehicles, cabins }: Way, seats: number): void => {
      for (const [place, vehicle] of vehicles.entries()) vehicle.seats[cabins[place]] -= seats;
    };
    // The passengers of a party are alike, so each takes the way of the one before, or a dearer one.
    const seat = (traveller: number, firstWay: number, cost: number): void => {
      if (traveller === travellers.length) {
        best = { cost, rebookings: groupsOf(travellers, chosen) };
        return;
      }
      const state = `${traveller} ${firstWay} ${vehicles.map(({ seats }) => Object.values(seats))}`;
      if (cost >= (cheapestTo.get(state) ?? Infinity)) return;
      cheapestTo.set(state, cost);
      const { party, ways } = travellers[traveller];
      for (let index = firstWay; index < ways.length; index++) {
        const way = ways[index];
        if (cost + way.cost - ways[0].cost >= (best?.cost ?? limit)) return;
        if (way.vehicles.some((vehicle, place) => vehicle.seats[way.cabins[place]] < 1)) continue;
        chosen[traveller] = way;
        take(way, 1);
        seat(traveller + 1, travellers[traveller + 1]?.party === party ? index : 0, cost + way.cost - ways[0].cost);
        take(way, -1);
      }
    };
    if (least < limit) seat(0, 0, least);
    return best;
  }

  /** What the passengers cost if no cabin fills up, and each may take a move any number of times. */
  costAtLeast(moves: Move[]): number {
    const vehicles = this.vehiclesOf(moves);
    return sum(this.parties, (party) => party.passengers * this.waysOf(party, vehicles, true)[0].cost);
  }

  private vehiclesOf(moves: Move[]): Vehicle[] {
    return [
      ...moves.map((move) => {
        const { from, to, departure, arrival } = move;
        return {
          id: Passengers.nameOf(move),
          from,
          to,
          departure,
          arrival,
          seats: { ...this.seats.get(move.aircraft) },
        };
      }),
      ...this.others.map((other) => ({ ...other, seats: { ...other.seats } })),
    ];
  }

  private connects({ booked, connectionMinutes: own }: Party, inbound: Timed, onward: Timed): boolean {
    const rule = this.problem.scenario.connectionMinutes ?? 30;
    let needed = typeof rule === "number" ? rule : (rule[onward.from] ?? rule["*"] ?? 30);
    const place = booked.findIndex(({ id }) => id === inbound.id);
    if (place >= 0 && booked[place + 1]?.id === onward.id)
      needed = own?.[place] ?? Math.min(needed, Math.max(0, booked[place + 1].departure - booked[place].arrival));
    return onward.departure >= inbound.arrival + needed;
  }

  private lateness({ dueAt, booked }: Party, last: Timed): number {
    return Math.max(0, last.arrival - minute(dueAt ?? booked[booked.length - 1].arrival));
  }

  private lateCost(party: Party, last: Timed): number {
    const { delayMinute = this.problem.costs.passengerDelayMinute, delaySteps = [] } = party.rules;
    const late = this.lateness(party, last);
    return late * delayMinute + sum(delaySteps, ({ afterMinutes, cost }) => (late > afterMinutes ? cost : 0));
  }

  private seatCost({ flights, bookedCabins, rules }: Party, vehicle: Vehicle, cabin: string): number {
    const booked = bookedCabins[flights.indexOf(vehicle.id)];
    if (vehicle.passengerCost !== undefined) return booked === undefined ? vehicle.passengerCost : 0;
    if (cabin === booked) return 0;
    const haul = this.problem.scenario.hauls?.findLast(
      ({ from, to }) => from === vehicle.from && to === vehicle.to,
    )?.haul;
    const asked = rules.cabinCosts?.[cabin];
    const price = typeof asked === "object" ? asked[haul ?? ""] : asked;
    return price ?? (booked === undefined && bookedCabins.includes(cabin) ? 0 : this.problem.costs.cabinChange);
  }

  /** Where seats are unlimited, only the cheapest cabin is. */
  private cabinsWorthTrying(party: Party, vehicle: Vehicle): string[] {
    const cabins = Object.keys(vehicle.seats).filter((cabin) => vehicle.seats[cabin] > 0);
    if (vehicle.seats[cabins[0]] < Infinity) return cabins;
    return cabins.sort((a, b) => this.seatCost(party, vehicle, a) - this.seatCost(party, vehicle, b)).slice(0, 1);
  }

  /** Every way that costs less than being stranded, cheapest first, and then that. With `firstOnly`, some but the first are left out. */
  private waysOf(party: Party, vehicles: Vehicle[], firstOnly = false): Way[] {
    const { booked, past, rules, fare = 0 } = party;
    const { costs } = this.problem;
    const stranded = (rules.stranded ?? costs.strandedPassenger) + fare;
    const ahead = booked.slice(past.length);
    if (ahead.length === 0) return [{ vehicles: [], cabins: [], cost: this.lateCost(party, past[past.length - 1]) }];
    const ways: Way[] = [];
    const cheapestTo = new Map<Vehicle, number>();
    const goOn = (way: Way, last: Timed | undefined): void => {
      for (const next of vehicles) {
        if (next.from !== (last?.to ?? booked[0].from)) continue;
        if (last ? !this.connects(party, last, next) : next.departure < booked[0].departure) continue;
        const taken = [...way.vehicles, next];
        const soFarAsBooked = taken.every(({ id }, place) => id === ahead[place]?.id);
        const asBooked = soFarAsBooked && taken.length === ahead.length;
        const arrives =
          next.to === booked[booked.length - 1].to && this.lateness(party, next) <= (rules.maxDelayMinutes ?? Infinity);
        const onArrival = this.lateCost(party, next) + (asBooked ? 0 : costs.rebookedPassenger);
        for (const cabin of this.cabinsWorthTrying(party, next)) {
          const longer = {
            vehicles: taken,
            cabins: [...way.cabins, cabin],
            cost: way.cost + this.seatCost(party, next, cabin),
          };
          if (longer.cost >= stranded) continue;
          if (firstOnly && !soFarAsBooked) {
            if (longer.cost >= (cheapestTo.get(next) ?? Infinity)) continue;
            cheapestTo.set(next, longer.cost);
          }
          if (arrives && longer.cost + onArrival < stranded) ways.push({ ...longer, cost: longer.cost + onArrival });
          goOn(longer, next);
        }
      }
    };
    goOn({ vehicles: [], cabins: [], cost: 0 }, past.at(-1));
    return [...ways.sort((a, b) => a.cost - b.cost), { vehicles: [], cabins: [], cost: stranded }];
  }
}

/** Of ways that are cheapest first, those for which no earlier one gets by with some of the same scarce seats. */
function undominated(ways: Way[]): Way[] {
  const within = (part: Way, whole: Way): boolean =>
    part.vehicles.every((vehicle, place) => {
      const cabin = part.cabins[place];
      return vehicle.seats[cabin] === Infinity || whole.cabins[whole.vehicles.indexOf(vehicle)] === cabin;
    });
  return ways.filter((way, index) => !ways.slice(0, index).some((earlier) => within(earlier, way)));
}

/** A group for the passengers of each way, unless that is just what they booked. */
function groupsOf(travellers: { party: Party }[], chosen: Way[]): Rebooking[] {
  const groups = new Map<Way, Rebooking>();
  for (const [index, { party }] of travellers.entries()) {
    const way = chosen[index];
    const flights = way.vehicles.map(({ id }) => id);
    const booked = [party.flights, party.bookedCabins].map((list) => list.slice(party.past.length));
    if (JSON.stringify([flights, way.cabins]) === JSON.stringify(booked)) continue;
    groups.set(way, {
      itinerary: party.id,
      passengers: 1 + (groups.get(way)?.passengers ?? 0),
      flights,
      cabins: way.cabins,
    });
  }
  return [...groups.values()];
}
