// An instance of the ROADEF Challenge 2009, as its eleven files give it. Times are minutes since 1970.
import { basename, join, resolve } from "node:path";
import { DAY, type Row, readRows } from "./table.ts";

/** From best to worst: first, business, economy. */
export const CABINS = ["F", "B", "E"];
const CONNECTION_MINUTES = 30;

export interface Vehicle {
  id: string;
  model: string;
  family: string;
  /** The seats of each cabin, as in "0/28/51". */
  layout: string;
  /** A shuttle between two airports of one city, which keeps its times and has any number of seats. */
  surface: boolean;
  rangeMinutes: number;
  hourlyCost: number;
  turnMinutes: number;
  /** In place of the turn, between two legs of one flight. */
  transitMinutes: number;
  airport: string;
  check?: { airport: string; from: number; to: number; flyingMinutes: number };
  outages: { from: number; to: number }[];
}

/** A flight number on one day. */
export interface DatedFlight {
  id: string;
  number: string;
  /** As the files write it, and its midnight. */
  date: string;
  midnight: number;
  from: string;
  to: string;
  departure: number;
  arrival: number;
  /** The number of the leg that it continues, or "0". */
  previous: string;
  vehicle: Vehicle;
  /** Negative if it is cancelled. */
  delay: number;
  /** Whether it left before the recovery period. */
  left: boolean;
}

export interface Trip {
  id: string;
  /** "A" outbound, "R" on the way home. */
  direction: string;
  fare: string;
  passengers: number;
  flights: DatedFlight[];
  cabins: string[];
  /** How many of its flights it has boarded. */
  boarded: number;
}

export interface Capacity {
  from: number;
  to: number;
  departures: number;
  arrivals: number;
}

/** Keyed by cabin and haul, as in "ED"; a downgrade by both cabins and the haul, as in "BED". */
export interface Prices {
  delayMinute: Map<string, number>;
  cancelledOutbound: Map<string, number>;
  cancelledInbound: Map<string, number>;
  downgrade: Map<string, number>;
  /** For an aircraft short at the end: with none of its family there, with none of its model, with none of its layout. */
  noFamily: number;
  noModel: number;
  noLayout: number;
}

export interface Instance {
  name: string;
  /** The recovery period. */
  now: number;
  until: number;
  prices: Prices;
  vehicles: Vehicle[];
  flights: DatedFlight[];
  lastFlightNumber: number;
  trips: Trip[];
  /** Movements an hour: `daily` by minutes from midnight, and `cuts` in its place at some times. */
  airports: { id: string; daily: Capacity[]; cuts: Capacity[] }[];
  distances: { from: string; to: string; minutes: number; haul: string }[];
  positions: { airport: string; model: string; layout: string; count: number }[];
}

function pricesOf(config: Row[]): Prices {
  const line = (index: number): Row =>
    config[index] ?? config[0].refuse("The file should have seven lines of settings.");
  const list = (index: number, keys: number): Map<string, number> =>
    new Map(
      line(index)
        .chunks(0, keys + 1)
        .map((price) => [price.fields.slice(0, keys).join(""), price.number(keys)]),
    );
  const weights = line(6);
  if (weights.fields.some((_, index) => weights.number(index) !== 1))
    console.warn(
      `The weights ${weights.fields.join(" ")} of config.csv are taken as 1, so the cost is not the challenge's.`,
    );
  return {
    delayMinute: list(1, 2),
    cancelledOutbound: list(2, 2),
    cancelledInbound: list(3, 2),
    downgrade: list(4, 3),
    noFamily: line(5).number(0),
    noModel: line(5).number(1),
    noLayout: line(5).number(2),
  };
}

function vehicleOf(row: Row): Vehicle {
  const check = row.text(9) === "NULL" ? undefined : row.split(9, "-");
  return {
    id: row.text(0),
    model: row.text(1),
    family: row.text(2),
    layout: row.text(3),
    surface: row.text(2) === "TranspCom",
    rangeMinutes: row.number(4),
    hourlyCost: row.number(5),
    turnMinutes: row.number(6),
    transitMinutes: row.number(7),
    airport: row.text(8),
    check: check && {
      airport: check.text(0),
      from: check.moment(1),
      to: check.moment(3),
      flyingMinutes: check.number(5),
    },
    outages: [],
  };
}

/** Of a row that begins with a flight's number and date. No instance spans a month. */
function flightId(row: Row): string {
  return `${row.text(0)}/${row.text(1).slice(0, 2)}`;
}

function datedFlightOf(row: Row, timetable: Row, vehicle: Vehicle, delay: number, now: number): DatedFlight {
  const midnight = row.date(1);
  const departure = midnight + timetable.clock(3);
  return {
    id: flightId(row),
    number: row.text(0),
    date: row.text(1),
    midnight,
    from: timetable.text(1),
    to: timetable.text(2),
    departure,
    arrival: midnight + timetable.clock(4),
    previous: timetable.text(5),
    vehicle,
    delay,
    left: delay >= 0 && departure + delay < now,
  };
}

function tripOf(row: Row, known: Map<string, DatedFlight>): Trip {
  const legs = row.chunks(4, 3);
  const flights = legs.map((leg) => leg.find(known, flightId(leg), "flight"));
  const firstAhead = flights.findIndex(({ left, departure, delay }, place) => {
    const inbound = flights[place - 1];
    return !left || (place > 0 && departure + delay < inbound.arrival + inbound.delay + CONNECTION_MINUTES);
  });
  return {
    id: row.text(0),
    direction: row.text(1),
    fare: row.text(2),
    passengers: row.number(3),
    flights,
    cabins: legs.map((leg) => leg.text(2)),
    boarded: firstAhead < 0 ? flights.length : firstAhead,
  };
}

function airportOf(row: Row, cuts: Row[]): Instance["airports"][number] {
  const id = row.text(0);
  return {
    id,
    daily: row.chunks(1, 4).map((span) => ({
      departures: span.number(0),
      arrivals: span.number(1),
      from: span.clock(2),
      to: span.clock(3) || DAY,
    })),
    cuts: cuts
      .filter((cut) => cut.text(0) === id)
      .map((cut) => ({ from: cut.moment(1), to: cut.moment(3), departures: cut.number(5), arrivals: cut.number(6) })),
  };
}

/** @throws Error that names the file and the line at fault */
export function readInstance(folder: string): Instance {
  const rows = (name: string): Row[] => readRows(join(folder, `${name}.csv`));
  const config = rows("config");
  if (config.length === 0) throw new Error(`${join(folder, "config.csv")} is empty.`);
  const now = config[0].moment(0);
  const vehicles = new Map(rows("aircraft").map((row) => [row.text(0), vehicleOf(row)]));
  for (const row of rows("alt_aircraft"))
    row.find(vehicles, row.text(0), "aircraft").outages.push({ from: row.moment(1), to: row.moment(3) });
  const timetable = new Map(rows("flights").map((row) => [row.text(0), row]));
  const delays = new Map(rows("alt_flights").map((row) => [flightId(row), row.number(2)]));
  const flights = new Map(
    rows("rotations").map((row) => {
      const vehicle = row.find(vehicles, row.text(2), "aircraft");
      const delay = delays.get(flightId(row)) ?? 0;
      return [flightId(row), datedFlightOf(row, row.find(timetable, row.text(0), "flight"), vehicle, delay, now)];
    }),
  );
  const cuts = rows("alt_airports");
  return {
    name: basename(resolve(folder)),
    now,
    until: config[0].moment(2),
    prices: pricesOf(config),
    vehicles: [...vehicles.values()],
    flights: [...flights.values()],
    lastFlightNumber: [...timetable.values()].reduce((last, row) => Math.max(last, row.number(0)), 0),
    trips: rows("itineraries").map((row) => tripOf(row, flights)),
    airports: rows("airports").map((row) => airportOf(row, cuts)),
    distances: rows("dist").map((row) => ({
      from: row.text(0),
      to: row.text(1),
      minutes: row.number(2),
      haul: row.text(3),
    })),
    positions: rows("position").flatMap((row) =>
      row.chunks(1, 3).map((wanted) => ({
        airport: row.text(0),
        model: wanted.text(0),
        layout: wanted.text(1),
        count: wanted.number(2),
      })),
    ),
  };
}

/** The best cabin of a trip, by which all of it is priced. */
export function referenceCabin({ cabins }: Trip): string {
  return CABINS.find((cabin) => cabins.includes(cabin)) ?? cabins[0];
}
