/** Whole minutes, or an ISO 8601 date-time with an offset. */
export type Time = number | string;

/** A number as it is; a date-time as minutes since 1970. */
export function toMinute(value: Time): number {
  return typeof value === "number" ? value : Date.parse(value) / 60_000;
}

/** The inverse of `toMinute`, as a date-time in UTC when `dated`. */
export function fromMinute(minute: number, dated: boolean): Time {
  return dated ? new Date(minute * 60_000).toISOString().replace(".000Z", "Z") : minute;
}
