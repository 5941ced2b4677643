import { groupBy } from "../../../common/lists.ts";
import { quote } from "../../../input/faults.ts";
import { ownerOf } from "../../../tables/for-kinds/owners.ts";
import { addDatesToIds } from "../../../tables/for-kinds/repeated-ids.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import { fold } from "../../../tables/recognise/fold.ts";
import type { OutputSheet, Place } from "../../../tables/sheet.ts";
import type { CellType, FoundTables } from "../../../tables/table.ts";
import type { CrewScenario, Desk } from "../schema.ts";
import { absencesTable, criteriaTable, type DeskRow, desksTable, pairingsTable } from "./columns.ts";

/** Has each spare column that is headed by one of `keys` read under that key. */
function claimNamed(
  tables: FoundTables,
  table: { name: string },
  keys: Iterable<string>,
  field: string,
  type: CellType,
): void {
  const exact = new Set(keys);
  const byFolded = new Map(Array.from(exact, (key) => [fold(key), key]));
  for (const header of tables.spareHeaders(table)) {
    const key = exact.has(header) ? header : byFolded.get(fold(header));
    if (key !== undefined) tables.claim(table, header, { field, key, type });
  }
}

/** The attendants that one desk's rows give for one month. */
function attendantsIn(rows: readonly DeskRow[], tables: FoundTables): Desk["attendants"] {
  const byService = new Map<string, number>();
  const places = new Map<string, Place>();
  for (const row of rows) {
    const { desk, service, attendants } = row;
    const place = tables.placeOf(row, "attendants");
    if (service === undefined && attendants !== undefined && row.byService === undefined) {
      if (rows.length === 1) return attendants;
      tables.fault(place, `${quote(desk)} has several rows, so each needs a service.`);
    } else if (service === undefined && attendants !== undefined) {
      tables.assume(place, "totalColumn", "This is taken for a total: the columns of the services count.");
    } else if (service !== undefined && attendants === undefined)
      tables.fault(place, "The number of attendants is missing. Write 0 for none.");
    const counts = service === undefined ? Object.entries(row.byService ?? {}) : [[service, attendants ?? 0] as const];
    for (const [name, count] of counts) {
      if (byService.has(name))
        tables.fault(place, `${quote(desk)} already has attendants for ${quote(name)}. Keep one row.`);
      byService.set(name, count);
      places.set(name, service === undefined ? tables.placeOf(row, "byService", name) : place);
    }
  }
  return tables.placeItems(Object.fromEntries(byService), (name) => places.get(name) ?? {});
}

function toDesk(id: string, rows: readonly DeskRow[], tables: FoundTables): Desk {
  const byMonth = groupBy(rows, ({ month }) => month);
  const usual = byMonth.get(undefined);
  byMonth.delete(undefined);
  if (usual === undefined)
    tables.fault(
      tables.placeOf(rows[0], "month"),
      `${quote(id)} also needs a row with no month, for all other months.`,
    );
  const months = Array.from(byMonth, ([month, own]) => [month, attendantsIn(own, tables)]);
  const placeOfMonth = (month: string): Place => tables.placeOf((byMonth.get(month) ?? rows)[0], "attendants");
  return tables.derive((usual ?? rows)[0], {
    id,
    attendants: attendantsIn(usual ?? rows.slice(0, 1), tables),
    ...(months.length > 0 && { attendantsByMonth: tables.placeItems(Object.fromEntries(months), placeOfMonth) }),
  });
}

function attachAbsences(desks: readonly Desk[], tables: FoundTables): void {
  const deskOf = ownerOf(tables, "desk", desks);
  for (const row of tables.rows(absencesTable)) {
    const { desk: _, ...absence } = row;
    const desk = deskOf(row);
    if (!desk) continue;
    desk.absences ??= [];
    desk.absences.push(tables.derive(row, { ...absence, last: absence.last ?? absence.first }));
  }
}

export function readScenario(tables: FoundTables): object {
  if (!tables.has(desksTable))
    tables.fault({}, "The desks table is missing. Add one with the columns desk, service, attendants.");
  const criteria = tables.rows(criteriaTable);
  const pairings = tables.rows(pairingsTable);
  addDatesToIds(tables, pairings);
  const attributes = criteria.flatMap(({ measure, by }) => [measure, by ?? measure]);
  claimNamed(tables, pairingsTable, attributes, "attributes", "any");
  const services = pairings.map(({ service }) => service);
  claimNamed(tables, desksTable, services, "byService", "number");
  const rowsByDesk = groupBy(tables.rows(desksTable), ({ desk }) => desk);
  const desks = Array.from(rowsByDesk, ([id, rows]) => toDesk(id, rows, tables));
  attachAbsences(desks, tables);
  return { desks, pairings, criteria: criteria.length > 0 ? criteria : undefined };
}

function deskRows(desk: string, attendants: Desk["attendants"], month?: string): DeskRow[] {
  if (typeof attendants === "number") return [{ desk, attendants, month }];
  const rows = Object.entries(attendants).map(([service, count]) => ({ desk, service, attendants: count, month }));
  return rows.length > 0 ? rows : [{ desk, month }];
}

export function writeScenario({ pairings, desks, criteria }: CrewScenario): OutputSheet[] {
  const rows = desks.flatMap(({ id, attendants, attendantsByMonth = {} }) => [
    ...deskRows(id, attendants),
    ...Object.entries(attendantsByMonth).flatMap(([month, own]) => deskRows(id, own, month)),
  ]);
  const leave = desks.flatMap(({ id: desk, absences = [] }) => absences.map((absence) => ({ desk, ...absence })));
  return [
    tableSheet(pairingsTable, pairings),
    tableSheet(desksTable, rows),
    tableSheet(absencesTable, leave),
    tableSheet(criteriaTable, criteria),
  ];
}
