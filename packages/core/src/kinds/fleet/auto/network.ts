import { groupBy, largest, range } from "../../../common/lists.ts";
import { type Model, NEVER, turnBefore } from "../model/index.ts";
import { Rows } from "./master/rows/index.ts";

/** One type's ferries. Those from airport `a` are numbers `first[a]` to `first[a + 1]`, shortest first. */
export interface FerryTable {
  first: Int32Array;
  to: Int32Array;
  minutes: Int32Array;
}

/** Aircraft of one type and turn time. They see the same connections, so they share one bounds. */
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
}

function ferryTable(model: Model, type: number): FerryTable {
  const byAirport = model.ferries[type];
  const first = new Int32Array(byAirport.length + 1);
  for (const [airport, ferries] of byAirport.entries()) first[airport + 1] = first[airport] + ferries.length;
  const table = {
    first,
    to: new Int32Array(first[byAirport.length]),
    minutes: new Int32Array(first[byAirport.length]),
  };
  for (const [airport, ferries] of byAirport.entries()) {
    for (let index = 0; index < ferries.length; index++) {
      table.to[first[airport] + index] = ferries[index].to;
      table.minutes[first[airport] + index] = ferries[index].minutes;
    }
  }
  return table;
}

/**
 * After the last time that the scenario names, nothing is gained by waiting or by ferrying in a circle. So an aircraft
 * is done once it has flown every flight, with a chain of ferries through every airport before each and after the last.
 */
function safeHorizon(model: Model, tables: FerryTable[], longestTurn: number): number {
  const { flights, tails, windows, airports } = model;
  const lastNamed = Math.max(
    largest(flights.earliest),
    largest([...windows, ...tails.flatMap(({ outages }) => outages)], ({ to }) => to),
    largest(tails, ({ ready, landed }) => Math.max(ready, landed)),
  );
  const longestFerry = largest(tables, ({ minutes }) => largest(minutes));
  const chain = longestFerry === 0 ? 0 : airports.length * (longestFerry + longestTurn);
  const longestFlight = largest(flights.minutesByType, (minutes) => largest(minutes));
  return Math.min(model.until, NEVER, lastNamed + (flights.count + 2) * (longestFlight + longestTurn + chain));
}

/** Sorts the aircraft into groups and numbers the rows. */
export function buildNetwork(model: Model): Network {
  const { flights, tails } = model;
  const tables = model.types.map((_, type) => ferryTable(model, type));
  const groupOf: Group[] = [];
  let shortestCycle = NEVER;
  const alike = groupBy(tails.keys(), (aircraft) => `${tails[aircraft].type} ${tails[aircraft].turn}`);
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
      flights: range(flights.count).filter((flight) => minutes[flight] > 0 && minutes[flight] <= maxLeg),
      ferries: tables[type],
    };
    for (const member of aircraft) groupOf[member] = group;
    for (const flight of group.flights) {
      shortestCycle = Math.min(shortestCycle, minutes[flight] + turnBefore(flights, flight, turn));
    }
    for (const ferry of group.ferries.minutes) shortestCycle = Math.min(shortestCycle, ferry + turn);
    return group;
  });
  const longestTurn = largest([...groups.map(({ turn }) => turn), ...flights.turn]);
  const horizon = safeHorizon(model, tables, longestTurn);
  return { model, rows: new Rows(model), groups, groupOf, longestTurn, shortestCycle, horizon };
}
