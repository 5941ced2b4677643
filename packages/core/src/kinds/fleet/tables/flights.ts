// Rows of the flights table to flights, with what exports do differently put right.
import { counted } from "../../../common/format.ts";
import { groupBy } from "../../../common/lists.ts";
import { toMinute } from "../../../common/time.ts";
import { quote } from "../../../input/faults.ts";
import { isSurface, looksLikeType } from "../../../tables/cells/aircraft-types.ts";
import { addDatesToIds, extendIds, repeating } from "../../../tables/for-kinds/repeated-ids.ts";
import { mention } from "../../../tables/option-names.ts";
import { fold } from "../../../tables/recognise/fold.ts";
import type { FoundTables, Values } from "../../../tables/table.ts";
import type { Flight } from "../schema.ts";
import { aircraftTable, FLIGHT_COSTS, type FlightRow, flightsTable } from "./columns.ts";

const LOCAL_TIMES = `Give ${mention("timezone", "local")}, or add a table of airport and timezone.`;

/** The minutes from departure to arrival; NaN without an arrival. */
const timeTaken = ({ departure, arrival }: FlightRow): number => toMinute(arrival ?? Number.NaN) - toMinute(departure);

/** The rows that go by air. A type such as BUS that the fleet itself has is an aircraft. */
export function withoutSurfaceLegs(rows: FlightRow[], tables: FoundTables): FlightRow[] {
  const owned = new Set(tables.rows(aircraftTable).map(({ type }) => type));
  const byAir = ({ serviceType, types = [], aircraft }: FlightRow): boolean =>
    aircraft !== undefined || !isSurface(serviceType, owned.has(types[0]) ? undefined : types[0]);
  const surface = rows.filter((row) => !byAir(row));
  if (surface.length > 0)
    tables.assume(
      tables.placeOf(surface[0]),
      "surfaceLegs",
      `Left out as going by road, rail or water: ${counted(surface.length, "leg")}.`,
    );
  return rows.filter(byAir);
}

/** A lone "Aircraft" column may hold types. Read as tails, it would make the fleet one aircraft called A320. */
export function mendAircraftColumn(rows: readonly FlightRow[], tables: FoundTables): void {
  const fleet = tables.rows(aircraftTable);
  const [ids, types] = [new Set(fleet.map(({ id }) => id)), new Set(fleet.map(({ type }) => type))];
  // R writes NA for a tail that is not known.
  for (const row of rows) if (row.aircraft === "NA" && !ids.has("NA")) delete row.aircraft;
  const named = rows.filter(({ aircraft }) => aircraft !== undefined);
  const place = tables.placeOf(named[0] ?? {}, "aircraft");
  const isType = ({ aircraft = "", types: given }: FlightRow): boolean =>
    given === undefined &&
    !ids.has(aircraft) &&
    (types.has(aircraft) || (fleet.length === 0 && /\D/.test(aircraft) && looksLikeType(aircraft)));
  if (!["aircraft", "ac", "вс", "самолет"].includes(fold(place.column ?? "")) || !named.every(isType)) return;
  const example = quote(named[0].aircraft);
  if (!tables.has(aircraftTable)) {
    tables.fault(
      place,
      `${example} looks like an aircraft type, and no column names single aircraft. Add a table of aircraft with id and type. If it is one aircraft, list it there.`,
    );
    return;
  }
  tables.assume(
    place,
    "aircraftAreTypes",
    `${example} is a type, so this column was read as types, and no flight has a planned aircraft.`,
  );
  for (const row of named) {
    row.types = [row.aircraft as string];
    delete row.aircraft;
  }
}

/** So few rows in a long export are slips of its own, and no sign of a misreading. */
const STRAY_SHARE = 0.02;

/** A block time that disagrees with the times shows that those were read in the wrong zones. */
function checkBlockTimes(rows: readonly FlightRow[], tables: FoundTables): void {
  const both = rows.filter((row) => row.minutes !== undefined && !Number.isNaN(timeTaken(row)));
  const gapOf = (row: FlightRow): number => Math.abs(timeTaken(row) - (row.minutes ?? 0));
  const odd = both.filter((row) => gapOf(row) !== 0);
  if (odd.length === 0) return;
  const [first] = odd;
  const place = tables.placeOf(first, "minutes");
  const differs = `${first.minutes} differs from the ${timeTaken(first)} minutes between the times`;
  if (odd.length <= STRAY_SHARE * both.length) {
    tables.assume(
      place,
      "blockTimes",
      `${differs}. In ${counted(odd.length, "such row")} the duration counts, and the arrival was left out.`,
    );
    for (const row of odd) delete row.arrival;
  } else if (odd.every((row) => gapOf(row) % 30 === 0) && gapOf(first) % 60 === 0) {
    const sentence = `${differs} by exactly ${counted(gapOf(first) / 60, "hour")}, so the times are probably local. ${LOCAL_TIMES}`;
    tables.fault(place, sentence, "timezone");
  }
}

/** Local times that are read in one zone make a route long one way and short the other, more than any wind. */
function checkReturnTimes(rows: readonly FlightRow[], tables: FoundTables): void {
  const timed = rows.filter((row) => row.minutes === undefined && timeTaken(row) > 0);
  const byRoute = new Map(timed.map((row) => [`${row.from}\0${row.to}`, row]));
  for (const row of byRoute.values()) {
    const back = byRoute.get(`${row.to}\0${row.from}`);
    if (back === undefined || timeTaken(row) < Math.max(timeTaken(back) + 100, 1.4 * timeTaken(back))) continue;
    const times = `${quote(row.from)} to ${quote(row.to)} takes ${timeTaken(row)} minutes, and the way back ${timeTaken(back)}`;
    tables.assume(tables.placeOf(row, "arrival"), "unevenReturn", `${times}. Are the times local? ${LOCAL_TIMES}`);
    return;
  }
}

/** Says what may be wrong with the times, and how many flights are cancelled already. */
export function checkFlights(rows: readonly FlightRow[], tables: FoundTables): void {
  checkBlockTimes(rows, tables);
  checkReturnTimes(rows, tables);
  const cancelled = rows.filter((row) => row.cancelled);
  if (cancelled.length > 0)
    tables.assume(
      tables.placeOf(cancelled[0], "cancelled"),
      "cancelledRows",
      `Left out of the plan as already cancelled: ${counted(cancelled.length, "flight")}.`,
    );
  const [departure, delay] = ["departure", "delayMinutes"].map((field) => tables.placeOf(rows[0] ?? {}, field));
  if (fold(departure.column ?? "") === "deptime" && fold(delay.column ?? "") === "depdelay")
    tables.assume(
      departure,
      "maybeActual",
      "This was read as the schedule, with the delay on top. If it is the actual time, as in US on-time data, add the scheduled one.",
    );
}

/** Makes ids unique: by the carrier, then the date, then the origin, each only where numbers repeat. */
export function tellApart(rows: readonly FlightRow[], tables: FoundTables): void {
  const numbered = rows.filter(({ id, carrier }) => carrier !== undefined && /^\d/.test(id));
  const shared = [...groupBy(numbered, ({ id }) => id).values()].some((group) =>
    group.some(({ carrier }) => carrier !== group[0].carrier),
  );
  if (shared) {
    for (const row of numbered) row.id = `${row.carrier}${row.id}`;
    tables.assume(
      tables.placeOf(numbered[0], "id"),
      "carrierIds",
      `Carriers share flight numbers, so ids start with the carrier, as in ${quote(numbered[0].id)}.`,
    );
  }
  addDatesToIds(tables, rows);
  extendIds(
    tables,
    repeating(rows, ({ from }) => from),
    ({ from }) => from,
    { code: "legIds", what: "origin" },
  );
}

const HELPERS = Object.keys(flightsTable.columns).filter((field) => flightsTable.columns[field].helper);
const OF_ROWS_ONLY = new Set([...HELPERS, ...FLIGHT_COSTS.map((cost) => `costs.${cost}`)]);

export function toFlight(row: FlightRow, tables: FoundTables): Flight {
  const flight: Values = Object.fromEntries(Object.entries(row).filter(([field]) => !OF_ROWS_ONLY.has(field)));
  const costs = FLIGHT_COSTS.filter((cost) => row[`costs.${cost}`] !== undefined).map((cost) => [
    cost,
    row[`costs.${cost}`],
  ]);
  if (costs.length > 0) flight.costs = Object.fromEntries(costs);
  return tables.derive(row, flight) as Flight;
}

export function toFlightRow({ costs, ...flight }: Flight): FlightRow {
  return { ...flight, ...Object.fromEntries(FLIGHT_COSTS.map((cost) => [`costs.${cost}`, costs?.[cost]])) };
}
