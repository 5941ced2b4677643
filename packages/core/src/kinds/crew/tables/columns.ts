import { timetableColumns } from "../../../tables/for-kinds/calendar-columns.ts";
import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import type { Absence, Criterion, Pairing } from "../schema.ts";

const PAIRING = "pairing, pairing id, pairing number, pairing no, trip, rotation, связка, номер связки, № связки";
const DESK = "desk, desk id, planner, стол, отделение, отдел, планировщик";
const ATTENDANTS = "flight attendants, headcount, staff, бортпроводники, бортпроводников, численность";
const SERVICE = "service type, сообщение, тип сообщения, вид сообщения, сервис, вид линий";

export const pairingsTable: Table<Pairing> = {
  name: "pairings",
  names: "trips, связки",
  day: "date",
  columns: {
    id: { type: "text", required: true, names: `${PAIRING}, ${names.FLIGHT}` },
    date: {
      type: "date",
      required: true,
      or: "weekdays",
      names: `${names.DATE}, start date, departure date, дата вылета`,
    },
    ...timetableColumns,
    service: { type: "text", required: true, names: SERVICE },
    destination: { type: "text", required: true, names: `${names.DESTINATION}, to, направление` },
    flightMinutes: { type: "duration", required: true, names: names.FLYING_TIME },
    crewSize: {
      type: "integer",
      required: true,
      names: "crew, cabin crew, экипаж, размер экипажа, состав экипажа, бригада, размер бригады",
    },
    night: { type: "boolean", names: "night flight, is night, ночь, ночной, ночная, ночной рейс" },
    aircraftType: { type: "text", names: names.AIRCRAFT_TYPE },
    desk: { type: "text", names: `${DESK}, current desk` },
    pinned: { type: "boolean", names: names.PINNED },
    attributes: { type: "any", keyed: true, names: "attribute" },
  },
};

/** A desk's attendants: for all services, for one, or with a column for each; in any month, or in one. */
export interface DeskRow {
  desk: string;
  service?: string;
  attendants?: number;
  byService?: Record<string, number>;
  month?: string;
}

export const desksTable: Table<DeskRow> = {
  name: "desks",
  names: "столы, отделения",
  matrix: { field: "attendants", otherColumns: Infinity },
  columns: {
    desk: { type: "text", required: true, names: `${DESK}, id` },
    service: { type: "text", names: SERVICE },
    attendants: {
      type: "number",
      names: ATTENDANTS,
    },
    byService: { type: "number", keyed: true, names: "attendants" },
    month: { type: "month", names: "месяц" },
  },
};

/** A leave list. Without `last`, an absence lasts one day. */
export const absencesTable: Table<Omit<Absence, "last"> & { desk: string; last?: string }> = {
  name: "absences",
  names: "leave, vacations, holidays, отпуска, отсутствия",
  columns: {
    desk: { type: "text", required: true, names: DESK },
    first: {
      type: "date",
      required: true,
      names: `first day, from, start date, from date, date from, first date, ${names.START}, первый день, дата начала`,
    },
    last: {
      type: "date",
      required: "header",
      names: `last day, to, end date, to date, date to, last date, ${names.END}, последний день, дата окончания`,
    },
    attendants: { type: "number", names: `${ATTENDANTS}, count, people, человек` },
    service: { type: "text", names: SERVICE },
  },
};

export const criteriaTable: Table<Criterion> = {
  name: "criteria",
  names: "критерии",
  columns: {
    name: { type: "text", required: true, names: "criterion, название, критерий" },
    measure: { type: "text", required: true, names: "мера, показатель" },
    by: { type: "text", names: "group by, группировка" },
    weight: { type: "number", names: "вес" },
    share: { type: "text", names: "доля" },
    scale: { type: "text", names: "шкала" },
  },
};

export const settings: Record<string, Column> = {
  objective: { type: "text", names: "цель" },
  month: { type: "month", names: "месяц" },
  maxMoves: { type: "integer" },
  moveCost: { type: "number" },
  "holdBack.before": { type: "date" },
  "holdBack.share": { type: "number" },
};

export interface PlanRow {
  pairing: string;
  desk?: string;
  heldBack?: boolean;
}

export const planTable: Table<PlanRow> = {
  name: "plan",
  columns: {
    pairing: { type: "text", required: true, names: `${PAIRING}, id` },
    desk: { type: "text", required: "header", names: DESK },
    heldBack: { type: "boolean", names: "отложена" },
  },
};
