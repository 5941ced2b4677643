import { groupBy } from "../../../common/lists.ts";
import { didYouMean, quote } from "../../../input/faults.ts";
import { timezonesTable } from "../../../tables/common-tables.ts";
import { splitLists } from "../../../tables/for-kinds/split-lists.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables, Values } from "../../../tables/table.ts";
import type { Aircraft, FleetScenario, Flight } from "../schema.ts";
import {
  aircraftTable,
  endPositionsTable,
  ferriesTable,
  flightsTable,
  limitsTable,
  unavailableTable,
} from "./columns.ts";

const UNKNOWN_TYPE = "unknown";

type Aspect = (flight: Flight) => string | undefined;

/** The groups of flights that share an id and differ in `aspect`. */
function repeats(flights: readonly Flight[], aspect: Aspect): Flight[][] {
  return [...groupBy(flights, ({ id }) => id).values()].filter((group) => new Set(group.map(aspect)).size > 1);
}

/** A flight number is no id: it comes back every day, and on each leg of a through flight. */
function tellApart(flights: readonly Flight[], tables: FoundTables): void {
  const rename = (renamed: readonly Flight[], code: string, what: string, aspect: Aspect): void => {
    if (renamed.length === 0) return;
    for (const flight of renamed) flight.id = `${flight.id}/${aspect(flight)}`;
    const sentence = `Flight numbers repeat, so ids have the ${what} added, as in ${quote(renamed[0].id)}.`;
    tables.assume(tables.placeOf(renamed[0], "id"), code, sentence);
  };
  const dayOf: Aspect = (flight) => tables.dayOf(flight);
  if (repeats(flights, dayOf).length > 0) rename(flights.filter(dayOf), "datedIds", "date", dayOf);
  rename(repeats(flights, ({ from }) => from).flat(), "legIds", "origin", ({ from }) => from);
}

/** Without a table of aircraft, those that the flights name. */
function namedAircraft(flights: readonly Flight[], tables: FoundTables): Aircraft[] {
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

function attachOutages(aircraft: readonly Aircraft[], tables: FoundTables): void {
  const byId = new Map(aircraft.map((each) => [each.id, each]));
  for (const row of tables.rows(unavailableTable)) {
    const { aircraft: id, ...outage } = row;
    const owner = byId.get(id);
    if (owner === undefined)
      tables.fault(
        tables.placeOf(row, "aircraft"),
        `${quote(id)} is not among the aircraft.${didYouMean(id, byId.keys())}`,
      );
    else {
      owner.unavailable ??= [];
      owner.unavailable.push(tables.derive(row, outage));
    }
  }
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

export function readScenario(tables: FoundTables): object {
  const flights = tables.rows(flightsTable);
  const limits = tables.rows(limitsTable);
  // Their dates have gone into their times.
  for (const row of [...flights, ...limits, ...tables.rows(unavailableTable)] as Values[]) {
    delete row.date;
    delete row.arrivalDate;
  }
  tellApart(flights, tables);
  const aircraft: Aircraft[] = tables.has(aircraftTable) ? tables.rows(aircraftTable) : namedAircraft(flights, tables);
  attachOutages(aircraft, tables);

  const ferries = tables.rows(ferriesTable);
  const legs = [...flights, ...ferries];
  splitLists(tables, legs, "types", new Set(aircraft.map(({ type }) => type)));
  splitLists(tables, aircraft, "bannedAirports", new Set(legs.flatMap(({ from, to }) => [from, to])));
  return {
    aircraft,
    flights,
    airportLimits: unlessEmpty(limits),
    ferries: unlessEmpty(ferries),
    endPositions: unlessEmpty(tables.rows(endPositionsTable)),
  };
}

export function writeScenario({
  flights,
  aircraft,
  airportLimits,
  ferries,
  endPositions,
}: FleetScenario): OutputSheet[] {
  const outages = aircraft.flatMap(({ id, unavailable = [] }) =>
    unavailable.map((outage) => ({ aircraft: id, ...outage })),
  );
  return [
    tableSheet(flightsTable, flights),
    tableSheet(aircraftTable, aircraft),
    tableSheet(unavailableTable, outages),
    tableSheet(limitsTable, airportLimits),
    tableSheet(ferriesTable, Array.isArray(ferries) ? ferries : []),
    tableSheet(endPositionsTable, endPositions),
    tableSheet(timezonesTable),
  ];
}
