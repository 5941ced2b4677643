import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import { type Aircraft, DEFAULT_COSTS, type FleetScenario, type Flight, type Leg } from "../schema.ts";

type ItemOf<List> = Extract<List, unknown[]>[number];
type Outage = Omit<ItemOf<Aircraft["unavailable"]>, "flyingMinutesLeft" | "latestFrom"> & { aircraft: string };

const TURN =
  "turn, turn time, turnaround, turnaround time, min turn, min ground time, ground time, MGT, TAT, оборот, время оборота, стоянка, время стоянки";

const date: Column = { type: "date", names: names.DATE, helper: true };
const start: Column = { type: "time", required: true, names: names.START, at: "airport", on: "date" };
const end: Column = { type: "time", required: true, names: names.END, at: "airport", after: "from" };
const origin: Column = { type: "text", required: true, names: names.ORIGIN };
const destination: Column = { type: "text", required: true, names: names.DESTINATION };

export const flightsTable: Table<Omit<Flight, "cancelled" | "costs" | "ferry">> = {
  name: "flights",
  names: "schedule, legs, рейсы, расписание",
  day: "departure",
  columns: {
    id: { type: "text", required: true, names: names.FLIGHT },
    from: origin,
    to: destination,
    date: { ...date, names: `${names.DATE}, flight date, departure date, dep date, дата вылета, дата рейса` },
    departure: {
      type: "time",
      required: true,
      names:
        "STD, dep, departs, departure time, dep time, scheduled departure, sched dep, SOBT, вылет, время вылета, отправление, время отправления, плановый вылет",
      at: "from",
      on: "date",
    },
    arrivalDate: { ...date, names: "arr date, дата прилёта, дата прибытия" },
    arrival: {
      type: "time",
      names:
        "STA, arr, arrives, arrival time, arr time, scheduled arrival, sched arr, SIBT, прилёт, время прилёта, прибытие, время прибытия, плановый прилёт",
      at: "to",
      on: "arrivalDate",
      after: "departure",
      within: 20 * 60,
    },
    minutes: { type: "duration", names: names.FLYING_TIME },
    minutesByType: { type: "duration", keyed: true },
    aircraft: { type: "text", names: `${names.TAIL}, planned aircraft` },
    types: { type: "list", names: names.AIRCRAFT_TYPE },
    delayMinutes: { type: "duration", names: "delay, known delay, departure delay, dep delay, задержка" },
    passengers: { type: "integer", names: "pax, booked, пассажиры, пассажиров, пасс, загрузка" },
    turnMinutes: { type: "duration", names: TURN },
    pinned: { type: "boolean", names: names.PINNED },
    maxAddedDelayMinutes: { type: "duration", names: "max added delay" },
    actualDeparture: {
      type: "time",
      names: "ATD, AOBT, actual dep, фактический вылет, факт вылета",
      at: "from",
      near: "departure",
    },
  },
};

export const aircraftTable: Table<Omit<Aircraft, "unavailable" | "cabins" | "hourlyCost">> = {
  name: "aircraft",
  names: "fleet, tails, борта, самолёты, флот, парк",
  columns: {
    id: { type: "text", required: true, names: names.TAIL },
    type: { type: "text", required: true, names: names.AIRCRAFT_TYPE },
    airport: { type: "text", names: `${names.AIRPORT}, position, start airport, starting airport, местоположение` },
    readyAt: { type: "time", names: names.READY, at: "airport" },
    turnMinutes: { type: "duration", names: TURN },
    seats: { type: "integer", names: "capacity, места, мест, кресла, кресел, вместимость" },
    maxLegMinutes: { type: "duration", names: "max leg" },
    minFlights: { type: "integer", names: names.MIN_FLIGHTS },
    maxFlights: { type: "integer", names: names.MAX_FLIGHTS },
    bannedAirports: { type: "list", names: "banned, запрещённые аэропорты" },
  },
};

export const unavailableTable: Table<Outage> = {
  name: "unavailable",
  names: "maintenance, outages, простои, обслуживание",
  columns: {
    aircraft: { type: "text", required: true, names: `${names.TAIL}, id` },
    date,
    from: start,
    to: end,
    airport: { type: "text", names: names.AIRPORT },
  },
};

export const limitsTable: Table<ItemOf<FleetScenario["airportLimits"]>> = {
  name: "airportLimits",
  names: "limits, closures, curfews, ограничения",
  columns: {
    airport: { type: "text", required: true, names: names.AIRPORT },
    date,
    from: start,
    to: end,
    departures: { type: "integer", names: "max departures, вылеты, вылетов" },
    arrivals: { type: "integer", names: "max arrivals, прилёты, прилётов" },
    everyMinutes: { type: "duration", names: "every, каждые, интервал" },
  },
};

export const ferriesTable: Table<ItemOf<FleetScenario["ferries"]>> = {
  name: "ferries",
  names: "ferry, перегоны",
  columns: {
    from: origin,
    to: destination,
    minutes: { type: "duration", required: true, names: names.FLYING_TIME },
    types: { type: "list", names: names.AIRCRAFT_TYPE },
  },
};

export const endPositionsTable: Table<Omit<ItemOf<FleetScenario["endPositions"]>, "types" | "cost">> = {
  name: "endPositions",
  columns: {
    airport: { type: "text", required: true, names: names.AIRPORT },
    type: { type: "text", required: true, names: names.AIRCRAFT_TYPE },
    count: { type: "integer", required: true, names: "wanted, количество, кол-во" },
  },
};

export const settings: Record<string, Column> = {
  objective: { type: "text", names: names.OBJECTIVE },
  now: { type: "time", names: names.NOW },
  until: { type: "time" },
  maxAddedDelayMinutes: { type: "duration" },
  ferries: { type: "text", names: "перегоны" },
  ...Object.fromEntries(
    Object.keys(DEFAULT_COSTS).map((cost): [string, Column] => [`costs.${cost}`, { type: "number", names: cost }]),
  ),
};

export type PlanRow = Partial<Omit<Leg, "id" | "delayMinutes" | "addedDelayMinutes"> & { cancelled: boolean }>;

/** Legs and cancelled flights together, so that one CSV file holds a whole plan. */
export const planTable: Table<PlanRow> = {
  name: "plan",
  columns: {
    aircraft: { type: "text", required: "header", names: names.TAIL },
    flight: { type: "text", required: "header", names: names.FLIGHT },
    from: { type: "text", names: names.ORIGIN },
    to: { type: "text", names: names.DESTINATION },
    departure: { type: "time", required: "header", names: "вылет" },
    arrival: { type: "time", names: "прилёт", after: "departure" },
    ferry: { type: "boolean", names: "перегон" },
    cancelled: { type: "boolean", names: "canceled, отменён" },
  },
};
