import { splitLists } from "../../../tables/for-kinds/split-lists.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { MaintenanceScenario } from "../schema.ts";
import { aircraftTable, teamsTable } from "./columns.ts";

export function readScenario(tables: FoundTables): object {
  if (!tables.has(aircraftTable))
    tables.fault({}, "The aircraft table is missing. Add one with the columns id, type, priority.");
  const aircraft = tables.rows(aircraftTable).map((row) => {
    const { startedTeam: team, startedAt: at, ...rest } = row;
    return tables.derive(row, (team ?? at) === undefined ? rest : { ...rest, started: { team, at } });
  });
  const teams = tables.rows(teamsTable);
  splitLists(tables, teams, "types", new Set(aircraft.flatMap(({ type }) => type ?? [])));
  splitLists(tables, teams, "aircraft", new Set(aircraft.map(({ id }) => id)));
  return { teams, aircraft };
}

export function writeScenario({ teams, aircraft }: MaintenanceScenario): OutputSheet[] {
  const rows = aircraft.map((each) => ({ ...each, startedTeam: each.started?.team, startedAt: each.started?.at }));
  return [tableSheet(aircraftTable, rows), tableSheet(teamsTable, teams)];
}
