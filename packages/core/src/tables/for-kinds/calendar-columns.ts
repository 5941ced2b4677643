// The columns that say when a row holds, which tables of several kinds have.
import type { Column } from "../table.ts";
import * as names from "./names.ts";

const EFFECTIVE = ["effective", "eff", "valid", "validity", "period", "operates"];

/** A period and days of the week. A row that has them, and no `date`, becomes a row for each of its days. */
export const timetableColumns: Record<string, Column> = {
  firstDate: {
    type: "date",
    helper: true,
    names: `${names.combined(EFFECTIVE, ["from", "start", "date", "from date"])}, effective, eff, from, first day, действует с, период с`,
  },
  lastDate: {
    type: "date",
    helper: true,
    names: `${names.combined(EFFECTIVE, ["to", "until", "till", "through", "thru", "end", "to date"])}, ${names.combined(["disc", "discontinue", "discontinued", "expiry", "expiration"], ["", "date"])}, to, last day, действует по, период по`,
  },
  weekdays: {
    type: "text",
    helper: true,
    names:
      "days, op days, ops days, operating days, days of operation, days of op, days operated, days of week, days of the week, day of week, weekday, DOW, DOOP, frequency, freq, дни, дни недели, дни выполнения, частота",
  },
};

interface IntervalOptions {
  required: true | "header";
  /** The field with the airport whose zone the times are in. */
  at?: string;
  /** Further headers of the start and of the end. */
  startNames?: string;
  endNames?: string;
}

/** `from` and `to`, each with or without a date column. A duration may stand for `to`, and a timetable for the dates. */
export function intervalColumns({
  required,
  at,
  startNames = "",
  endNames = "",
}: IntervalOptions): Record<"from" | "to", Column> & Record<string, Column> {
  const { firstDate, lastDate, weekdays } = timetableColumns;
  // Here "from" and "to" are the times, whatever they hold.
  const without = (column: Column, name: string): Column => ({
    ...column,
    names: column.names?.replace(`, ${name},`, ","),
  });
  return {
    date: {
      type: "date",
      helper: true,
      names: `${names.DATE}, start date, from date, date from, begin date, дата начала`,
    },
    from: { type: "time", required, names: `${names.START}, start date, ${startNames}`, at, on: "date" },
    endDate: { type: "date", helper: true, names: "to date, date to, until date, finish date, дата окончания" },
    to: {
      type: "time",
      required,
      names: `${names.END}, end date, ${endNames}`,
      at,
      on: "endDate",
      after: "from",
      or: "duration",
    },
    duration: {
      type: "duration",
      helper: true,
      names: "minutes, hours, length, downtime, ground time, длительность, продолжительность",
    },
    firstDate: without(firstDate, "from"),
    lastDate: without(lastDate, "to"),
    weekdays,
  };
}
