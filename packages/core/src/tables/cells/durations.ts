import { largest } from "../../common/lists.ts";
import { mention } from "../option-names.ts";
import { type Cell, isSerial } from "../sheet.ts";
import { isoDuration, MINUTES_A_DAY } from "./calendar.ts";
import { type Assume, CellError, type FilledCell, show } from "./cell-error.ts";
import { type NumberStyle, nearlyWhole, parseNumber, plain, roundMinutes } from "./numbers.ts";

/** What a bare number in a column of durations counts. With `unsure`, 115 may be 115 minutes or 1:15. */
export type DurationUnit = "seconds" | "minutes" | "hours" | "days" | "hhmm" | "unsure";

const MINUTES_IN: Partial<Record<DurationUnit, number>> = { seconds: 1 / 60, hours: 60, days: MINUTES_A_DAY };

/** 115 as 75 minutes. */
export function fromHhmm(value: number): number {
  return 60 * Math.trunc(value / 100) + (value % 100);
}

/** The value of a cell that holds a whole number and nothing else. */
export function digitsOf(cell: Cell): number | undefined {
  if (typeof cell === "number") return Number.isInteger(cell) ? cell : undefined;
  return typeof cell === "string" && /^-?\d{1,7}(\.0+)?$/.test(cell) ? Number(cell) : undefined;
}

/** Of columns with so many different minutes from 100 to 259, about one in 300 has them all end below 60. */
const TOO_MANY_FOR_CHANCE = 20;

/**
 * What a column's own cells show of its unit. "either" passes as hhmm, though nothing points to it,
 * and "suspect" has something that points to it.
 */
export function unitShown(cells: readonly Cell[]): "minutes" | "hhmm" | "either" | "suspect" {
  const values = new Set(cells.flatMap((cell) => digitsOf(cell) ?? []).map(Math.abs));
  if (largest(values) < 100 || [...values].some((value) => value % 100 >= 60)) return "minutes";
  const hasZeros = (form: RegExp): boolean => cells.some((cell) => typeof cell === "string" && form.test(cell));
  if (hasZeros(/^-?0\d{3,4}$/)) return "hhmm";
  const long = [...values].filter((value) => value >= 100 && value % 100 > 0);
  const skipsSixties = new Set(long.map((value) => Math.floor(value / 100))).size > 1;
  return hasZeros(/^-?0\d\d$/) || (skipsSixties && long.length >= TOO_MANY_FOR_CHANCE) ? "suspect" : "either";
}

const CLOCK = /^(?:(\d+)(?: ?d(?:ays?)?,? ?|[.:](?=\d+:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/i;
const WORDS =
  /^(?:(\d+) ?(?:d|days?|д|дн|сут)\.? ?)?(?:(\d+(?:[.,]\d\d?)?) ?(?:h|hrs?|hours?|ч|час|часа|часов)\.? ?)?(?:(\d+) ?(?:m|mins?|minutes?|м|мин|минут[аы]?)?\.?)?$/i;

function parseText(text: string): number | undefined {
  const parts = CLOCK.exec(text) ?? WORDS.exec(text);
  if (!parts?.slice(1).some(Boolean)) return isoDuration(text);
  const [days, hours, minutes, seconds = 0] = parts.slice(1).map((part) => Number(part?.replace(",", ".") ?? 0));
  return days * MINUTES_A_DAY + 60 * hours + minutes + seconds / 60;
}

function inUnit(value: number | undefined, unit: DurationUnit, cell: FilledCell): number | undefined {
  if (value === undefined || unit === "minutes" || Math.abs(value) < 60) return value;
  if (Math.abs(value) % 100 >= 60)
    throw new CellError(`${show(cell)} is not hours and minutes (hhmm), as its column is said to be.`);
  if (unit === "hhmm") return fromHhmm(value);
  const clock = String(value).replace(/\d\d$/, ":$&");
  throw new CellError(
    `${show(cell)} may be ${value} minutes or ${clock}, which is ${fromHhmm(value)}. Give ${mention("durations", "minutes")} or ${mention("durations", "hhmm")}, or end the header in "(min)" or "(hhmm)".`,
    "durations",
  );
}

function parseDuration(cell: FilledCell, unit: DurationUnit, style: NumberStyle, assume: Assume): number | undefined {
  // A length of time that shows as a date after January 1900 is a plain number in a misformatted cell.
  if (isSerial(cell)) return cell.shows === "time" || cell.days < 31 ? cell.days * MINUTES_A_DAY : undefined;
  const factor = MINUTES_IN[unit];
  const number = parseNumber(cell, (factor ?? 1) <= 1, style, assume);
  if (number !== undefined) return factor !== undefined ? factor * number : inUnit(nearlyWhole(number), unit, cell);
  const text = plain(String(cell));
  const minutes = parseText(text.replace(/^[+-]/, ""));
  return minutes && text.startsWith("-") ? -minutes : minutes;
}

/** 155, 2:35, 2h35, PT2H35M or a spreadsheet's time, as minutes. */
export function readDuration(cell: FilledCell, unit: DurationUnit, style: NumberStyle, assume: Assume): number {
  const minutes = parseDuration(cell, unit, style, assume);
  if (minutes === undefined || !Number.isFinite(minutes)) {
    throw new CellError(`${show(cell)} should be whole minutes, or hours and minutes as in 2:35.`);
  }
  return roundMinutes(minutes, cell, assume);
}
