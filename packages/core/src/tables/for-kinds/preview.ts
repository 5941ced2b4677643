import { fromMinute, type Time, toMinute } from "../../common/time.ts";
import type { Preview } from "../report.ts";

/** A duration as 1:15, which nobody can misread. */
export function previewDuration(minutes: number): string {
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

const IN_UTC = new Intl.DateTimeFormat("en-GB", {
  timeZone: "UTC",
  weekday: "short",
  day: "numeric",
  month: "short",
  year: "numeric",
});

/** A date with its month in words, so that a swapped day and month shows. */
export function previewDate(date: string): string {
  return IN_UTC.format(Date.parse(date)).replace(",", "");
}

/** A date-time in UTC, or whole minutes with the hours that they make. */
export function previewTime(time: Time): string {
  if (typeof time === "number") return time < 0 ? `minute ${time}` : `minute ${time} (${previewDuration(time)})`;
  return `${previewDate(time)} ${String(fromMinute(toMinute(time), true)).slice(11, 16)} UTC`;
}

/** Rows under the titles of `columns`, less the columns that are empty. */
export function previewOf<Row>(
  table: string,
  rows: readonly Row[],
  columns: Record<string, (row: Row) => string | number | undefined>,
): Preview {
  const filled = Object.entries(columns).filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  return {
    table,
    header: filled.map(([title]) => title),
    rows: rows.map((row) => filled.map(([, cell]) => String(cell(row) ?? ""))),
  };
}
