// The tables that belong to no one kind.
import { CANCELLED } from "./for-kinds/names.ts";
import type { Column, Table } from "./table.ts";

/** A scenario's single values, one to a row. */
export const settingsTable: Table = {
  name: "settings",
  names: "options, parameters, настройки, параметры",
  columns: {
    setting: { type: "text", required: true, names: "key, option, parameter, field, параметр, настройка" },
    value: { type: "any", required: true, names: "значение" },
  },
};

/** Settings of every kind. `timezone` and `date` stand in for the options of those names. */
export const commonSettings: Record<string, Column> = {
  kind: { type: "text" },
  name: { type: "text", names: "название" },
  timezone: { type: "text", names: "часовой пояс", helper: true },
  date: { type: "date", names: "дата", helper: true },
};

/** The zone of each airport, for a kind whose times stand `at` airports. It is read before the other tables. */
export const timezonesTable: Table<{ airport: string; timezone: string }> = {
  name: "timezones",
  names: "airports, zones, аэропорты, пояса",
  columns: {
    airport: { type: "text", required: true, names: "id, code, IATA, ICAO, station, аэропорт, код" },
    timezone: { type: "text", required: true, names: "zone, TZ, UTC offset, offset, часовой пояс, пояс" },
  },
};

/** Columns that say whether a row still counts. Any table may have them. */
export const statusColumns: Table = {
  name: "status",
  columns: {
    status: {
      type: "text",
      names:
        "state, flight status, leg status, leg state, booking status, segment status, op status, статус, состояние",
    },
    cancelled: { type: "boolean", names: CANCELLED },
    cancellationCode: { type: "text", names: "cancellation reason, cancel code, cancel reason, причина отмены" },
  },
};
