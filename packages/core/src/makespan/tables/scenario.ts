import { didYouMean, quote } from "../../input/faults.ts";
import { tableSheet } from "../../tables/for-kinds/to-sheet.ts";
import { listSome } from "../../tables/report.ts";
import { likeness } from "../../tables/rows/spellings.ts";
import type { OutputSheet, Place } from "../../tables/sheet.ts";
import type { FoundTables } from "../../tables/table.ts";
import type { MakespanScenario } from "../schema.ts";
import { aircraftIds, flightIds } from "../terms.ts";
import { aircraftTable, type FlightRow, flightsTable, pairsTable } from "./columns.ts";

/** A short list of pairs could otherwise ask for a matrix of gigabytes. */
const MAX_PAIRS = 5_000_000;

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

function gatherPairs(tables: FoundTables, listed: readonly string[]): Pair[] {
  const long = tables.rows(pairsTable).map((row): Pair => ({ ...row, place: (field) => tables.placeOf(row, field) }));
  if (tables.has(flightsTable) || tables.has(pairsTable)) {
    const rows = tables.rows(flightsTable);
    const headed = claimMatrix(tables, flightsTable, "aircraft", listed);
    const aircraft = [
      ...new Set([...headed, ...rows.flatMap((row) => Object.keys({ ...row.minutes, ...row.releaseByAircraft }))]),
    ];
    const wide = rows.flatMap((row) =>
      (aircraft.length > 0 ? aircraft : listed).map(
        (id): Pair => ({
          flight: row.flight,
          aircraft: id,
          minutes: row.minutes?.[id],
          release: row.releaseByAircraft?.[id] ?? row.release,
          place: (field) => tables.placeOf(row, field, id),
        }),
      ),
    );
    return [...wide, ...long];
  }
  const rows = tables.rows(aircraftTable);
  const flights = new Set([
    ...claimMatrix(tables, aircraftTable, "flights", []),
    ...rows.flatMap((row) => Object.keys(row.minutes ?? {})),
  ]);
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

const indexOf = (ids: readonly string[]): Map<string, number> => new Map(ids.map((id, index) => [id, index]));

export function readScenario(tables: FoundTables): object {
  const limits = tables.rows(aircraftTable);
  const listed = limits.map((row) => row.aircraft);
  const pairs = gatherPairs(tables, listed);
  if (pairs.length === 0)
    tables.fault({}, "No flight has minutes. Add a table with the columns flight, aircraft, minutes.");
  const aircraft = listed.length > 0 ? listed : [...new Set(pairs.map((pair) => pair.aircraft))];
  const flights = [...new Set(pairs.map((pair) => pair.flight))];
  if (aircraft.length * flights.length > MAX_PAIRS) {
    tables.fault(
      {},
      `${aircraft.length} aircraft and ${flights.length} flights make more than ${MAX_PAIRS} pairs. Check the two columns.`,
    );
    return {};
  }
  const [aircraftIndex, flightIndex] = [indexOf(aircraft), indexOf(flights)];
  const grid = aircraft.map(() => new Array<Pair | undefined>(flights.length).fill(undefined));
  for (const pair of pairs) {
    const [row, column] = [grid[aircraftIndex.get(pair.aircraft) ?? -1], flightIndex.get(pair.flight) ?? -1];
    if (row === undefined)
      tables.fault(
        pair.place("minutes"),
        `${quote(pair.aircraft)} is not in the aircraft table.${didYouMean(pair.aircraft, listed)}`,
      );
    else if (row[column] === undefined) row[column] = pair;
    else
      tables.fault(
        pair.place("minutes"),
        `Flight ${quote(pair.flight)} on ${quote(pair.aircraft)} is given twice. Keep one.`,
      );
  }
  const matrix = (field: "minutes" | "release"): (number | null)[][] =>
    grid.map((row) =>
      tables.placeItems(
        row.map((pair) => pair?.[field] ?? null),
        (flight) => row[flight]?.place(field) ?? {},
      ),
    );
  const limit = (field: "minFlights" | "maxFlights", otherwise: number): number[] | undefined =>
    limits.some((row) => row[field] !== undefined)
      ? tables.placeItems(
          limits.map((row) => row[field] ?? otherwise),
          (index) => tables.placeOf(limits[index], field),
        )
      : undefined;
  const unlessDefault = (ids: string[]): string[] | undefined =>
    ids.every((id, index) => id === String(index + 1)) ? undefined : ids;
  return {
    minutes: matrix("minutes"),
    release: pairs.some((pair) => pair.release !== undefined) ? simplest(matrix("release"), grid, tables) : undefined,
    minFlights: limit("minFlights", 0),
    maxFlights: limit("maxFlights", flights.length),
    aircraft: unlessDefault(tables.placeItems(aircraft, (index) => tables.placeOf(limits[index] ?? {}, "aircraft"))),
    flights: unlessDefault(flights),
  };
}

/** One release a flight, unless the aircraft have columns of their own for it or differ in it. */
function simplest(release: (number | null)[][], grid: (Pair | undefined)[][], tables: FoundTables): object {
  const givenFor = (flight: number): Pair[] => grid.flatMap((row) => row[flight] ?? []);
  const shared = release[0].map((_, flight) => new Set(givenFor(flight).map((pair) => pair.release ?? 0)));
  if (shared.some(({ size }) => size > 1) || tables.rows(flightsTable).some((row) => row.releaseByAircraft))
    return release;
  return tables.placeItems(
    shared.map(([only = 0]) => only),
    (flight) => givenFor(flight)[0].place("release"),
  );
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
