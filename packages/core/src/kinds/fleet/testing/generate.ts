import { range } from "../../../common/lists.ts";
import type { Aircraft, FleetScenario, Flight, Objective } from "../schema.ts";
import { Draw } from "./draw.ts";
import {
  addCrews,
  addExtraFlights,
  addFields,
  addMovedSlots,
  addPassengers,
  boundWaiting,
  loosen,
} from "./generate-more.ts";

export const OBJECTIVES: Objective[] = ["cost", "totalDelay", "maxDelay", "maxAircraftDelay", "makespan"];

const ADDERS = {
  fields: addFields,
  movedSlots: addMovedSlots,
  passengers: addPassengers,
  extraFlights: addExtraFlights,
  crews: addCrews,
};

/**
 * A group of optional fields. `fields` is cabins, own costs, flying costs and minutes, and cancelled flights.
 * `extraFlights` brings `passengers` with it.
 */
export type Feature = keyof typeof ADDERS;
export const FEATURES = Object.keys(ADDERS) as Feature[];

export interface TinyShape {
  /** Default: none. */
  features?: Feature[];
  /** Default: any of the five, `cost` most often. */
  objective?: Objective;
  /** At most; default 3, or 2 with extra flights. */
  aircraft?: number;
  /** At most, those already flown included; default 6, or 5 with passengers or crews, or 4 with extra flights. */
  flights?: number;
}

const AIRCRAFT_COSTS = [
  "delayMinute",
  "passengerDelayMinute",
  "cancellation",
  "cancelledPassenger",
  "swap",
  "ferry",
  "ferryMinute",
  "spilledPassenger",
  "missingAircraft",
];

function drawAircraft(draw: Draw, id: string): Aircraft {
  const minFlights = draw.number(0.12, 1, 2);
  return {
    id,
    type: draw.random.pick(draw.types),
    airport: draw.chance(0.7) ? draw.airport() : undefined,
    readyAt: draw.maybe(0.25, () => draw.time(draw.random.between(0, 8))),
    turnMinutes: draw.number(0.7, 0, 3),
    seats: draw.number(0.4, 2, 8),
    maxLegMinutes: draw.number(0.12, 3, 4),
    minFlights,
    maxFlights: draw.number(0.15, minFlights ?? 0, 3),
    bannedAirports: draw.maybe(0.1, () => [draw.airport()]),
    unavailable: draw.maybe(0.4, () =>
      draw.list(2, () => ({ ...draw.interval(20, 6), airport: draw.chance(0.5) ? draw.airport() : undefined })),
    ),
  };
}

/** Mostly rotations that would work but for the disruptions, with a break in them now and then. */
function drawFlights(draw: Draw, fleet: Aircraft[], count: number, now: number): Flight[] {
  const { random } = draw;
  const ends = fleet.map(({ airport }) => ({ airport: airport ?? draw.airport(), time: random.between(-2, 3) }));
  const plannedShare = random.pick([0, 0.7, 1, 1]);
  const flights = range(count).map((index): Flight => {
    const owner = random.below(fleet.length);
    const from = draw.chance(0.9) ? ends[owner].airport : draw.airport();
    const to = draw.chance(0.97) ? draw.airport(from) : from;
    const departure = ends[owner].time + random.between(0, 2);
    const minutes = random.between(1, 4);
    ends[owner] = { airport: to, time: departure + minutes + 1 };
    const planned = draw.chance(plannedShare);
    const flown = planned && departure <= now && draw.chance(0.7);
    return {
      id: `F${index + 1}`,
      from,
      to,
      departure: draw.time(departure),
      ...(draw.chance(0.7) ? { minutes } : { arrival: draw.time(departure + minutes) }),
      minutesByType: draw.maybe(0.2, () => ({ [random.pick(draw.types)]: random.between(1, 5) })),
      aircraft: planned ? fleet[owner].id : undefined,
      types: draw.chance(0.4) ? (draw.chance(0.8) ? draw.types : [random.pick(draw.types)]) : undefined,
      delayMinutes: draw.number(0.4, 1, 6),
      passengers: draw.chance(0.6) ? random.between(0, 9) : undefined,
      turnMinutes: draw.number(0.2, 0, 4),
      pinned: draw.maybe(0.15, () => draw.chance(0.9)),
      maxAddedDelayMinutes: draw.number(0.1, 0, 8),
      actualDeparture: flown ? draw.time(departure + random.between(0, 2)) : undefined,
    };
  });
  return random.shuffle(flights);
}

function drawLimit(draw: Draw): NonNullable<FleetScenario["airportLimits"]>[number] {
  const { random } = draw;
  const ways = random.pick([["departures"], ["arrivals"], ["departures", "arrivals"]]);
  return {
    airport: random.pick(draw.airports.slice(0, 2)),
    ...draw.interval(10, 10),
    ...Object.fromEntries(ways.map((way) => [way, random.pick([0, 1, 1, 1, 2])])),
    everyMinutes: draw.chance(0.4) ? random.between(3, 5) : undefined,
  };
}

/** A ring makes chains of ferries necessary; the extra ones give some pairs of airports two durations. */
function drawFerries(draw: Draw): FleetScenario["ferries"] {
  const { random, airports } = draw;
  if (draw.chance(0.25)) return undefined;
  if (draw.chance(0.35)) return "network";
  const ring = airports.map((from, index) => ({ from, to: airports[(index + 1) % airports.length] }));
  const extra = draw.list(3, () => draw.airport()).map((from) => ({ from, to: draw.airport(from) }));
  return [...ring, ...extra].map((pair) => ({
    ...pair,
    minutes: random.between(1, 4),
    types: draw.maybe(0.15, () => [random.pick(draw.types)]),
  }));
}

/** Prices of like size, so that delaying, swapping, ferrying and cancelling all win sometimes. */
function drawCosts(draw: Draw): FleetScenario["costs"] {
  if (draw.chance(0.15)) return undefined;
  const dear = new Set(["cancellation", "missingAircraft"]);
  return Object.fromEntries(AIRCRAFT_COSTS.map((name) => [name, draw.price(dear.has(name) ? 10 : 1)]));
}

/** A valid scenario that is small enough for `bruteForce`. Across seeds and features every field is used; some have no plan. */
export function tinyScenario(seed: number, shape: TinyShape = {}): FleetScenario {
  const draw = new Draw(seed);
  const { random } = draw;
  const drawnObjective = random.pick([undefined, "cost" as const, ...OBJECTIVES]);
  const { features = [] } = shape;
  const extraFlights = features.includes("extraFlights");
  const people = extraFlights || features.includes("passengers") || features.includes("crews");
  const upTo = (most: number, least = 1): number =>
    Math.max(random.between(people ? Math.min(least, most) : 1, most), random.between(1, most));
  const now = draw.chance(0.5) ? random.between(0, 4) : undefined;
  const aircraft = range(upTo(shape.aircraft ?? (extraFlights ? 2 : 3))).map((index) =>
    drawAircraft(draw, `T${index + 1}`),
  );
  const scenario: FleetScenario = {
    kind: "fleet",
    name: `tiny-${seed}`,
    objective: shape.objective ?? drawnObjective,
    now: now === undefined ? undefined : draw.time(now),
    until: draw.maybe(0.3, () => draw.time(random.between(12, 30))),
    maxAddedDelayMinutes: draw.number(0.3, 3, 15),
    aircraft,
    flights: drawFlights(draw, aircraft, upTo(shape.flights ?? (extraFlights ? 4 : people ? 5 : 6), 3), now ?? 0),
    airportLimits: draw.maybe(0.65, () => draw.list(3, () => drawLimit(draw))),
    ferries: drawFerries(draw),
    endPositions: draw.maybe(0.5, () =>
      draw.list(3, () => ({ airport: draw.airport(), type: random.pick(draw.types), count: random.between(0, 2) })),
    ),
    costs: drawCosts(draw),
  };
  if (features.length > 0 && draw.chance(0.7)) loosen(draw, scenario);
  for (const feature of FEATURES) if (features.includes(feature)) ADDERS[feature](draw, scenario);
  if (people) boundWaiting(draw, scenario);
  // Drops the absent fields, as a scenario that came as JSON has none.
  return JSON.parse(JSON.stringify(scenario));
}
