import { groupBy, largest, range, sum } from "../../../common/lists.ts";
import { type Ferry, type Model, NEVER, NONE, turnBefore } from "../model/index.ts";
import { lastArrivalBelow, pairOf } from "../model/people.ts";
import { Seater } from "../seating/index.ts";
import { isOtherService } from "../seating/leg-terms.ts";
import { Rows } from "./master/rows/index.ts";
import { Distances } from "./pricing/distances.ts";

/** One type's ferries. Those from airport `a` are numbers `first[a]` to `first[a + 1]`, shortest first. */
export interface FerryTable {
  first: Int32Array;
  to: Int32Array;
  minutes: Int32Array;
  /** NONE for an empty ferry. One that may carry passengers is listed again, with the service of its extra flights. */
  service: Int32Array;
}

/** Aircraft of one type, turn time, hourly cost and cabins. They see the same connections, and share completion bounds. */
export interface Group {
  index: number;
  type: number;
  turn: number;
  aircraft: number[];
  /** The most that any of them has. */
  seats: number;
  maxLeg: number;
  flights: number[];
  ferries: FerryTable;
}

/** What the search derives from the model once, whatever the objective. */
export interface Network {
  model: Model;
  rows: Rows;
  groups: Group[];
  groupOf: Group[];
  longestTurn: number;
  /** The least time from one landing to the next of the same aircraft. */
  shortestCycle: number;
  /** If any plan exists, then one that is at least as good has no departure after this. */
  horizon: number;
  /** No extra flight that leaves later is of use to any passenger. Negative if there are no extra flights. */
  extrasUntil: number;
  /** By airport: its capacity windows. */
  windowsAt: number[][];
  /** Present in a scenario with itineraries. */
  seater: Seater | undefined;
  travelMinutes: Distances;
  /** By cabin: the most seats that a service can have. */
  mostSeats(service: number): readonly number[];
}

function ferryTable({ services, crews }: Model, ferries: Ferry[][]): FerryTable {
  const first = new Int32Array(ferries.length + 1);
  const to: number[] = [];
  const minutes: number[] = [];
  const service: number[] = [];
  for (let airport = 0; airport < ferries.length; airport++) {
    const mayCarry = services.extraOf.size > 0 && crews?.reserves[airport] !== 0;
    for (const ferry of ferries[airport]) {
      for (const carried of mayCarry ? [NONE, services.extraOf.get(pairOf(airport, ferry.to)) as number] : [NONE]) {
        to.push(ferry.to);
        minutes.push(ferry.minutes);
        service.push(carried);
      }
    }
    first[airport + 1] = to.length;
  }
  return { first, to: new Int32Array(to), minutes: new Int32Array(minutes), service: new Int32Array(service) };
}

/**
 * After the last time that the scenario names, nothing is gained by waiting or by ferrying in a circle. So an aircraft
 * is done once it has flown every flight, and as many extra flights as passengers can use, with a chain of ferries through
 * every airport before each and after the last, and with time for any connection.
 */
function safeHorizon(model: Model, tables: FerryTable[], longestTurn: number, longestFlight: number): number {
  const { flights, tails, windows, airports, services, passengers, crews } = model;
  const itineraries = passengers?.itineraries ?? [];
  const lastNamed = Math.max(
    largest(flights.earliest),
    largest(
      range(services.firstExtra).slice(flights.count),
      (other) => services.earliest[other] + services.minutes[other],
    ),
    largest(windows, ({ to }) => to),
    largest(tails, ({ outages }) => largest(outages, ({ from, to, latestFrom }) => to + latestFrom - from)),
    largest(tails, ({ ready, landed }) => Math.max(ready, landed)),
    largest(itineraries, ({ ready, readyAsBooked }) => Math.max(ready, readyAsBooked)),
    largest(crews?.duties ?? [], (duty) => largest(duty.flights, ({ arrival }) => arrival)),
  );
  const longestConnection = Math.max(
    largest(passengers?.connection ?? []),
    largest(itineraries, ({ connections }) => largest(connections)),
    largest(crews?.duties ?? [], ({ connection }) => connection),
  );
  const longestFerry = largest(tables, ({ minutes }) => largest(minutes));
  const chain = longestFerry === 0 ? 0 : airports.length * (longestFerry + longestTurn);
  const extras = services.extraOf.size > 0 ? airports.length * sum(itineraries, (trip) => trip.passengers) : 0;
  const cycle = longestFlight + longestTurn + chain + longestConnection;
  return Math.min(model.until, NEVER, lastNamed + (flights.count + extras + 2) * cycle);
}

function seatLimits(model: Model, groups: Group[]): Network["mostSeats"] {
  const { services, tails, flights, passengers } = model;
  const known: number[][] = [];
  const most = (able: Group[]): number[] =>
    (passengers?.cabins ?? []).map((_, cabin) => largest(able, ({ aircraft }) => tails[aircraft[0]].cabins[cabin]));
  const ofAll = most(groups);
  return (service) => {
    if (service >= services.firstExtra) return model.crews?.reserves[services.from[service]] === 0 ? [] : ofAll;
    known[service] ??= isOtherService(model, service)
      ? [services.seats[service]]
      : most(groups.filter(({ type }) => flights.minutesByType[type][service] > 0));
    return known[service];
  };
}

/** Sorts the aircraft into groups and numbers the rows. */
export function buildNetwork(model: Model): Network {
  const { flights, tails } = model;
  const distinct = new Map([...new Set(model.ferries)].map((ferries) => [ferries, ferryTable(model, ferries)]));
  const tables = model.ferries.map((ferries) => distinct.get(ferries) as FerryTable);
  const everyFlight = range(flights.count);
  const groupOf: Group[] = [];
  let shortestCycle = NEVER;
  let longestFlight = 0;
  const alike = groupBy(tails.keys(), (aircraft) => {
    const { type, turn, hourlyCost, cabins } = tails[aircraft];
    return [type, turn, hourlyCost, ...cabins].join();
  });
  const groups = [...alike.values()].map((aircraft, index): Group => {
    const { type, turn } = tails[aircraft[0]];
    const minutes = flights.minutesByType[type];
    const maxLeg = largest(aircraft, (member) => tails[member].maxLeg);
    const group = {
      index,
      type,
      turn,
      aircraft,
      seats: largest(aircraft, (member) => tails[member].seats),
      maxLeg,
      flights: everyFlight.filter((flight) => minutes[flight] > 0 && minutes[flight] <= maxLeg),
      ferries: tables[type],
    };
    for (const member of aircraft) groupOf[member] = group;
    for (const flight of group.flights) {
      shortestCycle = Math.min(shortestCycle, minutes[flight] + turnBefore(flights, flight, turn));
      longestFlight = Math.max(longestFlight, minutes[flight]);
    }
    for (const ferry of group.ferries.minutes) shortestCycle = Math.min(shortestCycle, ferry + turn);
    return group;
  });
  const longestTurn = largest([...groups.map(({ turn }) => turn), ...flights.turn]);
  const horizon = safeHorizon(model, tables, longestTurn, longestFlight);
  const { services, passengers } = model;
  const windowsAt = groupBy(model.windows.keys(), (window) => model.windows[window].airport);
  const lastUseful = largest(passengers?.itineraries ?? [], (trip) => lastArrivalBelow(trip, trip.strandedCost));
  return {
    model,
    rows: new Rows(model),
    groups,
    groupOf,
    longestTurn,
    shortestCycle,
    horizon,
    extrasUntil: services.extraOf.size > 0 ? Math.min(horizon, lastUseful) : -NEVER,
    windowsAt: model.airports.map((_, airport) => windowsAt.get(airport) ?? []),
    seater: passengers && new Seater(model, passengers),
    travelMinutes: new Distances(model, (service) => services.minutes[service]),
    mostSeats: seatLimits(model, groups),
  };
}
