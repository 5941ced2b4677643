import { didYouMean, quote } from "../../../input/faults.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import { listSome, refuse } from "../../../tables/report.ts";
import { likeness } from "../../../tables/rows/spellings.ts";
import type { OutputSheet, Place } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { MakespanScenario } from "../schema.ts";
import { aircraftIds, flightIds } from "../terms.ts";
import { aircraftTable, type FlightRow, flightsTable, pairsTable } from "./columns.ts";

/** Short tables could otherwise ask for a matrix of gigabytes. */
const MAX_PAIRS = 5_000_000;

function checkSize(aircraft: number, flights: number): void {
  if (aircraft * flights > MAX_PAIRS)
    refuse({}, `${aircraft} aircraft and ${flights} flights make more than ${MAX_PAIRS} pairs. Check the two columns.`);
}

/** One flight on one aircraft, from any of the three layouts. */
interface Pair {
  flight: string;
  aircraft: string;
  minutes?: number | null;
  release?: number | null;
  place(field: "minutes" | "release"): Place;
}

/** Reads the columns of numbers whose headers are ids, and gives every id that the table has a column for. */
function claimMatrix(tables: FoundTables, table: { name: string }, what: string, listed: readonly string[]): string[] {
  const byLikeness = new Map(listed.map((id) => [likeness(id), id]));
  const idOf = (header: string): string =>
    listed.includes(header) ? header : (byLikeness.get(likeness(header)) ?? header);
  const headers =
    listed.length > 0
      ? tables.spareHeaders(table).filter((header) => byLikeness.has(likeness(header)))
      : tables.spareHeaders(table, true);
  for (const header of headers) tables.claim(table, header, { field: "minutes", key: idOf(header), type: "duration" });
  if (headers.length > 0 && listed.length === 0)
    tables.assume({}, "matrixColumns", `The columns ${listSome(headers)} are ${what}.`);
  return headers.map(idOf);
}

/** A row a flight, and a column an aircraft. */
function pairsByFlight(tables: FoundTables, listed: readonly string[]): Pair[] {
  const rows = tables.rows(flightsTable);
  const headed = new Set([
    ...claimMatrix(tables, flightsTable, "aircraft", listed),
    ...rows.flatMap((row) => Object.keys({ ...row.minutes, ...row.releaseByAircraft })),
  ]);
  const aircraft = headed.size > 0 ? [...headed] : listed;
  checkSize(aircraft.length, rows.length);
  return rows.flatMap((row) =>
    aircraft.map(
      (id): Pair => ({
        flight: row.flight,
        aircraft: id,
        minutes: row.minutes?.[id],
        release: row.releaseByAircraft?.[id] ?? row.release,
        place: (field) => tables.placeOf(row, field, id),
      }),
    ),
  );
}

/** A row an aircraft, and a column a flight. */
function pairsByAircraft(tables: FoundTables): Pair[] {
  const rows = tables.rows(aircraftTable);
  const flights = new Set([
    ...claimMatrix(tables, aircraftTable, "flights", []),
    ...rows.flatMap((row) => Object.keys(row.minutes ?? {})),
  ]);
  checkSize(rows.length, flights.size);
  return rows.flatMap((row) =>
    Array.from(
      flights,
      (flight): Pair => ({
        flight,
        aircraft: row.aircraft,
        minutes: row.minutes?.[flight],
        place: () => tables.placeOf(row, "minutes", flight),
      }),
    ),
  );
}

function gatherPairs(tables: FoundTables, listed: readonly string[]): Pair[] {
  if (!tables.has(flightsTable) && !tables.has(pairsTable)) return pairsByAircraft(tables);
  const inRows = tables.rows(pairsTable).map((row): Pair => ({ ...row, place: (field) => tables.placeOf(row, field) }));
  return [...pairsByFlight(tables, listed), ...inRows];
}

/** [aircraft][flight] */
type Grid = (Pair | undefined)[][];

const indexOf = (ids: readonly string[]): Map<string, number> => new Map(ids.map((id, index) => [id, index]));

function toGrid(pairs: readonly Pair[], aircraft: string[], flights: string[], tables: FoundTables): Grid {
  checkSize(aircraft.length, flights.length);
  const [aircraftIndex, flightIndex] = [indexOf(aircraft), indexOf(flights)];
  const grid: Grid = aircraft.map(() => new Array(flights.length).fill(undefined));
  for (const pair of pairs) {
    const [row, column] = [grid[aircraftIndex.get(pair.aircraft) ?? -1], flightIndex.get(pair.flight) ?? -1];
    const fault = (sentence: string): void => tables.fault(pair.place("minutes"), sentence);
    if (row === undefined)
      fault(`${quote(pair.aircraft)} is not in the aircraft table.${didYouMean(pair.aircraft, aircraft)}`);
    else if (row[column] === undefined) row[column] = pair;
    else fault(`Flight ${quote(pair.flight)} on ${quote(pair.aircraft)} is given twice. Keep one.`);
  }
  return grid;
}

function matrixOf(grid: Grid, field: "minutes" | "release", tables: FoundTables): (number | null)[][] {
  return grid.map((row) => {
    const values = row.map((pair) => pair?.[field] ?? null);
    return tables.placeItems(values, (flight) => row[Number(flight)]?.place(field) ?? {});
  });
}

/** One release a flight, unless the aircraft have columns of their own for it or differ in it. */
function releasesOf(grid: Grid, tables: FoundTables): object {
  const givenFor = (flight: number): Pair[] => grid.flatMap((row) => row[flight] ?? []);
  const distinct = grid[0].map((_, flight) => new Set(givenFor(flight).map((pair) => pair.release ?? 0)));
  if (distinct.some(({ size }) => size > 1) || tables.rows(flightsTable).some((row) => row.releaseByAircraft))
    return matrixOf(grid, "release", tables);
  const shared = distinct.map(([only = 0]) => only);
  return tables.placeItems(shared, (flight) => givenFor(Number(flight))[0].place("release"));
}

const unlessDefault = (ids: string[]): string[] | undefined =>
  ids.every((id, index) => id === String(index + 1)) ? undefined : ids;

export function readScenario(tables: FoundTables): object {
  const limits = tables.rows(aircraftTable);
  const listed = limits.map((row) => row.aircraft);
  const pairs = gatherPairs(tables, listed);
  if (pairs.length === 0)
    tables.fault({}, "No flight has minutes. Add a table with the columns flight, aircraft, minutes.");
  const aircraft = listed.length > 0 ? listed : [...new Set(pairs.map((pair) => pair.aircraft))];
  const flights = [...new Set(pairs.map((pair) => pair.flight))];
  const grid = toGrid(pairs, aircraft, flights, tables);
  const inColumn = <Item>(items: Item[], field: string): Item[] =>
    tables.placeItems(items, (index) => tables.placeOf(limits[Number(index)] ?? {}, field));
  const limit = (field: "minFlights" | "maxFlights", otherwise: number): number[] | undefined => {
    if (limits.every((row) => row[field] === undefined)) return undefined;
    const counts = limits.map((row) => row[field] ?? otherwise);
    return inColumn(counts, field);
  };
  return {
    minutes: matrixOf(grid, "minutes", tables),
    release: pairs.some((pair) => pair.release !== undefined) ? releasesOf(grid, tables) : undefined,
    minFlights: limit("minFlights", 0),
    maxFlights: limit("maxFlights", flights.length),
    aircraft: unlessDefault(inColumn(aircraft, "aircraft")),
    flights: unlessDefault(flights),
  };
}

export function writeScenario(scenario: MakespanScenario): OutputSheet[] {
  const { minutes, release = [], minFlights, maxFlights } = scenario;
  const [aircraft, flights] = [aircraftIds(scenario), flightIds(scenario)];
  const column = (matrix: (number | null)[][], flight: number): Record<string, number | null> =>
    Object.fromEntries(aircraft.map((id, index) => [id, matrix[index][flight]]));
  const rows = flights.map(
    (flight, index): FlightRow => ({
      flight,
      minutes: column(minutes, index),
      ...(Array.isArray(release[0])
        ? { releaseByAircraft: column(release as number[][], index) }
        : { release: release[index] as number }),
    }),
  );
  const limits = aircraft.map((id, index) => ({
    aircraft: id,
    minFlights: minFlights?.[index],
    maxFlights: maxFlights?.[index],
  }));
  return [tableSheet(flightsTable, rows), tableSheet(aircraftTable, limits)];
}
