import type { Table } from "./table.ts";

/** The zone of each airport, for a kind whose times stand `at` airports. It is read before the other tables. */
export const timezonesTable: Table<{ airport: string; timezone: string }> = {
  name: "timezones",
  names: "airports, zones, аэропорты, пояса",
  columns: {
    airport: { type: "text", required: true, names: "id, code, IATA, ICAO, station, аэропорт, код" },
    timezone: { type: "text", required: true, names: "zone, TZ, UTC offset, offset, часовой пояс, пояс" },
  },
};
