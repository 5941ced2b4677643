import { ownerOf } from "../../../tables/for-kinds/owners.ts";
import { splitLists } from "../../../tables/for-kinds/split-lists.ts";
import { tableSheet } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { MaintenanceScenario, Team } from "../schema.ts";
import { aircraftTable, shiftsTable, teamsTable } from "./columns.ts";

function attachShifts(teams: readonly Team[], tables: FoundTables): void {
  const teamOf = ownerOf(tables, "team", teams);
  for (const row of tables.rows(shiftsTable)) {
    const { from, to } = row;
    const team = teamOf(row);
    if (!team) continue;
    team.shifts ??= [];
    if (from !== undefined && to !== undefined) team.shifts.push(tables.derive(row, { from, to }));
    else if ((from ?? to) !== undefined)
      tables.fault(tables.placeOf(row, from === undefined ? "from" : "to"), "A shift needs a start and an end.");
  }
}

export function readScenario(tables: FoundTables): object {
  if (!tables.has(aircraftTable))
    tables.fault({}, "The aircraft table is missing. Add one with the columns id, type, priority.");
  const aircraft = tables.rows(aircraftTable).map((row) => {
    const { startedTeam: team, startedAt: at, ...rest } = row;
    return tables.derive(row, (team ?? at) === undefined ? rest : { ...rest, started: { team, at } });
  });
  const teams = tables.rows(teamsTable);
  attachShifts(teams, tables);
  splitLists(tables, teams, "types", new Set(aircraft.flatMap(({ type }) => type ?? [])));
  splitLists(tables, teams, "aircraft", new Set(aircraft.map(({ id }) => id)));
  return { teams, aircraft };
}

export function writeScenario({ teams, aircraft }: MaintenanceScenario): OutputSheet[] {
  const rows = aircraft.map((each) => ({ ...each, startedTeam: each.started?.team, startedAt: each.started?.at }));
  const shiftRows = teams.flatMap(({ id: team, shifts }) =>
    shifts?.length === 0 ? [{ team }] : (shifts ?? []).map((shift) => ({ team, ...shift })),
  );
  return [tableSheet(aircraftTable, rows), tableSheet(teamsTable, teams), tableSheet(shiftsTable, shiftRows)];
}
