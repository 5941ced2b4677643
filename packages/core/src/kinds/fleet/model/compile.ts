import { groupBy, indexById, own } from "../../../common/lists.ts";
import { perScenario } from "../../../common/per-scenario.ts";
import { type Time, toMinute } from "../../../common/time.ts";
import { type Costs, DEFAULT_COSTS, type FleetScenario, type Flight } from "../schema.ts";
import { isDated } from "../terms.ts";
import {
  type CapacityWindow,
  type Ferry,
  type Flights,
  type Model,
  NEVER,
  NONE,
  segmentAt,
  type Tail,
  type Timeline,
} from "./index.ts";

/** Numbers the names of a list in their order of first appearance. */
class Names {
  readonly list: string[];
  private readonly indexes: Map<string, number>;

  constructor(names: (string | undefined)[]) {
    this.list = [...new Set(names)].filter((name) => name !== undefined);
    this.indexes = indexById(this.list);
  }

  of(name: string | undefined): number {
    return (name === undefined ? undefined : this.indexes.get(name)) ?? NONE;
  }
}

/** The scenario with the look-ups that every part of the model needs. */
interface Source {
  scenario: FleetScenario;
  costs: Costs;
  airports: Names;
  types: Names;
  aircraft: Names;
  until: number;
  /** Minutes from now. */
  at(time: Time): number;
}

interface FlownLeg {
  flight: Flight;
  departure: number;
  arrival: number;
}

function duration(flight: Flight, type: string): number {
  return (
    own(flight.minutesByType, type) ?? flight.minutes ?? toMinute(flight.arrival ?? 0) - toMinute(flight.departure)
  );
}

function plannedType({ scenario, aircraft }: Source, flight: Flight): string | undefined {
  return scenario.aircraft[aircraft.of(flight.aircraft)]?.type;
}

/** The flight's duration on `type`, or 0 if that type may not fly it. */
function minutesOn(source: Source, flight: Flight, type: string): number {
  const allowed = flight.types?.includes(type) ?? (plannedType(source, flight) ?? type) === type;
  return allowed ? duration(flight, type) : 0;
}

function flownLegs(source: Source): FlownLeg[] {
  return source.scenario.flights
    .flatMap((flight) => {
      if (flight.actualDeparture === undefined) return [];
      const departure = source.at(flight.actualDeparture);
      return [{ flight, departure, arrival: departure + duration(flight, plannedType(source, flight) ?? "") }];
    })
    .sort((a, b) => a.departure - b.departure);
}

function compileFlights(source: Source): Flights {
  const { scenario, costs, airports, at } = source;
  const open = scenario.flights
    .filter((flight) => flight.actualDeparture === undefined && !flight.cancelled)
    .map((flight) => ({ flight, expected: at(flight.departure) + (flight.delayMinutes ?? 0) }))
    .sort((a, b) => a.expected - b.expected);
  const whole = (of: (flight: Flight, expected: number) => number): Int32Array =>
    Int32Array.from(open, ({ flight, expected }) => of(flight, expected));
  const price = (fixed: number, perPassenger: number): Float64Array =>
    Float64Array.from(open, ({ flight }) => fixed + perPassenger * (flight.passengers ?? 0));
  return {
    count: open.length,
    ids: open.map(({ flight }) => flight.id),
    from: whole((flight) => airports.of(flight.from)),
    to: whole((flight) => airports.of(flight.to)),
    scheduled: whole((flight) => at(flight.departure)),
    expected: whole((_, expected) => expected),
    earliest: whole((_, expected) => Math.max(0, expected)),
    latest: whole((flight, expected) =>
      Math.min(source.until, expected + (flight.maxAddedDelayMinutes ?? scenario.maxAddedDelayMinutes ?? Infinity)),
    ),
    turn: whole((flight) => flight.turnMinutes ?? NONE),
    planned: whole((flight) => source.aircraft.of(flight.aircraft)),
    pinned: Uint8Array.from(open, ({ flight }) => (flight.pinned ? 1 : 0)),
    passengers: whole((flight) => flight.passengers ?? 0),
    delayCost: price(costs.delayMinute, costs.passengerDelayMinute),
    cancelCost: price(costs.cancellation, costs.cancelledPassenger),
    minutesByType: source.types.list.map((type) => whole((flight) => minutesOn(source, flight, type))),
  };
}

function compileTails(source: Source, flown: FlownLeg[]): Tail[] {
  const { scenario, airports, at } = source;
  const flownBy = groupBy(flown, ({ flight }) => flight.aircraft);
  const plannedFor = groupBy(scenario.flights, (flight) => flight.aircraft);
  return scenario.aircraft.map((aircraft) => {
    const past = flownBy.get(aircraft.id) ?? [];
    const last = past.at(-1);
    const firstPlanned = (): Flight | undefined =>
      plannedFor.get(aircraft.id)?.reduce((a, b) => (at(b.departure) < at(a.departure) ? b : a));
    const landed = last?.arrival ?? -NEVER;
    const banned = new Uint8Array(airports.list.length);
    for (const airport of aircraft.bannedAirports ?? [])
      if (airports.of(airport) !== NONE) banned[airports.of(airport)] = 1;
    const outages = (aircraft.unavailable ?? []).map(({ from, to, airport }) => ({
      from: at(from),
      to: at(to),
      airport: at(from) >= Math.max(0, landed) ? airports.of(airport) : NONE,
    }));
    return {
      id: aircraft.id,
      type: source.types.of(aircraft.type),
      airport: airports.of(last?.flight.to ?? aircraft.airport ?? firstPlanned()?.from),
      landed,
      ready: aircraft.readyAt === undefined ? 0 : Math.max(0, at(aircraft.readyAt)),
      turn: aircraft.turnMinutes ?? 0,
      seats: aircraft.seats ?? NEVER,
      maxLeg: aircraft.maxLegMinutes ?? NEVER,
      minFlights: Math.max(0, (aircraft.minFlights ?? 0) - past.length),
      maxFlights: aircraft.maxFlights === undefined ? NEVER : aircraft.maxFlights - past.length,
      banned,
      outages: outages.filter(({ to }) => to > 0).sort((a, b) => a.from - b.from),
    };
  });
}

function compileFerries(source: Source, type: string): Ferry[][] {
  const { scenario, costs, airports } = source;
  const allowed =
    scenario.ferries === "network"
      ? scenario.flights.map((flight) => ({
          from: flight.from,
          to: flight.to,
          minutes: minutesOn(source, flight, type),
        }))
      : (scenario.ferries ?? []).filter((ferry) => ferry.types?.includes(type) ?? true);
  const byAirport = airports.list.map(() => new Map<number, Ferry>());
  for (const { from, to, minutes } of allowed) {
    if (minutes === 0) continue;
    const ferry = { to: airports.of(to), minutes, cost: costs.ferry + costs.ferryMinute * minutes };
    byAirport[airports.of(from)].set(minutes * airports.list.length + ferry.to, ferry);
  }
  return byAirport.map((ferries) => [...ferries.values()].sort((a, b) => a.minutes - b.minutes));
}

function unrollLimits({ scenario, airports, at }: Source): CapacityWindow[] {
  const windows: CapacityWindow[] = [];
  for (const limit of scenario.airportLimits ?? []) {
    const airport = airports.of(limit.airport);
    const end = at(limit.to);
    const step = limit.everyMinutes ?? Infinity;
    for (let from = at(limit.from); from < end && airport !== NONE; from += step) {
      const to = Math.min(end, from + step);
      for (const way of ["departures", "arrivals"] as const) {
        const capacity = limit[way];
        if (capacity !== undefined && to > 0) windows.push({ airport, way, from, to, capacity });
      }
    }
  }
  return windows;
}

function compileTimelines(airportCount: number, windows: CapacityWindow[], way: CapacityWindow["way"]): Timeline[] {
  const byAirport = groupBy(windows.keys(), (index) => (windows[index].way === way ? windows[index].airport : NONE));
  return Array.from({ length: airportCount }, (_, airport) => {
    const indexes = byAirport.get(airport) ?? [];
    const cuts = new Set([-NEVER, ...indexes.flatMap((index) => [windows[index].from, windows[index].to])]);
    const starts = Int32Array.from(cuts).sort();
    const timeline: Timeline = { starts, windows: Array.from(starts, () => []) };
    for (const index of indexes) {
      const { from, to } = windows[index];
      for (let segment = segmentAt(timeline, from); starts[segment] < to; segment++)
        timeline.windows[segment].push(index);
    }
    return timeline;
  });
}

function defaultNow({ flights }: FleetScenario): number {
  if (typeof flights[0]?.departure !== "string") return 0;
  return flights.reduce((first, flight) => Math.min(first, toMinute(flight.departure)), Infinity);
}

/** Turns a valid scenario into the solvers' model. */
export function compile(scenario: FleetScenario): Model {
  const origin = scenario.now === undefined ? defaultNow(scenario) : toMinute(scenario.now);
  const at = (time: Time): number => toMinute(time) - origin;
  const listedFerries = Array.isArray(scenario.ferries) ? scenario.ferries : [];
  const airports = new Names([
    ...[...scenario.flights, ...listedFerries].flatMap(({ from, to }) => [from, to]),
    ...scenario.aircraft.flatMap(({ airport, unavailable = [] }) => [
      airport,
      ...unavailable.map((slot) => slot.airport),
    ]),
    ...(scenario.endPositions ?? []).map(({ airport }) => airport),
  ]);
  const types = new Names([...scenario.aircraft, ...(scenario.endPositions ?? [])].map(({ type }) => type));
  const costs = { ...DEFAULT_COSTS };
  for (const name of Object.keys(costs) as (keyof Costs)[]) costs[name] = scenario.costs?.[name] ?? costs[name];
  const until = scenario.until === undefined ? NEVER : at(scenario.until);
  const aircraft = new Names(scenario.aircraft.map(({ id }) => id));
  const source: Source = { scenario, costs, airports, types, aircraft, until, at };

  const flown = flownLegs(source);
  const windows = unrollLimits(source);
  const departures = compileTimelines(airports.list.length, windows, "departures");
  const arrivals = compileTimelines(airports.list.length, windows, "arrivals");
  const useUp = (timeline: Timeline, time: number): void => {
    for (const index of timeline.windows[segmentAt(timeline, time)]) {
      windows[index].capacity = Math.max(0, windows[index].capacity - 1);
    }
  };
  for (const { flight, departure, arrival } of flown) {
    useUp(departures[airports.of(flight.from)], departure);
    useUp(arrivals[airports.of(flight.to)], arrival);
  }

  return {
    scenario,
    objective: scenario.objective ?? "cost",
    costs,
    origin,
    dated: isDated(scenario),
    until,
    airports: airports.list,
    types: types.list,
    flights: compileFlights(source),
    tails: compileTails(source, flown),
    ferries: types.list.map((type) => compileFerries(source, type)),
    windows,
    departures,
    arrivals,
    endPositions: (scenario.endPositions ?? []).map(({ airport, type, count }) => ({
      airport: airports.of(airport),
      type: types.of(type),
      count,
    })),
  };
}

/** A scenario's model, which the search and the explanation share; neither may change it. */
export const modelOf = perScenario(compile);
