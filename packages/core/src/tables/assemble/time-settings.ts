// What the files say about reading their own times. It is read before any of those.

import { quote } from "../../input/faults.ts";
import { parseIsoDay } from "../cells/calendar.ts";
import { timezonesTable } from "../common-tables.ts";
import { mention } from "../option-names.ts";
import type { ReadOptions } from "../options.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import type { Report } from "../report.ts";
import type { TablesReader } from "../rows/tables-reader.ts";

/** A workbook keeps the zone +3 as the number 3. */
const withSign = (zone: string): string => zone.replace(/^(?=\d)/, "+");

/** Reads the `timezone` and `date` settings, and takes them out of `settings`. The options overrule them. */
export function readTimeSettings(
  reader: TablesReader,
  settings: Map<string, RecognisedSheet>,
  options: ReadOptions,
): void {
  for (const field of ["timezone", "date"] as const) {
    const sheet = settings.get(field);
    if (sheet === undefined) continue;
    settings.delete(field);
    const [row] = reader.read([sheet]);
    const value = row[field] as string | undefined;
    const place = reader.placeOf(row);
    if (value === undefined || value === options[field]) continue;
    if (options[field] !== undefined)
      reader.assume(
        place,
        `overruled-${field}`,
        `${mention(field, options[field])} takes the place of ${quote(value)}.`,
      );
    else if (field === "timezone") reader.timeDefaults.setZone(withSign(value), place);
    else reader.timeDefaults.defaultDay = parseIsoDay(value);
  }
}

/** Gives each airport of the timezones table its zone. */
export function readAirportZones(reader: TablesReader, sheets: readonly RecognisedSheet[], report: Report): void {
  reader.read(sheets);
  report.throwFaults();
  const zones = new Map<string, string>();
  for (const row of reader.rows(timezonesTable)) {
    const place = reader.placeOf(row, "timezone");
    const zone = withSign(row.timezone);
    const earlier = zones.get(row.airport) ?? zone;
    if (earlier !== zone) report.fault(place, `${quote(row.airport)} already has the zone ${earlier}.`);
    zones.set(row.airport, zone);
    reader.timeDefaults.setZone(zone, place, row.airport);
  }
}
