import { groupBy, largest, range } from "@airside/core/common/lists";
import { baselineRoutes } from "@airside/core/kinds/fleet/baseline";
import {
  assignmentCost,
  flyingMinutes,
  type Model,
  NEVER,
  NONE,
  type RouteLeg,
  turnBefore,
} from "@airside/core/kinds/fleet/model/index";
import { outageDuring } from "@airside/core/kinds/fleet/model/traffic";

/** Each flight has a copy at each of these delays: close together where most delays fall. */
const DELAYS = [0, 5, 10, 15, 20, 30, 40, 50, 60, 75, 90, 105, 120, 150, 180, 210, 240, 300, 360, 480, 720];
const FERRY_EVERY_MINUTES = 120;

/** A copy of a flight, or a ferry, for one commodity. */
export interface Arc extends RouteLeg {
  /** The aircraft must have landed by then: the departure less the turn. */
  boarding: number;
  cost: number;
}

/** Aircraft that are alike in all but where and when they start, and so flow through one network. */
export interface Commodity {
  aircraft: number[];
  arcs: Arc[];
}

function alikeAircraft({ tails, flights }: Model): number[][] {
  const withPins = new Set(flights.planned.filter((_, flight) => flights.pinned[flight] === 1));
  const placed = range(tails.length).filter((aircraft) => tails[aircraft].airport !== NONE);
  const groups = groupBy(placed, (aircraft) => {
    const { type, turn, seats, maxLeg, banned, outages, minFlights, maxFlights } = tails[aircraft];
    const special = outages.length > 0 || minFlights > 0 || maxFlights < NEVER || withPins.has(aircraft);
    return special ? aircraft : `${type} ${turn} ${seats} ${maxLeg} ${banned.join("")}`;
  });
  return [...groups.values()];
}

/** @param rolledOn by flight: its departure if nothing is done, which gets a copy too */
function flightArcs(model: Model, aircraft: number[], rolledOn: Map<number, number>): Arc[] {
  const { flights, tails } = model;
  return range(flights.count).flatMap((flight) => {
    const minutes = flyingMinutes(model, aircraft[0], flight);
    if (minutes === 0) return [];
    const turn = turnBefore(flights, flight, tails[aircraft[0]].turn);
    // A swap within the commodity is not priced.
    const taker = aircraft.includes(flights.planned[flight]) ? flights.planned[flight] : aircraft[0];
    const earliest = flights.earliest[flight];
    return [...new Set([...DELAYS.map((delay) => earliest + delay), rolledOn.get(flight) ?? earliest])]
      .filter((departure) => departure <= flights.latest[flight])
      .map((departure) => ({
        flight,
        from: flights.from[flight],
        to: flights.to[flight],
        departure,
        arrival: departure + minutes,
        boarding: departure - turn,
        cost: (departure - flights.expected[flight]) * flights.delayCost[flight] + assignmentCost(model, taker, flight),
      }));
  });
}

/**
 * Ferries at fixed intervals, along the routes that the commodity flies and to its maintenance slots; and around the
 * last landing, to its end positions.
 */
function ferryArcs(model: Model, aircraft: number[], flightArcs: Arc[]): Arc[] {
  const { type, turn, maxLeg, banned, outages } = model.tails[aircraft[0]];
  const served = new Set(flightArcs.map(({ from, to }) => `${from} ${to}`));
  const bases = new Set(outages.map(({ airport }) => airport));
  const ends = new Set(model.endPositions.filter((end) => end.types.includes(type)).map(({ airport }) => airport));
  const onTime = flightArcs.filter(({ flight, departure }) => departure === model.flights.earliest[flight]);
  const last = Math.min(
    model.until,
    largest(onTime, ({ arrival }) => arrival + turn),
  );
  const regular = range(Math.floor(last / FERRY_EVERY_MINUTES) + 1).map((step) => step * FERRY_EVERY_MINUTES);
  const closing = [...regular.slice(-2), last, Math.min(model.until, last + 3 * FERRY_EVERY_MINUTES)];
  return model.ferries[type].flatMap((ferries, from) =>
    ferries.flatMap(({ to, minutes, cost }) => {
      if (minutes > maxLeg || banned[to] === 1) return [];
      const times = new Set([
        ...(served.has(`${from} ${to}`) || bases.has(to) ? regular : []),
        ...(ends.has(to) ? closing : []),
      ]);
      return Array.from(times, (departure) => {
        return { flight: NONE, from, to, departure, arrival: departure + minutes, boarding: departure - turn, cost };
      });
    }),
  );
}

/** The time-space networks of the textbook model. An aircraft that has no start airport is left idle. */
export function commoditiesOf(model: Model): Commodity[] {
  const rolledOn = new Map(
    baselineRoutes(model)
      .flat()
      .map(({ flight, departure }) => [flight, departure]),
  );
  return alikeAircraft(model).map((aircraft) => {
    const { outages } = model.tails[aircraft[0]];
    const flights = flightArcs(model, aircraft, rolledOn);
    const arcs = [...flights, ...ferryArcs(model, aircraft, flights)];
    return { aircraft, arcs: arcs.filter((arc) => !outageDuring(outages, arc.departure, arc.arrival - arc.departure)) };
  });
}

/** When an aircraft enters its network: no arc that boards from then on leaves before it is ready. */
export function entryTime({ tails }: Model, aircraft: number, arcs: Arc[]): number {
  const { ready, landed } = tails[aircraft];
  return arcs.reduce(
    (time, { departure, boarding }) => (departure < ready ? Math.max(time, boarding + 1) : time),
    landed,
  );
}
