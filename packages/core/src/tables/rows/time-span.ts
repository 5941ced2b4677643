// The main table's times show whether those of another sheet were read rightly, and whether it is a table at all.
import { quote } from "../../input/faults.ts";
import { isoDay, MINUTES_A_DAY } from "../cells/calendar.ts";
import type { Report } from "../report.ts";
import type { TimeSpan } from "./repeated-rows.ts";
import type { SheetReader } from "./sheet-reader.ts";

/** From the first to the last time in these sheets; undefined if they have none. */
export function spanOf(readers: readonly SheetReader[]): TimeSpan | undefined {
  const span = { first: Infinity, last: -Infinity, dated: false };
  for (const { times, values } of readers.flatMap(({ rows }) => rows)) {
    const later = Number(values.minutes ?? 0) + Number(values.delayMinutes ?? 0);
    for (const { instant, value } of Object.values(times)) {
      span.first = Math.min(span.first, instant);
      span.last = Math.max(span.last, instant + later);
      span.dated ||= typeof value === "string";
    }
  }
  return span.first <= span.last ? span : undefined;
}

const FAR = 7 * MINUTES_A_DAY;

const dayAt = (instant: number): string => isoDay(Math.floor(instant / MINUTES_A_DAY));

/** Blames a sheet whose times are of another style than the main table's, and doubts one whose dates are far from its. */
export function compareWithMain(reader: SheetReader, main: TimeSpan, report: Report): void {
  const own = spanOf([reader]);
  const row = reader.rows.find(({ times }) => Object.keys(times).length > 0);
  if (own === undefined || row === undefined || !main.dated) return;
  const [[field, { value, day }]] = Object.entries(row.times);
  const place = reader.placeOf(row, [field]);
  if (!own.dated && day === undefined) {
    const table = reader.recognised.table.name;
    report.fault(
      place,
      `${quote(value)} was read as whole minutes for the ${table} table, but the flights have dates. Write a date and a time.`,
    );
  } else if (own.dated && (own.last < main.first - FAR || own.first > main.last + FAR)) {
    const sentence = `This is on ${dayAt(row.times[field].instant)}, and no row here is within a week of the flights, which start on ${dayAt(main.first)}. Check the dates and their order.`;
    report.assume(place, "farDates", sentence);
  }
}
