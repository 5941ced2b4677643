import { groupBy } from "../../../common/lists.ts";
import { timezonesTable } from "../../../tables/common-tables.ts";
import { ownerOf } from "../../../tables/for-kinds/owners.ts";
import { addDatesToIds } from "../../../tables/for-kinds/repeated-ids.ts";
import { splitLists } from "../../../tables/for-kinds/split-lists.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables, Table, Values } from "../../../tables/table.ts";
import type { Aircraft, FleetScenario } from "../schema.ts";
import { ChosenDays } from "./chosen-days.ts";
import {
  aircraftTable,
  endPositionsTable,
  type FlightRow,
  ferriesTable,
  flightsTable,
  limitsTable,
  unavailableTable,
} from "./columns.ts";
import { readDuties } from "./duties.ts";
import { FlightIndex, knownLeg } from "./flight-index.ts";
import { checkFlights, mendAircraftColumn, tellApart, toFlight, toFlightRow, withoutSurfaceLegs } from "./flights.ts";
import { readItineraries } from "./itineraries.ts";
import { matchCabins, readClasses, readConnections, writePassengerTerms } from "./passenger-terms.ts";
import { dutiesTable, haulsTable, itinerariesTable, otherServicesTable, reservesTable } from "./people-columns.ts";

const UNKNOWN_TYPE = "unknown";

/** Without a table of aircraft, those that the flights name. */
function namedAircraft(flights: readonly FlightRow[], tables: FoundTables): Aircraft[] {
  const aircraft = [...groupBy(flights, (flight) => flight.aircraft)].flatMap(([id, own]) => {
    const type = own.find(({ types }) => types?.length === 1)?.types?.[0] ?? UNKNOWN_TYPE;
    return id === undefined ? [] : tables.derive(own[0], { id, type });
  });
  const untyped = aircraft.some(({ type }) => type === UNKNOWN_TYPE)
    ? " Those with no type may fly each other's flights."
    : "";
  const outcome =
    aircraft.length === 0
      ? "no flight can fly. Add one, with id and type."
      : `the fleet is the ${aircraft.length} that the flights name, with no turn time.${untyped}`;
  tables.assume({}, "noAircraftTable", `There is no table of aircraft, so ${outcome}`);
  return aircraft;
}

/** A table's rows without their helper columns, such as the dates that have gone into their times. */
function entriesOf<Row extends object>(table: Table<Row>, tables: FoundTables): Row[] {
  const helpers = Object.keys(table.columns).filter((field) => table.columns[field].helper);
  const rows = tables.rows(table);
  for (const row of rows as Values[]) for (const field of helpers) if (field in row) delete row[field];
  return rows;
}

function attachOutages(aircraft: readonly Aircraft[], days: ChosenDays, tables: FoundTables): void {
  const aircraftOf = ownerOf(tables, "aircraft", aircraft, "aircraft");
  for (const row of days.outages(entriesOf(unavailableTable, tables))) {
    const { aircraft: _, ...outage } = row;
    const owner = aircraftOf(row);
    if (owner === undefined) continue;
    owner.unavailable ??= [];
    owner.unavailable.push(tables.derive(row, outage));
  }
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

export function readScenario(tables: FoundTables): object {
  const rows = withoutSurfaceLegs(tables.rows(flightsTable), tables);
  const otherRows = tables.leftOut(flightsTable);
  mendAircraftColumn([...rows, ...otherRows], tables);
  checkFlights(rows, tables);
  const flights = [
    ...rows.map((row) => knownLeg(row, true, tables)),
    ...otherRows.map((row) => knownLeg(row, false, tables)),
  ];
  const services = entriesOf(otherServicesTable, tables);
  const serviceLegs = services.map((row) => knownLeg(row, true, tables));
  tellApart(rows, tables);
  addDatesToIds(tables, services, (row) => tables.dayOf(row, "departure"));

  const days = new ChosenDays(flights, tables);
  const aircraft: Aircraft[] = tables.has(aircraftTable) ? tables.rows(aircraftTable) : namedAircraft(rows, tables);
  days.moveAircraft(aircraft);
  attachOutages(aircraft, days, tables);

  const ferries = tables.rows(ferriesTable);
  const endPositions = days.endPositions(tables.rows(endPositionsTable));
  const legs = [...rows, ...ferries];
  splitLists(tables, [...legs, ...endPositions], "types", new Set(aircraft.map(({ type }) => type)));
  splitLists(tables, aircraft, "bannedAirports", new Set(legs.flatMap(({ from, to }) => [from, to])));

  const hasBookings = tables.rows(itinerariesTable).length > 0;
  const index = new FlightIndex(
    hasBookings || tables.rows(dutiesTable).length > 0 ? [...flights, ...serviceLegs] : [],
    tables,
  );
  const itineraries = readItineraries(index, tables);
  const passengerClasses = readClasses(tables);
  matchCabins(aircraft, itineraries, passengerClasses !== undefined, tables);
  return {
    aircraft,
    flights: rows.map((row) => toFlight(row, tables)),
    airportLimits: unlessEmpty(days.limits(entriesOf(limitsTable, tables))),
    ferries: unlessEmpty(ferries),
    endPositions: unlessEmpty(endPositions),
    itineraries: hasBookings ? itineraries : undefined,
    passengerClasses,
    hauls: unlessEmpty(tables.rows(haulsTable)),
    connectionMinutes: readConnections(tables),
    otherServices: unlessEmpty(services),
    duties: unlessEmpty(readDuties(flights, index, tables)),
    reserves: unlessEmpty(tables.rows(reservesTable)),
  };
}

export function writeScenario(scenario: FleetScenario): OutputSheet[] {
  const { flights, aircraft, ferries } = scenario;
  const outages = aircraft.flatMap(({ id, unavailable = [] }) =>
    unavailable.map((outage) => ({ aircraft: id, ...outage })),
  );
  return [
    tableSheet(flightsTable, flights.map(toFlightRow)),
    tableSheet(aircraftTable, aircraft),
    tableSheet(unavailableTable, outages),
    tableSheet(limitsTable, scenario.airportLimits),
    tableSheet(ferriesTable, Array.isArray(ferries) ? ferries : []),
    tableSheet(endPositionsTable, scenario.endPositions),
    tableSheet(itinerariesTable, scenario.itineraries),
    ...writePassengerTerms(scenario),
    tableSheet(haulsTable, scenario.hauls),
    tableSheet(otherServicesTable, scenario.otherServices),
    tableSheet(dutiesTable, scenario.duties),
    tableSheet(reservesTable, scenario.reserves),
    tableSheet(timezonesTable),
  ];
}
