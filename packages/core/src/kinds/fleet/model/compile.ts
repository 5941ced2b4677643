import { groupBy, own, sum } from "../../../common/lists.ts";
import { perScenario } from "../../../common/per-scenario.ts";
import { type Time, toMinute } from "../../../common/time.ts";
import { type Costs, DEFAULT_COSTS } from "../costs.ts";
import type { Aircraft, FleetScenario, Flight } from "../schema.ts";
import { isDated, typesWanted } from "../terms.ts";
import { compileCrews } from "./compile-crews.ts";
import { compileFerries } from "./compile-ferries.ts";
import { compileTimelines, unrollLimits } from "./compile-limits.ts";
import { compilePassengers, compileServices } from "./compile-passengers.ts";
import {
  type Flights,
  flyingCost,
  type Model,
  NEVER,
  NONE,
  type Outage,
  segmentAt,
  type Tail,
  type Timeline,
} from "./index.ts";
import { DEFAULT_CABIN, duration, flownTimes, forEachType, Names, type Source } from "./source.ts";

interface FlownLeg {
  flight: Flight;
  departure: number;
  arrival: number;
}

function flownLegs(source: Source): FlownLeg[] {
  return source.scenario.flights
    .flatMap((flight) => {
      const times = flownTimes(source, flight);
      return times ? [{ flight, ...times }] : [];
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
    new Int32Array(open.map(({ flight, expected }) => of(flight, expected)));
  const flag = (holds: (flight: Flight) => boolean | undefined): Uint8Array =>
    new Uint8Array(open.map(({ flight }) => (holds(flight) ? 1 : 0)));
  const aboard = (flight: Flight): number => (scenario.itineraries ? 0 : (flight.passengers ?? 0));
  const price = (name: "delayMinute" | "cancellation" | "swap", perPassenger: number): Float64Array =>
    new Float64Array(open.map(({ flight }) => (flight.costs?.[name] ?? costs[name]) + perPassenger * aboard(flight)));
  const minutesByType = source.types.list.map(() => new Int32Array(open.length));
  const fastest = new Int32Array(open.length).fill(NEVER);
  for (const [index, { flight }] of open.entries()) {
    forEachType(source, flight, (type, minutes) => {
      minutesByType[type][index] = minutes;
      fastest[index] = Math.min(fastest[index], minutes);
    });
  }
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
    pinned: flag((flight) => flight.pinned),
    optional: flag((flight) => (scenario.objective ?? "cost") === "cost" && !flight.pinned),
    counted: flag((flight) => !flight.ferry),
    passengers: whole(aboard),
    delayCost: price("delayMinute", costs.passengerDelayMinute),
    cancelCost: price("cancellation", costs.cancelledPassenger),
    swapCost: price("swap", 0),
    minutesByType,
    fastest,
  };
}

/** @param position where the aircraft is once its last flown leg has landed */
function compileOutages({ airports, at }: Source, aircraft: Aircraft, position: number, landed: number): Outage[] {
  const outages = (aircraft.unavailable ?? []).map((entry, index): Outage => {
    const listedFrom = at(entry.from);
    const latestFrom = listedFrom < 0 ? listedFrom : at(entry.latestFrom ?? entry.from);
    const airport = airports.of(entry.airport);
    const couldBind = airport !== NONE && listedFrom >= 0 && latestFrom >= landed;
    const from = couldBind && airport === position ? Math.max(listedFrom, landed) : listedFrom;
    return {
      from,
      to: at(entry.to) + from - listedFrom,
      airport: couldBind && from >= landed ? airport : NONE,
      index,
      listedFrom,
      // Putting off a slot that its aircraft will miss anyway gains nothing.
      latestFrom: airport === NONE || couldBind ? latestFrom : from,
      airportIfMoved: couldBind && from < landed ? airport : NONE,
      flyingMinutes: entry.flyingMinutesLeft ?? NEVER,
    };
  });
  return outages.filter(({ to }) => to > 0).sort((a, b) => a.from - b.from);
}

/** By cabin. An aircraft with no limit has a seat in each for every passenger there is. */
function seatsByCabin(source: Source, { cabins, seats }: Aircraft, everyone: number): number[] {
  const listed = cabins ?? (seats === undefined ? undefined : { [DEFAULT_CABIN]: seats });
  return source.cabins.list.map((cabin) => (listed ? (own(listed, cabin) ?? 0) : everyone));
}

function compileTails(source: Source, flown: FlownLeg[]): Tail[] {
  const { scenario, airports, at } = source;
  const flownBy = groupBy(flown, ({ flight }) => flight.aircraft);
  const plannedFor = groupBy(scenario.flights, (flight) => flight.aircraft);
  const everyone =
    sum(scenario.itineraries ?? [], ({ passengers }) => passengers) +
    sum(scenario.flights, ({ passengers = 0 }) => passengers);
  const noneBanned = new Uint8Array(airports.list.length);
  const layouts = new Map<string, number[]>();
  return scenario.aircraft.map((aircraft) => {
    const past = flownBy.get(aircraft.id) ?? [];
    const last = past.at(-1);
    const firstPlanned = (): Flight | undefined =>
      plannedFor.get(aircraft.id)?.reduce((a, b) => (at(b.departure) < at(a.departure) ? b : a));
    const landed = last?.arrival ?? -NEVER;
    const banned = aircraft.bannedAirports ? new Uint8Array(airports.list.length) : noneBanned;
    for (const airport of aircraft.bannedAirports ?? [])
      if (airports.of(airport) !== NONE) banned[airports.of(airport)] = 1;
    const airport = airports.of(last?.flight.to ?? aircraft.airport ?? firstPlanned()?.from);
    const counted = past.filter(({ flight }) => !flight.ferry).length;
    const layout = seatsByCabin(source, aircraft, everyone);
    const cabins = layouts.get(layout.join()) ?? layout;
    layouts.set(layout.join(), cabins);
    return {
      id: aircraft.id,
      type: source.types.of(aircraft.type),
      airport,
      landed,
      ready: aircraft.readyAt === undefined ? 0 : Math.max(0, at(aircraft.readyAt)),
      turn: aircraft.turnMinutes ?? 0,
      seats: aircraft.cabins ? sum(Object.values(aircraft.cabins)) : (aircraft.seats ?? NEVER),
      cabins,
      hourlyCost: aircraft.hourlyCost ?? 0,
      maxLeg: aircraft.maxLegMinutes ?? NEVER,
      minFlights: Math.max(0, (aircraft.minFlights ?? 0) - counted),
      maxFlights: aircraft.maxFlights === undefined ? NEVER : aircraft.maxFlights - counted,
      banned,
      outages: compileOutages(source, aircraft, airport, landed),
    };
  });
}

function defaultNow({ flights }: FleetScenario): number {
  if (typeof flights[0]?.departure !== "string") return 0;
  return flights.reduce((first, flight) => Math.min(first, toMinute(flight.departure)), Infinity);
}

function cabinNames({ itineraries, aircraft, passengerClasses = {} }: FleetScenario): Names {
  if (!itineraries) return new Names([]);
  const booked = new Set<string>();
  for (const { cabins } of itineraries) if (cabins) for (const cabin of cabins) booked.add(cabin);
  const named = [
    DEFAULT_CABIN,
    ...aircraft.flatMap(({ cabins = {} }) => Object.keys(cabins)),
    ...booked,
    ...Object.values(passengerClasses).flatMap(({ cabinCosts = {} }) => Object.keys(cabinCosts)),
  ];
  // An aircraft with no limit has every cabin, and one that no class puts a cost on can be the cheapest.
  let other = "other";
  while (named.includes(other)) other += "+";
  const unlimited = aircraft.some(({ cabins, seats }) => cabins === undefined && seats === undefined);
  return new Names(
    unlimited && Object.values(passengerClasses).some(({ cabinCosts }) => cabinCosts) ? [...named, other] : named,
  );
}

function scheduleCredit({ scenario, aircraft }: Source, flyingStep: number): number {
  return sum(scenario.flights, (flight) => {
    const planned = scenario.aircraft[aircraft.of(flight.aircraft)];
    if (!planned || flight.actualDeparture !== undefined) return 0;
    return flyingCost({ flyingStep }, planned.hourlyCost ?? 0, duration(flight, planned.type));
  });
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
    ...(scenario.otherServices ?? []).flatMap(({ from, to }) => [from, to]),
  ]);
  const types = new Names([
    ...scenario.aircraft.map(({ type }) => type),
    ...(scenario.endPositions ?? []).flatMap(typesWanted),
  ]);
  const costs = { ...DEFAULT_COSTS };
  for (const name of Object.keys(costs) as (keyof Costs)[]) costs[name] = scenario.costs?.[name] ?? costs[name];
  const until = scenario.until === undefined ? NEVER : at(scenario.until);
  const aircraft = new Names(scenario.aircraft.map(({ id }) => id));
  const hauls = new Names((scenario.hauls ?? []).map(({ haul }) => haul));
  const source: Source = { scenario, costs, airports, types, aircraft, cabins: cabinNames(scenario), hauls, until, at };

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

  const flights = compileFlights(source);
  const ferries = compileFerries(source);
  const services = compileServices(source, flights, ferries);
  const flyingStep = scenario.costs?.flyingMinutesStep ?? 1;
  return {
    scenario,
    objective: scenario.objective ?? "cost",
    costs,
    origin,
    dated: isDated(scenario),
    until,
    airports: airports.list,
    types: types.list,
    flights,
    tails: compileTails(source, flown),
    ferries,
    windows,
    departures,
    arrivals,
    endPositions: (scenario.endPositions ?? []).map((wanted) => ({
      airport: airports.of(wanted.airport),
      types: [...new Set(typesWanted(wanted))].map((type) => types.of(type)),
      count: wanted.count,
      cost: wanted.cost ?? costs.missingAircraft,
    })),
    flyingStep,
    credit: scheduleCredit(source, flyingStep),
    services,
    passengers: scenario.itineraries && compilePassengers(source, services),
    crews: scenario.duties && compileCrews(source, flights),
  };
}

/** A scenario's model, which the search and the explanation share; neither may change it. */
export const modelOf = perScenario(compile);
