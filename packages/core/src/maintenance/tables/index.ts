import { groupBy } from "../../common/lists.ts";
import { own } from "../../input/fields.ts";
import { fromMinute, type Time, toMinute } from "../../input/time.ts";
import { splitUnknown } from "../../tables/cells/text.ts";
import { knownIds } from "../../tables/for-kinds/known-ids.ts";
import * as names from "../../tables/for-kinds/names.ts";
import { type ResultColumns, resultSheet, tableSheet, timeCell } from "../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../tables/sheet.ts";
import type { FoundTables, KindTables, Table } from "../../tables/table.ts";
import type { MaintenanceDetails } from "../result-schema.ts";
import type { Aircraft, Assignment, MaintenancePlan, MaintenanceScenario, Team } from "../schema.ts";

const teamsTable: Table<Team> = {
  name: "teams",
  names: "бригады",
  columns: {
    id: { type: "text", required: true, names: `team, ${names.TEAM}` },
    types: { type: "list", names: names.AIRCRAFT_TYPE },
    aircraft: { type: "list", names: `${names.TAIL}, tails, борта` },
    capacity: { type: "integer", names: "max aircraft, вместимость, мощность" },
    readyAt: { type: "time", names: names.READY },
  },
};

type AircraftRow = Omit<Aircraft, "started"> & { startedTeam?: string; startedAt?: Time };

const aircraftTable: Table<AircraftRow> = {
  name: "aircraft",
  names: "queue, борта, самолёты, очередь",
  columns: {
    id: { type: "text", required: true, names: names.TAIL },
    type: { type: "text", names: names.AIRCRAFT_TYPE },
    priority: { type: "integer", names: "prio, приоритет" },
    minutes: {
      type: "duration",
      names:
        "mins, duration, work, work time, work minutes, service time, минуты, длительность, продолжительность, время работ",
    },
    minutesByTeam: { type: "duration", keyed: true },
    readyAt: { type: "time", names: names.READY },
    dueAt: { type: "time", names: "due, due time, deadline, срок", near: "readyAt" },
    weight: { type: "number", names: "вес" },
    startedTeam: { type: "text", names: "started by, начала бригада" },
    startedAt: { type: "time", names: "started, начато" },
  },
};

function read(tables: FoundTables): object {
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

function write({ teams, aircraft }: MaintenanceScenario): OutputSheet[] {
  const rows = aircraft.map((each) => ({ ...each, startedTeam: each.started?.team, startedAt: each.started?.at }));
  return [tableSheet(aircraftTable, rows), tableSheet(teamsTable, teams)];
}

const planTable: Table<Omit<Assignment, "delayMinutes">> = {
  name: "plan",
  columns: {
    team: { type: "text", required: true, names: names.TEAM },
    position: { type: "integer", required: true, names: "позиция, очередь" },
    aircraft: { type: "text", required: true, names: names.TAIL },
    start: { type: "time", names: names.START },
    end: { type: "time", names: names.END, after: "start" },
  },
};

/** An end may be left empty: it follows from the start. */
function readPlan(tables: FoundTables, scenario: MaintenanceScenario): MaintenancePlan {
  const byId = new Map(scenario.aircraft.map((each) => [each.id, each]));
  const aircraftOf = knownIds(tables, "aircraft", [...byId.keys()]);
  const teamOf = knownIds(
    tables,
    "team",
    scenario.teams.map(({ id }) => id),
  );
  const assignments = tables.rows(planTable).map((row) => {
    const assignment = { ...row, aircraft: aircraftOf(row), team: teamOf(row) };
    const served = byId.get(assignment.aircraft);
    const minutes = own(served?.minutesByTeam, assignment.team) ?? served?.minutes;
    if (row.start !== undefined && minutes !== undefined)
      assignment.end ??= fromMinute(toMinute(row.start) + minutes, typeof row.start === "string");
    return tables.derive(row, assignment);
  });
  return { assignments };
}

function writeResult(scenario: MaintenanceScenario, { assignments = [] }: Partial<MaintenancePlan>): OutputSheet[] {
  const byId = new Map(scenario.aircraft.map((each) => [each.id, each]));
  const queues = groupBy(
    assignments.toSorted((a, b) => a.position - b.position),
    ({ team }) => team,
  );
  const columns: ResultColumns<Assignment> = {
    position: (row) => row.position,
    aircraft: (row) => row.aircraft,
    ...(scenario.objective === "weightedDelay" && {
      start: (row) => timeCell(row.start),
      end: (row) => timeCell(row.end),
      delayMinutes: (row) => row.delayMinutes,
    }),
    type: (row) => byId.get(row.aircraft)?.type,
    priority: (row) => byId.get(row.aircraft)?.priority,
  };
  return [
    resultSheet(
      "Plan",
      scenario.teams.flatMap(({ id }) => queues.get(id) ?? []),
      { team: (row) => row.team, ...columns },
    ),
    ...scenario.teams.map(({ id }) => resultSheet(id, queues.get(id) ?? [], columns)),
  ];
}

const at = (clock: string): string => `2027-03-01T${clock}:00Z`;

export const tables: KindTables<MaintenanceScenario, MaintenancePlan, MaintenanceDetails> = {
  tables: [teamsTable, aircraftTable],
  mainTables: [teamsTable],
  settings: { objective: { type: "text", names: "цель, критерий" }, now: { type: "time", names: "сейчас" } },
  read,
  write,
  template: {
    kind: "maintenance",
    name: "A morning in the hangar",
    objective: "weightedDelay",
    now: at("06:00"),
    teams: [
      { id: "Line", types: ["A320", "A321"] },
      { id: "Hangar", types: ["A320", "A330"], readyAt: at("07:00") },
    ],
    aircraft: [
      { id: "CS-AAA", type: "A320", priority: 1, minutes: 90, dueAt: at("08:00") },
      { id: "CS-AAB", type: "A320", priority: 2, minutes: 60, minutesByTeam: { Hangar: 45 }, dueAt: at("08:30") },
      { id: "CS-ABA", type: "A321", priority: 2, minutes: 75, started: { team: "Line", at: at("05:30") } },
      { id: "CS-ACA", type: "A330", priority: 3, minutes: 180, readyAt: at("07:30"), dueAt: at("11:00") },
    ],
  },
  planTable,
  readPlan,
  writeResult,
};
