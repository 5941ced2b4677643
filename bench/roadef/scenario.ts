// The challenge's problem as a fleet scenario.
import { sum } from "@airside/core/common/lists";
import type { Aircraft, EndPosition, FleetScenario, Flight, Outage } from "@airside/core/kinds/fleet/schema";
import { CABINS, type DatedFlight, type Instance, type Vehicle } from "./instance.ts";
import { passengersOf } from "./passengers.ts";
import { DAY } from "./table.ts";

type AirportLimit = NonNullable<FleetScenario["airportLimits"]>[number];

const HOUR = 60;

/** Only flying, passengers and end positions cost anything, and flying is paid by the hour begun. */
const COSTS = {
  delayMinute: 0,
  cancellation: 0,
  swap: 0,
  ferry: 0,
  ferryMinute: 0,
  rebookedPassenger: 0,
  cabinChange: 0,
  flyingMinutesStep: HOUR,
};

function time(minute: number): string {
  return new Date(minute * 60_000).toISOString().replace(":00.000Z", "Z");
}

function typeOf({ model, layout }: Pick<Vehicle, "model" | "layout">): string {
  return `${model}-${layout.replaceAll("/", "-")}`;
}

function typesLike(fleet: Vehicle[], trait: "model" | "family", like: Vehicle): string[] {
  return [...new Set(fleet.filter((other) => other[trait] === like[trait]).map(typeOf))];
}

function aircraftOf(vehicle: Vehicle, { flights, now }: Instance): Aircraft {
  const { id, airport, turnMinutes, hourlyCost, check } = vehicle;
  const unavailable: Outage[] = vehicle.outages.map(({ from, to }) => ({ from: time(from), to: time(to) }));
  if (check) {
    const flown = sum(flights, (flight) =>
      flight.vehicle === vehicle && flight.left ? flight.arrival - flight.departure : 0,
    );
    const binding = check.from >= now && { airport: check.airport, flyingMinutesLeft: check.flyingMinutes - flown };
    unavailable.push({ from: time(check.from), to: time(check.to), ...binding });
  }
  const seats = vehicle.layout.split("/").map((count, cabin) => [CABINS[cabin], Number(count)]);
  return {
    id,
    type: typeOf(vehicle),
    airport,
    turnMinutes,
    cabins: Object.fromEntries(seats.filter(([, count]) => count !== 0)),
    maxLegMinutes: vehicle.rangeMinutes,
    hourlyCost,
    ...(unavailable.length > 0 && { unavailable }),
  };
}

/** Any aircraft of the family may fly it, but one that the disruption delays is fixed as it is. */
function flightOf(
  { id, from, to, departure, arrival, previous, vehicle, delay, left }: DatedFlight,
  fleet: Vehicle[],
): Flight {
  const scheduled = { id, from, to, departure: time(departure), minutes: arrival - departure, aircraft: vehicle.id };
  if (delay < 0) return { ...scheduled, cancelled: true };
  if (left) return { ...scheduled, actualDeparture: time(departure + delay) };
  return {
    ...scheduled,
    types: typesLike(fleet, "family", vehicle),
    ...(previous !== "0" && { turnMinutes: vehicle.transitMinutes }),
    ...(delay > 0 && { delayMinutes: delay, pinned: true, maxAddedDelayMinutes: 0 }),
  };
}

/** One limit for each run of hours with the same capacity. Every leg must also land within the recovery period. */
function limitsOf(
  { id: airport, daily, cuts }: Instance["airports"][number],
  { now, until }: Instance,
): AirportLimit[] {
  const limits: AirportLimit[] = [];
  for (let hour = now - (now % HOUR); hour <= until; hour += HOUR) {
    const capacity =
      cuts.findLast(({ from, to }) => from <= hour && hour < to) ?? daily.find(({ to }) => hour % DAY < to);
    if (!capacity) throw new Error(`airports.csv gives ${airport} no capacity at ${time(hour)}.`);
    const { departures, arrivals } = capacity;
    const last = limits.at(-1);
    if (last?.departures === departures && last.arrivals === arrivals) last.to = time(hour + HOUR);
    else limits.push({ airport, from: time(hour), to: time(hour + HOUR), everyMinutes: HOUR, departures, arrivals });
  }
  return [...limits, { airport, from: time(until + 1), to: time(until + DAY), arrivals: 0 }];
}

/**
 * The challenge charges more the less alike the aircraft is that stands in for a wanted one. That is the sum of three
 * shortfalls: of the very layout, of the model, and of the family, each at the step up from the one before.
 */
function endPositionsOf({ positions, prices }: Instance, fleet: Vehicle[]): EndPosition[] {
  const merged = new Map<string, EndPosition>();
  for (const wanted of positions) {
    const like = fleet.find(({ model }) => model === wanted.model);
    if (!like) continue;
    const grades = [
      { types: [typeOf(wanted)], cost: prices.noLayout },
      { types: typesLike(fleet, "model", like), cost: prices.noModel - prices.noLayout },
      { types: typesLike(fleet, "family", like), cost: prices.noFamily - prices.noModel },
    ];
    for (const grade of grades) {
      const key = JSON.stringify([wanted.airport, grade]);
      const count = wanted.count + (merged.get(key)?.count ?? 0);
      merged.set(key, { airport: wanted.airport, ...grade, count } as EndPosition);
    }
  }
  return [...merged.values()];
}

/** The whole problem, so that a plan's cost is the one that the organisers' checker gives. */
export function scenarioOf(instance: Instance): FleetScenario {
  const { name, now, until, vehicles, flights, airports, distances } = instance;
  const fleet = vehicles.filter(({ surface }) => !surface);
  return {
    kind: "fleet",
    name: `roadef-${name} with passengers`,
    now: time(now),
    until: time(until),
    costs: COSTS,
    aircraft: fleet.map((vehicle) => aircraftOf(vehicle, instance)),
    flights: flights
      .filter(({ vehicle }) => !vehicle.surface)
      .sort((a, b) => a.departure - b.departure)
      .map((flight) => flightOf(flight, fleet)),
    airportLimits: airports.flatMap((airport) => limitsOf(airport, instance)),
    endPositions: endPositionsOf(instance, fleet),
    ferries: distances.filter(({ minutes }) => minutes > 0).map(({ from, to, minutes }) => ({ from, to, minutes })),
    ferriesCarryPassengers: true,
    otherServices: flights
      .filter(({ vehicle }) => vehicle.surface)
      .map(({ id, from, to, departure, arrival }) => ({
        id,
        from,
        to,
        departure: time(departure),
        arrival: time(arrival),
      })),
    ...passengersOf(instance),
  };
}

/** The same day at Airside's default costs, with no extra flights. */
export function atDefaultCosts(scenario: FleetScenario): FleetScenario {
  const { costs, hauls, passengerClasses, ferriesCarryPassengers, ...day } = scenario;
  return {
    ...day,
    name: `${day.name}, at default costs`,
    aircraft: day.aircraft.map(({ hourlyCost, ...aircraft }) => aircraft),
    itineraries: day.itineraries?.map(({ id, passengers, flights, cabins }) => ({ id, passengers, flights, cabins })),
  };
}
