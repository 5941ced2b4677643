import type { Time } from "../../../common/time.ts";
import { intervalColumns } from "../../../tables/for-kinds/calendar-columns.ts";
import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import type { Aircraft, Assignment, Team } from "../schema.ts";

export const teamsTable: Table<Omit<Team, "shifts">> = {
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

/** A row with neither time says that the team has no shift at all. */
interface ShiftRow {
  team: string;
  from?: Time;
  to?: Time;
}

export const shiftsTable: Table<ShiftRow> = {
  name: "shifts",
  names: "working hours, смены",
  daily: true,
  columns: {
    team: { type: "text", required: true, names: names.TEAM },
    ...intervalColumns({
      required: "header",
      startNames: "shift start, начало смены",
      endNames: "shift end, конец смены",
    }),
  },
};

type AircraftRow = Omit<Aircraft, "started"> & { startedTeam?: string; startedAt?: Time };

export const aircraftTable: Table<AircraftRow> = {
  name: "aircraft",
  names: "queue, борта, самолёты, очередь",
  columns: {
    id: { type: "text", required: true, names: names.TAIL, orType: { names: names.TAIL_OR_TYPE, field: "type" } },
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

export const settings: Record<string, Column> = {
  objective: { type: "text", names: names.OBJECTIVE },
  now: { type: "time", names: names.NOW },
};

export const planTable: Table<Omit<Assignment, "delayMinutes">> = {
  name: "plan",
  columns: {
    team: { type: "text", required: true, names: names.TEAM },
    position: { type: "integer", required: true, names: "позиция, очередь" },
    aircraft: { type: "text", required: true, names: names.TAIL },
    start: { type: "time", names: names.START },
    end: { type: "time", names: names.END, after: "start" },
  },
};
