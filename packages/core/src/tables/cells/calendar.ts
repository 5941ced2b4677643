// Days count from 1 January 1970.

export const MINUTES_A_DAY = 1440;
const MILLISECONDS_A_DAY = 86_400_000;

/** The day with this date, or undefined if the calendar has none. `month` counts from 1. */
export function toDay(year: number, month: number, date: number): number | undefined {
  const midnight = new Date(Date.UTC(year, month - 1, date));
  const real =
    midnight.getUTCFullYear() === year && midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === date;
  return real && year >= 1900 && year < 2500 ? midnight.getTime() / MILLISECONDS_A_DAY : undefined;
}

/** The day of a valid YYYY-MM-DD. */
export function parseIsoDay(date: string): number {
  return Date.parse(`${date}T00:00Z`) / MILLISECONDS_A_DAY;
}

/** A day as YYYY-MM-DD. */
export function isoDay(day: number): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

/** A year of two digits is one from 1970 to 2069. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

const MONTHS = [
  "jan feb mar apr may jun jul aug sep oct nov dec".split(" "),
  "янв фев мар апр май июн июл авг сен окт ноя дек".split(" "),
];

/** The month with this English or Russian name, from 1; 0 if there is none. */
export function monthNamed(name: string): number {
  const start = name.toLowerCase().replace("мая", "май").slice(0, 3);
  return Math.max(...MONTHS.map((names) => names.indexOf(start))) + 1;
}

const ISO_DURATION = /^P(?=.*\d)(?:0Y)?(?:0M)?(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i;

/** The minutes of an ISO 8601 duration, such as PT1H34M0.000S. */
export function isoDuration(text: string): number | undefined {
  const [days, hours, minutes, seconds] =
    ISO_DURATION.exec(text)
      ?.slice(1)
      .map((part) => Number(part ?? 0)) ?? [];
  return days === undefined ? undefined : days * MINUTES_A_DAY + 60 * hours + minutes + seconds / 60;
}

/** The day of the week, from 1 for Monday. 1 January 1970 was a Thursday. */
export function weekdayOf(day: number): number {
  return ((((day + 3) % 7) + 7) % 7) + 1;
}
