// The tables of passengers and crews.
import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import type { Duty, FleetScenario, Itinerary, OtherService, PassengerClass } from "../schema.ts";
import { DUTY, destination, endBy, type ItemOf, origin, scheduleColumns } from "./columns.ts";

const ITINERARY =
  "itinerary, itinerary id, itin, booking, booking id, booking ref, booking reference, booking number, PNR, record locator, locator, reservation, journey, бронь, бронирование";
const CLASS = "passenger class, pax class, category, класс, категория";
const CONNECTION =
  "connection, connection time, MCT, minimum connection time, min connection time, стыковка, время стыковки";
const RESERVES = "reserves, reserve, reserve crews, relief crews, standby, standby crews, резерв";
const FLIGHTS = `${names.FLIGHT}, flight numbers, flight ids, legs, segments, sectors, рейсы`;

/** A row with a list of flights, or one of several rows with a flight each. The helpers tell which flight a number means. */
export interface RowOfFlights {
  id: string;
  flights?: string[];
  date?: string;
  departure?: string;
  carrier?: string;
  from?: string;
  to?: string;
}

const whichFlight = {
  date: scheduleColumns.date,
  departure: {
    type: "date",
    inTime: true,
    helper: true,
    anyOf: true,
    names: "STD, dep time, departure time, scheduled departure, вылет",
  },
  carrier: { type: "text", helper: true, anyOf: true, names: "airline" },
  from: { type: "text", helper: true, anyOf: true, names: `${names.ORIGIN}, board point` },
  to: {
    type: "text",
    helper: true,
    anyOf: true,
    names: "destination, dest, arrival airport, arr airport, off point, куда",
  },
} satisfies Record<string, Column>;

export type ItineraryRow = RowOfFlights & Partial<Itinerary> & { passenger?: string };

export const itinerariesTable: Table<ItineraryRow> = {
  name: "itineraries",
  names: "itinerary, booking, passengers, pax, PNR, reservation, брони, пассажиры",
  signs: `${ITINERARY}, flights, cabins, due at`,
  columns: {
    id: { type: "text", required: true, names: ITINERARY },
    passengers: {
      type: "integer",
      required: true,
      or: "passenger",
      names:
        "pax, pax count, passenger count, number of passengers, party size, group size, count, seats, пассажиры, пассажиров",
    },
    flights: { type: "list", required: true, names: FLIGHTS },
    cabins: { type: "list", names: "cabin, cabin class, compartment, салон" },
    class: { type: "text", names: CLASS },
    fare: { type: "number", names: "ticket price, price, тариф" },
    dueAt: { type: "time", names: "due, due time", deferred: true, at: "airport", near: "last flight" },
    connectionMinutes: { type: "duration", many: true, names: CONNECTION },
    passenger: {
      type: "any",
      helper: true,
      anyOf: true,
      names: "name, passenger name, pax name, passenger id, surname, last name, пассажир, ФИО",
    },
    ...whichFlight,
  },
};

export const classesTable: Table<Omit<PassengerClass, "delaySteps" | "cabinCosts"> & { class: string }> = {
  name: "passengerClasses",
  names: "classes, классы",
  signs: "delay minute, stranded, max delay minutes",
  columns: {
    class: { type: "text", required: true, names: `${CLASS}, id` },
    delayMinute: { type: "number", names: "delay minute cost" },
    stranded: { type: "number", names: "stranded cost" },
    maxDelayMinutes: { type: "duration", names: "max delay" },
  },
};

export const delayStepsTable: Table<ItemOf<PassengerClass["delaySteps"]> & { class?: string }> = {
  name: "delaySteps",
  names: "compensation, компенсации",
  signs: "after minutes, compensation",
  columns: {
    class: { type: "text", names: CLASS },
    afterMinutes: { type: "duration", required: true, names: "after, delay" },
    cost: { type: "number", required: true, names: "compensation, amount, компенсация" },
  },
};

export interface CabinCostRow {
  class?: string;
  cabin: string;
  haul?: string;
  cost: number;
}

export const cabinCostsTable: Table<CabinCostRow> = {
  name: "cabinCosts",
  columns: {
    class: { type: "text", names: CLASS },
    cabin: { type: "text", required: true, names: "салон" },
    haul: { type: "text" },
    cost: { type: "number", required: true, names: "стоимость" },
  },
};

export const haulsTable: Table<ItemOf<FleetScenario["hauls"]>> = {
  name: "hauls",
  signs: "haul",
  columns: { from: origin, to: destination, haul: { type: "text", required: true } },
};

export const connectionsTable: Table<{ airport: string; minutes: number }> = {
  name: "connectionMinutes",
  names: "connection, MCT, стыковки",
  signs: `connection minutes, ${CONNECTION}`,
  columns: {
    airport: { type: "text", required: true, names: names.AIRPORT },
    minutes: { type: "duration", required: true, names: `connection minutes, ${CONNECTION}` },
  },
};

export const otherServicesTable: Table<OtherService> = {
  name: "otherServices",
  names: "trains, buses, rail, other airlines, other carriers, поезда",
  signs: "passenger cost, train, train number, train no",
  columns: {
    id: { type: "text", required: true, names: `${names.FLIGHT}, service, train, train number, train no` },
    from: origin,
    to: destination,
    ...scheduleColumns,
    arrival: { ...scheduleColumns.arrival, required: true, or: "minutes" },
    minutes: { type: "duration", helper: true, names: names.FLYING_TIME },
    seats: { type: "integer", names: "capacity, места, мест" },
    passengerCost: { type: "number", names: "cost, price, fare, стоимость" },
  },
};

export type DutyRow = RowOfFlights & Partial<Duty>;

export const dutiesTable: Table<DutyRow> = {
  name: "duties",
  names: "duty, crew, roster, экипажи",
  signs: `${DUTY}, flights, end by`,
  columns: {
    id: { type: "text", required: true, names: DUTY },
    // With a crew column on the flights, this table gives the limits alone.
    flights: { type: "list", required: true, or: "endBy", names: FLIGHTS },
    endBy,
    connectionMinutes: { type: "duration", names: CONNECTION },
    ...whichFlight,
  },
};

export const reservesTable: Table<ItemOf<FleetScenario["reserves"]>> = {
  name: "reserves",
  names: "reserve, standby, резерв",
  signs: `${RESERVES}, crews`,
  columns: {
    airport: { type: "text", required: true, names: `${names.AIRPORT}, base, crew base, база` },
    count: { type: "integer", required: true, names: `${RESERVES}, crews, количество, кол-во` },
  },
};
