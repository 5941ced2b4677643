// Passengers' classes, cabins and connection times. Each list inside a class has a table of its own.
import { groupBy, sum } from "../../../common/lists.ts";
import { didYouMean, quote } from "../../../input/faults.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import { fold } from "../../../tables/recognise/fold.ts";
import type { OutputSheet, Place } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { Aircraft, FleetScenario, Itinerary, PassengerClass } from "../schema.ts";
import { aircraftTable } from "./columns.ts";
import {
  type CabinCostRow,
  cabinCostsTable,
  classesTable,
  connectionsTable,
  delayStepsTable,
} from "./people-columns.ts";

const DEFAULT_CLASS = "default";

type Entry<Value> = [key: string, value: Value, place: Place];

/** A record that is filled from rows. A key that comes twice is a fault, and each value's faults go to its own cell. */
function recordOf<Value>(entries: Entry<Value>[], tables: FoundTables): Record<string, Value> {
  const places = new Map<string, Place>();
  for (const [key, , place] of entries) {
    if (places.has(key)) tables.fault(place, `${quote(key)} is given twice. Keep one row.`);
    places.set(key, place);
  }
  return tables.placeItems(Object.fromEntries(entries), (key) => places.get(key) ?? {});
}

/** A cabin has one row with no haul, or a row for each haul. */
function cabinCostsOf(rows: readonly CabinCostRow[], tables: FoundTables): PassengerClass["cabinCosts"] {
  const entry = (key: string, row: CabinCostRow): Entry<number> => [key, row.cost, tables.placeOf(row, "cost")];
  const flat = rows.filter(({ haul }) => haul === undefined).map((row) => entry(row.cabin, row));
  const byHaul = [
    ...groupBy(
      rows.filter(({ haul }) => haul !== undefined),
      ({ cabin }) => cabin,
    ),
  ].map(
    ([cabin, own]): Entry<Record<string, number>> => [
      cabin,
      recordOf(
        own.map((row) => entry(row.haul ?? "", row)),
        tables,
      ),
      tables.placeOf(own[0], "cabin"),
    ],
  );
  return recordOf<number | Record<string, number>>([...flat, ...byHaul], tables);
}

export function readClasses(tables: FoundTables): Record<string, PassengerClass> | undefined {
  const byClass = <Row extends { class?: string }>(rows: Row[]): Map<string, Row[]> =>
    groupBy(rows, (row) => row.class ?? DEFAULT_CLASS);
  const [steps, cabinCosts] = [byClass(tables.rows(delayStepsTable)), byClass(tables.rows(cabinCostsTable))];
  const rows = tables.rows(classesTable);
  const listed = new Set(rows.map((row) => row.class));
  const unlisted = [...new Set([...steps.keys(), ...cabinCosts.keys()])].filter((name) => !listed.has(name));
  for (const name of rows.length > 0 ? unlisted : []) {
    const [row] = steps.get(name) ?? cabinCosts.get(name) ?? [];
    if (name !== DEFAULT_CLASS)
      tables.fault(tables.placeOf(row, "class"), `${quote(name)} is not among the classes.${didYouMean(name, listed)}`);
  }
  const entries = [...rows, ...unlisted.map((name) => ({ class: name }))].map((row): Entry<PassengerClass> => {
    const { class: name, ...own } = row;
    const delaySteps = steps
      .get(name)
      ?.map((step) => tables.derive(step, { afterMinutes: step.afterMinutes, cost: step.cost }));
    const costs = cabinCosts.get(name);
    const value = {
      ...own,
      ...(delaySteps && { delaySteps }),
      ...(costs && { cabinCosts: cabinCostsOf(costs, tables) }),
    };
    return [name, tables.derive(row, value), tables.placeOf(row, "class")];
  });
  return entries.length > 0 ? recordOf(entries, tables) : undefined;
}

export function readConnections(tables: FoundTables): Record<string, number> | undefined {
  const entries = tables
    .rows(connectionsTable)
    .map((row): Entry<number> => [row.airport, row.minutes, tables.placeOf(row, "minutes")]);
  return entries.length > 0 ? recordOf(entries, tables) : undefined;
}

const USUAL_CABINS = ["first", "business", "premium", "economy", "F", "J", "C", "W", "Y"];

/**
 * Reads the aircraft's columns that are headed by a cabin, as "Business" or "Y seats".
 * A booking list's "Class" is often the cabin, and is read as that where no class has such a name.
 */
export function matchCabins(
  aircraft: readonly Aircraft[],
  itineraries: readonly Itinerary[],
  hasClasses: boolean,
  tables: FoundTables,
): void {
  if (itineraries.length === 0) return;
  const classed =
    hasClasses || itineraries.some(({ cabins }) => cabins)
      ? []
      : itineraries.filter((each) => each.class !== undefined);
  const booked = new Set([
    ...itineraries.flatMap(({ cabins = [] }) => cabins),
    ...classed.map((each) => each.class as string),
  ]);
  const byHeader = new Map([...USUAL_CABINS, ...booked].map((cabin) => [fold(cabin), cabin]));
  for (const header of booked.size > 0 ? tables.spareHeaders(aircraftTable, true) : []) {
    const key = byHeader.get(fold(header).replace(/^(seats|cabin)|(seats|cabin|class)$/g, ""));
    if (key !== undefined) tables.claim(aircraftTable, header, { field: "cabins", key, type: "integer" });
  }
  // Beside the cabins, a column of seats is their total.
  for (const each of aircraft) if (each.cabins && each.seats === sum(Object.values(each.cabins))) delete each.seats;
  const cabins = new Set(["economy", ...aircraft.flatMap((each) => Object.keys(each.cabins ?? {}))]);
  if (classed.length === 0 || !classed.every((each) => cabins.has(each.class as string))) return;
  tables.assume(
    tables.placeOf(classed[0], "class"),
    "classIsCabin",
    "These name cabins, and were read as the cabins booked.",
  );
  for (const each of classed) {
    each.cabins = [each.class as string];
    delete each.class;
  }
}

export function writePassengerTerms({ passengerClasses = {}, connectionMinutes }: FleetScenario): OutputSheet[] {
  const classes = Object.entries(passengerClasses).map(([name, terms]) => ({ class: name, ...terms }));
  const steps = classes.flatMap(({ class: name, delaySteps = [] }) =>
    delaySteps.map((step) => ({ class: name, ...step })),
  );
  const cabinCosts = classes.flatMap(({ class: name, cabinCosts: costs = {} }) =>
    Object.entries(costs).flatMap(([cabin, cost]): CabinCostRow[] =>
      typeof cost === "number"
        ? [{ class: name, cabin, cost }]
        : Object.entries(cost).map(([haul, each]) => ({ class: name, cabin, haul, cost: each })),
    ),
  );
  const connections = Object.entries(typeof connectionMinutes === "object" ? connectionMinutes : {});
  return [
    tableSheet(classesTable, classes),
    tableSheet(delayStepsTable, steps),
    tableSheet(cabinCostsTable, cabinCosts),
    tableSheet(
      connectionsTable,
      connections.map(([airport, minutes]) => ({ airport, minutes })),
    ),
  ];
}
