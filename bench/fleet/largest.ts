import type { Scenario } from "@airside/core";
import { range } from "@airside/core/common/lists";
import { Random } from "@airside/core/common/random";

type Fleet = Scenario<"fleet">;

const AIRCRAFT = 5000;
const FLIGHTS_EACH = 10;
const ITINERARIES_EACH = 10;
const CYCLE_MINUTES = 110;

/** The most aircraft and flights that a scenario may have. Each aircraft shuttles from a hub, and some flights are late. */
function shuttles(name: string, types: number, airports: number): Fleet {
  const random = new Random(1);
  const hubs = Math.ceil(airports / 25);
  const aircraft = range(AIRCRAFT).map((index) => ({
    id: `A${index}`,
    type: `T${index % types}`,
    airport: `P${random.below(hubs)}`,
    turnMinutes: 30,
    seats: 180,
  }));
  const flights = aircraft.flatMap(({ id, airport: hub }) => {
    const start = random.between(300, 480);
    return range(FLIGHTS_EACH / 2).flatMap((trip) => {
      const away = `P${random.between(hubs, airports - 1)}`;
      return range(2).map((leg) => ({
        id: `${id}-${2 * trip + leg}`,
        from: leg === 0 ? hub : away,
        to: leg === 0 ? away : hub,
        departure: start + CYCLE_MINUTES * (2 * trip + leg),
        minutes: 60,
        aircraft: id,
        passengers: 120,
        delayMinutes: random.next() < 0.03 ? random.between(10, 120) : undefined,
      }));
    });
  });
  return { kind: "fleet", name, maxAddedDelayMinutes: 360, aircraft, flights, ferries: "network" };
}

/** Each airport's departures are limited in every hour. */
function withLimits(scenario: Fleet): Fleet {
  const airports = [...new Set(scenario.flights.map(({ from }) => from))];
  const airportLimits = airports.map((airport) => ({ airport, from: 0, to: 1500, everyMinutes: 60, departures: 500 }));
  return { ...scenario, airportLimits };
}

/** Ten itineraries start on each flight, and a third of them go on with the aircraft's next. */
function withPassengers(scenario: Fleet): Fleet {
  const itineraries = scenario.flights.flatMap(({ id }, flight) =>
    range(ITINERARIES_EACH).map((index) => {
      const goesOn = index % 3 === 0 && flight % 2 === 1 && (flight + 1) % FLIGHTS_EACH > 0;
      return { id: `${id}/${index}`, passengers: 8, flights: goesOn ? [id, scenario.flights[flight + 1].id] : [id] };
    }),
  );
  return { ...scenario, flights: scenario.flights.map(({ passengers: _, ...flight }) => flight), itineraries };
}

/** Each flight has two duties of its own. */
function withCrews(scenario: Fleet): Fleet {
  const duties = scenario.flights.flatMap(({ id }) => range(2).map((crew) => ({ id: `${id}/${crew}`, flights: [id] })));
  return { ...scenario, duties };
}

/** Scenarios at the limits of size, in which doing nothing is a plan. */
export function* largestScenarios(): Generator<Fleet> {
  yield shuttles("largest", 10, 500);
  yield withLimits(shuttles("largest-250-types-10000-airports", 250, 10_000));
  yield withCrews(shuttles("largest-with-duties", 10, 500));
  yield withPassengers(shuttles("largest-with-itineraries", 10, 500));
}
