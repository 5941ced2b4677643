// A plan's rebookings, reliefs and moved slots. Each has a sheet, if the scenario can have any.
import { fromMinute, toMinute } from "../../../common/time.ts";
import { writeList } from "../../../tables/cells/text.ts";
import { knownIds } from "../../../tables/for-kinds/edited-plans.ts";
import { splitLists } from "../../../tables/for-kinds/split-lists.ts";
import { resultSheet, tickCell, timeCell } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import type { PlanRow } from "./plan-columns.ts";

/** A row is a rebooking if it has an itinerary, a relief if it has a duty, and a moved slot if it has a slot. */
export function readParts(rows: readonly PlanRow[], scenario: FleetScenario, tables: FoundTables): object {
  const idsOf = (entries: readonly { id?: string }[] = []): string[] => entries.flatMap(({ id }) => id ?? []);
  const legIds = [...idsOf(scenario.flights), ...idsOf(scenario.otherServices), ...idsOf(rows)];
  const itineraryOf = knownIds(tables, "itinerary", idsOf(scenario.itineraries));
  const dutyOf = knownIds(tables, "duty", idsOf(scenario.duties));
  const aircraftOf = knownIds(tables, "aircraft", idsOf(scenario.aircraft));
  const flightOf = knownIds(tables, "flight", legIds);
  splitLists(tables, rows, "flights", new Set(legIds));

  const toRebooking = (row: PlanRow): object => {
    const { passengers, flights = [], cabins, stranded = false } = row;
    if (stranded === flights.length > 0) {
      const sentence = stranded
        ? "The group has flights and is stranded. Clear one of the two."
        : 'The group has no flights. Name them, or write "yes" under stranded.';
      tables.fault(tables.placeOf(row, "flights"), sentence);
    }
    const known = flights.map((flight) => flightOf(tables.derive(row, { flight })));
    return { itinerary: itineraryOf(row), passengers, flights: known, ...(cabins && { cabins }) };
  };
  const part = (field: keyof PlanRow, toEntry: (row: PlanRow) => object): object[] =>
    rows.filter((row) => row[field] !== undefined).map((row) => tables.derive(row, toEntry(row)));
  const parts = {
    rebookings: part("itinerary", toRebooking),
    reliefs: part("duty", (row) => ({ duty: dutyOf(row), flight: flightOf(row) })),
    movedSlots: part("slot", (row) => ({ aircraft: aircraftOf(row), slot: row.slot, from: row.start })),
  };
  return Object.fromEntries(Object.entries(parts).filter(([, entries]) => entries.length > 0));
}

function rebookingsSheet({ itineraries = [] }: FleetScenario, { rebookings = [] }: Partial<FleetPlan>): OutputSheet {
  const booked = new Map(itineraries.map(({ id, flights }) => [id, flights]));
  const list = (items: string[] = []): string | undefined => (items.length > 0 ? writeList(items) : undefined);
  const rows = rebookings.map((group) => ({
    ...group,
    flights: list(group.flights),
    cabins: list(group.cabins),
    stranded: tickCell(group.flights.length === 0),
    booked: list(booked.get(group.itinerary)),
  }));
  return resultSheet("Rebookings", rows, [
    "itinerary",
    "passengers",
    "flights",
    "cabins",
    "stranded",
    "booked",
    "lateMinutes",
    "cost",
    "detail",
    "reason",
  ]);
}

function reliefsSheet({ legs = [], reliefs = [] }: Partial<FleetPlan>): OutputSheet {
  const flown = new Map(legs.map((leg) => [leg.flight, leg]));
  const rows = reliefs.map(({ duty, flight }) => ({
    duty,
    flight,
    airport: flown.get(flight)?.from,
    leaves: timeCell(flown.get(flight)?.departure),
  }));
  return resultSheet("Reliefs", rows, ["duty", "flight", "airport", "leaves"]);
}

function movedSlotsSheet(scenario: FleetScenario, { movedSlots = [] }: Partial<FleetPlan>): OutputSheet {
  const outages = new Map(scenario.aircraft.map(({ id, unavailable }) => [id, unavailable]));
  const rows = movedSlots.map(({ aircraft, slot, from }) => {
    const planned = outages.get(aircraft)?.[slot];
    const end =
      planned && fromMinute(toMinute(from) + toMinute(planned.to) - toMinute(planned.from), typeof from === "string");
    return {
      aircraft,
      slot,
      start: timeCell(from),
      end: timeCell(end),
      airport: planned?.airport,
      plannedStart: timeCell(planned?.from),
    };
  });
  return resultSheet("Moved slots", rows, ["aircraft", "slot", "start", "end", "airport", "plannedStart"]);
}

export function writeParts(scenario: FleetScenario, plan: Partial<FleetPlan>): OutputSheet[] {
  const mayMove = scenario.aircraft.some(({ unavailable = [] }) =>
    unavailable.some(({ latestFrom }) => latestFrom !== undefined),
  );
  return [
    ...(scenario.itineraries ? [rebookingsSheet(scenario, plan)] : []),
    ...(scenario.duties ? [reliefsSheet(plan)] : []),
    ...(mayMove ? [movedSlotsSheet(scenario, plan)] : []),
  ];
}
