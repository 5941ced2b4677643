import { z } from "zod";
import type { Time } from "../common/time.ts";
import { type Fault, fault, type Path, quote } from "./faults.ts";
import { MAX_MINUTES } from "./fields.ts";

const DATE_TIME = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d(:00(\.0+)?)?(Z|[+-]([01]\d|2[0-3]):?[0-5]\d)$/;

/** Times mostly come in runs of one day, and checking a day is slow. */
let lastRealDay = "";

function isDateTime(value: string): boolean {
  const date = DATE_TIME.exec(value)?.[1];
  if (date === undefined) return false;
  if (date === lastRealDay) return true;
  // Date.parse rolls 30 February over into March.
  const midnight = new Date(`${date}T00:00Z`);
  if (Number.isNaN(midnight.getTime()) || !midnight.toISOString().startsWith(date)) return false;
  lastRealDay = date;
  return true;
}

const ADVICE =
  'is not a time. Use whole minutes, or a real date-time with an offset on a whole minute, as in "2027-03-01T08:30:00Z".';

/** Python and Postgres print a space for the T, and Postgres an offset with no minutes. */
function withT(value: Time): Time {
  if (typeof value !== "string" || value[10] !== " " || value.length > 40) return value;
  const spelt = value
    .replace(" ", "T")
    .replace(/(?<=:[\d.]+[+-]\d\d)$/, ":00")
    .replace(/\+00:?00$/, "Z");
  return isDateTime(spelt) ? spelt : value;
}

export const time = z
  .union([z.number(), z.string()], ADVICE)
  .overwrite(withT)
  .refine(
    (value) =>
      typeof value === "string" ? isDateTime(value) : Number.isInteger(value) && Math.abs(value) <= 100 * MAX_MINUTES,
    ADVICE,
  )
  .describe("Whole minutes, or an ISO 8601 date-time with an offset. One scenario uses one style.");

export interface PlacedTime {
  path: Path;
  value: Time | undefined;
}

/** A fault for each time that is not in the style of most. */
export function mixedTimeStyles(times: readonly PlacedTime[]): Fault[] {
  const numbers = times.filter(({ value }) => typeof value === "number");
  const dates = times.filter(({ value }) => typeof value === "string");
  const [odd, usual] = numbers.length <= dates.length ? [numbers, "date-times"] : [dates, "whole minutes"];
  return odd.map(({ path, value }) =>
    fault(
      path,
      `${quote(value)} mixes time styles: the scenario's other times are ${usual}. Use one style throughout.`,
    ),
  );
}
