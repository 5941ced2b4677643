import { splitUnknown } from "../../tables/cells/text.ts";
import { tableSheet } from "../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../tables/sheet.ts";
import type { FoundTables } from "../../tables/table.ts";
import type { MaintenanceScenario } from "../schema.ts";
import { aircraftTable, teamsTable } from "./columns.ts";

export function readScenario(tables: FoundTables): object {
  if (!tables.has(aircraftTable))
    tables.fault({}, "The aircraft table is missing. Add one with the columns id, type, priority.");
  const aircraft = tables.rows(aircraftTable).map((row) => {
    const { startedTeam: team, startedAt: at, ...rest } = row;
    return tables.derive(row, (team ?? at) === undefined ? rest : { ...rest, started: { team, at } });
  });
  const known = {
    types: new Set(aircraft.flatMap(({ type }) => type ?? [])),
    aircraft: new Set(aircraft.map(({ id }) => id)),
  };
  const teams = tables.rows(teamsTable);
  for (const team of teams) {
    for (const list of ["types", "aircraft"] as const)
      if (team[list]) team[list] = splitUnknown(team[list], known[list]);
  }
  return { teams, aircraft };
}

export function writeScenario({ teams, aircraft }: MaintenanceScenario): OutputSheet[] {
  const rows = aircraft.map((each) => ({ ...each, startedTeam: each.started?.team, startedAt: each.started?.at }));
  return [tableSheet(aircraftTable, rows), tableSheet(teamsTable, teams)];
}
