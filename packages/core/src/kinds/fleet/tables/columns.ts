// The tables of flights, aircraft and airports. Passengers and crews are in people-columns.ts.
import { intervalColumns, timetableColumns } from "../../../tables/for-kinds/calendar-columns.ts";
import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import { DEFAULT_COSTS } from "../costs.ts";
import type { Aircraft, EndPosition, FleetScenario, Flight, Outage } from "../schema.ts";

export type ItemOf<List> = Extract<List, unknown[]>[number];

const TURN =
  "turn, turn time, turnaround, turnaround time, min turn, min ground time, ground time, MGT, TAT, оборот, время оборота, стоянка, время стоянки";

export const DUTY = "duty, duty id, duty no, duty number, crew, crew id, crew no, crew number, экипаж, номер экипажа";

export const origin: Column = { type: "text", required: true, names: names.ORIGIN };
export const destination: Column = { type: "text", required: true, names: names.DESTINATION };

/** When a flight or another service leaves and arrives. */
export const scheduleColumns = {
  date: {
    type: "date",
    helper: true,
    names: `${names.DATE}, flight date, FL date, departure date, dep date, start date, date of flight, operating date, scheduled date, scheduled departure date, дата вылета, дата рейса`,
  },
  departure: {
    type: "time",
    required: true,
    names: "dep, departs, departure time, dep time, deptim, вылет, время вылета, отправление, время отправления",
    preferred: `STD, SOBT, ${names.scheduled(["departure", "dep", "out", "off block"])}, плановый вылет, вылет по расписанию, вылет план`,
    at: "from",
    on: "date",
  },
  arrivalDate: {
    type: "date",
    helper: true,
    names: "arr date, end date, scheduled arrival date, дата прилёта, дата прибытия",
  },
  arrival: {
    type: "time",
    names: "arr, arrives, arrival time, arr time, arrtim, прилёт, время прилёта, прибытие, время прибытия",
    preferred: `STA, SIBT, ${names.scheduled(["arrival", "arr", "in", "in block", "on block"])}, плановый прилёт, прилёт по расписанию, прилёт план`,
    at: "to",
    on: "arrivalDate",
    after: "departure",
    within: 20 * 60,
  },
  ...timetableColumns,
} satisfies Record<string, Column>;

/** A crew's last landing, in the zone and on the day of its last flight. */
export const endBy: Column = {
  type: "time",
  names:
    "duty end, end of duty, duty limit, crew end by, FDP end, FDP limit, latest end, latest landing, last landing by, конец смены",
  deferred: true,
  at: "airport",
  near: "last flight",
};

type FlightCosts = NonNullable<Flight["costs"]>;
export const FLIGHT_COSTS = ["delayMinute", "cancellation", "swap"] as const satisfies (keyof FlightCosts)[];

/** A flight's own costs have a column each. */
export type FlightRow = Omit<Flight, "costs"> & { [Cost in keyof FlightCosts as `costs.${Cost}`]?: number } & {
  carrier?: string;
  serviceType?: string;
  crew?: string[];
};

export const flightsTable: Table<FlightRow> = {
  name: "flights",
  names: "schedule, timetable, legs, рейсы, расписание",
  day: "departure",
  columns: {
    id: { type: "text", required: true, names: names.FLIGHT },
    from: origin,
    to: destination,
    ...scheduleColumns,
    minutes: {
      type: "duration",
      names: `${names.FLYING_TIME}, elapsed, elapsed time, elptim`,
      preferred: `scheduled time, ${names.scheduled(["block", "elapsed", "duration"])}`,
      between: ["departure", "arrival"],
    },
    minutesByType: { type: "duration", keyed: true },
    aircraft: {
      type: "text",
      names: `${names.TAIL}, planned aircraft`,
      orType: { names: names.TAIL_OR_TYPE, field: "types" },
    },
    types: { type: "list", names: names.AIRCRAFT_TYPE },
    delayMinutes: {
      type: "duration",
      names: "delay, known delay, departure delay, dep delay, задержка",
      atLeastZero: true,
    },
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
    cancelled: { type: "boolean", names: names.CANCELLED },
    ferry: { type: "boolean", names: "перегон" },
    "costs.delayMinute": { type: "number", names: "delay minute cost" },
    "costs.cancellation": { type: "number", names: "cancellation cost" },
    "costs.swap": { type: "number", names: "swap cost" },
    carrier: {
      type: "text",
      helper: true,
      anyOf: true,
      names:
        "airline, airline code, unique carrier, op carrier, op unique carrier, operating airline, reporting airline, авиакомпания",
    },
    serviceType: { type: "text", helper: true, anyOf: true, names: "service, svc, svc type, flight type" },
    crew: { type: "list", helper: true, names: `${DUTY}, duties, crews` },
    endBy: { ...endBy, helper: true },
  },
};

export const aircraftTable: Table<Omit<Aircraft, "unavailable">> = {
  name: "aircraft",
  names: "fleet, tails, борта, самолёты, флот, парк",
  columns: {
    id: { type: "text", required: true, names: names.TAIL, orType: { names: names.TAIL_OR_TYPE, field: "type" } },
    type: { type: "text", required: true, names: names.AIRCRAFT_TYPE },
    airport: { type: "text", names: `${names.AIRPORT}, position, start airport, starting airport, местоположение` },
    readyAt: { type: "time", names: names.READY, at: "airport" },
    turnMinutes: { type: "duration", names: TURN },
    seats: { type: "integer", names: "capacity, места, мест, кресла, кресел, вместимость" },
    cabins: { type: "integer", keyed: true },
    hourlyCost: { type: "number", names: "cost per hour, стоимость часа" },
    maxLegMinutes: { type: "duration", names: "max leg" },
    minFlights: { type: "integer", names: names.MIN_FLIGHTS },
    maxFlights: { type: "integer", names: names.MAX_FLIGHTS },
    bannedAirports: { type: "list", names: "banned, запрещённые аэропорты" },
  },
};

export const unavailableTable: Table<Outage & { aircraft: string }> = {
  name: "unavailable",
  names: "maintenance, outages, простои, обслуживание",
  columns: {
    aircraft: {
      type: "text",
      required: true,
      names: `${names.TAIL}, id`,
      orType: { names: names.TAIL_OR_TYPE, field: "type" },
    },
    ...intervalColumns({ required: true, at: "airport" }),
    airport: { type: "text", names: names.AIRPORT },
    flyingMinutesLeft: { type: "duration", names: "flying time left, flight minutes left, остаток налёта" },
    latestFrom: { type: "time", names: "latest start, start by, не позднее", at: "airport", near: "from" },
  },
};

export const limitsTable: Table<ItemOf<FleetScenario["airportLimits"]>> = {
  name: "airportLimits",
  names: "limits, closures, curfew, ограничения",
  daily: true,
  columns: {
    airport: { type: "text", required: true, names: names.AIRPORT },
    ...intervalColumns({
      required: true,
      at: "airport",
      startNames: names.combined(["closed", "closure", "curfew"], ["from", "start"]),
      endNames: names.combined(["closed", "closure", "curfew"], ["to", "until", "end"]),
    }),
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

export const endPositionsTable: Table<EndPosition> = {
  name: "endPositions",
  columns: {
    airport: { type: "text", required: true, names: names.AIRPORT },
    type: { type: "text", required: true, or: "types", names: names.AIRCRAFT_TYPE },
    types: { type: "list" },
    count: { type: "integer", required: true, names: "wanted, количество, кол-во" },
    cost: { type: "number", names: "стоимость" },
  },
};

export const settings: Record<string, Column> = {
  objective: { type: "text", names: names.OBJECTIVE },
  now: { type: "time", names: names.NOW },
  until: { type: "time" },
  maxAddedDelayMinutes: { type: "duration" },
  ferries: { type: "text", names: "перегоны" },
  ferriesCarryPassengers: { type: "boolean" },
  connectionMinutes: { type: "duration", names: "MCT, minimum connection time" },
  // An empty list of these means something else than no list, and an empty sheet cannot tell which is meant.
  itineraries: { type: "none" },
  reserves: { type: "none" },
  ...Object.fromEntries(
    Object.keys(DEFAULT_COSTS).map((cost): [string, Column] => [`costs.${cost}`, { type: "number", names: cost }]),
  ),
  "costs.flyingMinutesStep": { type: "duration", names: "flyingMinutesStep" },
};
