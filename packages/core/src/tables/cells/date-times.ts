// Dates and times of day as people write them. times.ts gives them their day and zone.
import { mention } from "../option-names.ts";
import { type Cell, isSerial, type SerialCell } from "../sheet.ts";
import { fullYear, isoDuration, MINUTES_A_DAY, monthNamed, toDay } from "./calendar.ts";
import { type Assume, CellError, type FilledCell, show } from "./cell-error.ts";
import { roundMinutes } from "./numbers.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

/** What a cell says of a moment: any of a day, a time of day and an offset. */
export interface DateTimeParts {
  day?: number;
  /** Minutes after midnight. */
  clock?: number;
  /** Minutes ahead of UTC. */
  offset?: number;
  /** The 1 of "01:15+1": days after the departure's. */
  daysLater?: number;
}

const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|пн|вт|ср|чт|пт|сб|вс)\.?,? /i;
const YEAR_FIRST = /^(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)(?!\d)|^((?:19|20)\d\d)(\d\d)(\d\d)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])/;
const DAY_THEN_NAME = /^(?<date>\d\d?)[-. ]*(?<month>\p{L}{3,})[-., ]*(?<year>\d{4}|\d\d)(?![\d:])(?: ?г\.?)?/u;
const NAME_THEN_DAY = /^(?<month>\p{L}{3,})\.? (?<date>\d\d?),? (?<year>\d{4})/u;
const CLOCK =
  /^(?<hour>\d\d?)(?:[:.h]?(?<minute>[0-5]\d)(?:[:.]?(?<second>[0-5]\d(?:[.,]\d+)?))?)? ?(?:(?<half>[ap])\.?m\.?)? ?(?<rest>.*)$/i;
const OFFSET = /^(?:(?:z|utc|gmt)|(?:utc|gmt)?([+-])(\d\d):?([0-5]\d)?|(?:utc|gmt)([+-])(\d))$/i;
const DAYS_LATER = /^\(?([+-]\d)\)?$/;

function dayInOrder([, first, , second, third]: RegExpExecArray, order: DateOrder): number | undefined {
  if (order === "ymd") return third.length > 2 ? undefined : toDay(fullYear(first), Number(second), Number(third));
  const [month, date] = order === "mdy" ? [first, second] : [second, first];
  return toDay(fullYear(third), Number(month), Number(date));
}

const tidy = (text: string): string => text.normalize("NFKC").replace("−", "-").replace(WEEKDAY, "");

/** Whether a cell opens with a date, in any of its spellings. */
export function hasDate(cell: Cell): boolean {
  if (typeof cell !== "string") return isSerial(cell) && cell.shows !== "time" && cell.days >= 20_000;
  if (!/\d\d/.test(cell)) return false;
  const text = tidy(cell.slice(0, 60));
  const month = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups?.month;
  return YEAR_FIRST.test(text) || YEAR_LAST.test(text) || (month !== undefined && monthNamed(month) > 0);
}

/** The orders that some of these cells can only have. Two of them are a contradiction. */
export function ordersShown(cells: Iterable<Cell>): DateOrder[] {
  const shown = new Set<DateOrder>();
  for (const cell of cells) {
    const parts = typeof cell === "string" ? YEAR_LAST.exec(tidy(cell)) : null;
    const fitting = parts ? (["dmy", "mdy"] as const).filter((order) => dayInOrder(parts, order) !== undefined) : [];
    if (fitting.length === 1) shown.add(fitting[0]);
  }
  return [...shown];
}

/** The order of a column's dates, asked for only when one needs it. */
export type FindOrder = () => DateOrder | undefined;

function readYearLast(parts: RegExpExecArray, findOrder: FindOrder, assume: Assume): number | undefined {
  const text = show(parts[0]);
  const order = findOrder();
  if (parts[4].length === 2 && order !== "ymd") {
    assume(
      "shortYear",
      `${text} is in ${fullYear(parts[4])}. If the year comes first, give ${mention("dateOrder", "ymd")}.`,
    );
  }
  if (order !== undefined) return dayInOrder(parts, order);
  const [dayFirst, monthFirst] = [dayInOrder(parts, "dmy"), dayInOrder(parts, "mdy")];
  if (dayFirst === monthFirst) return dayFirst;
  if (parts[2] === ".") {
    assume(
      "dateOrder",
      `${text} has its day first, as dates with dots do. If not, give ${mention("dateOrder", "mdy")}.`,
    );
    return dayFirst;
  }
  throw new CellError(
    `${text} may have its day or its month first. Give ${mention("dateOrder", "dmy")} or ${mention("dateOrder", "mdy")}.`,
    "dateOrder",
  );
}

/** The date that `text` opens with, and how many characters it takes. */
function readDate(text: string, findOrder: FindOrder, assume: Assume): [day: number | undefined, length: number] {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    const [year, month, date] = yearFirst.slice(1).filter(Boolean).map(Number);
    return [toDay(year, month, date), yearFirst[0].length];
  }
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) return [readYearLast(yearLast, findOrder, assume), yearLast[0].length];
  const named = DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text);
  if (!named?.groups) return [undefined, 0];
  const { year, month, date } = named.groups;
  return [toDay(fullYear(year), monthNamed(month), Number(date)), named[0].length];
}

function readClock(text: string, cell: FilledCell, assume: Assume): DateTimeParts | undefined {
  const { hour, minute, second, half, rest } = CLOCK.exec(text)?.groups ?? {};
  if (hour === undefined || (half === undefined ? minute === undefined : Number(hour) > 12)) return undefined;
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const exact = 60 * hours + Number(minute ?? 0) + Number(second?.replace(",", ".") ?? 0) / 60;
  if (exact > MINUTES_A_DAY) return undefined;
  const clock = roundMinutes(exact, cell, assume);
  if (rest === "") return { clock };
  const later = DAYS_LATER.exec(rest);
  if (later) return { clock, daysLater: Number(later[1]) };
  const parts = OFFSET.exec(rest)?.slice(1).filter(Boolean);
  if (parts === undefined) return undefined;
  const [sign = "+", offsetHours = 0, offsetMinutes = 0] = parts;
  const offset = 60 * Number(offsetHours) + Number(offsetMinutes);
  return offset > 14 * 60 ? undefined : { clock, offset: sign === "-" ? -offset : offset };
}

function readSerial(cell: SerialCell, assume: Assume): DateTimeParts | undefined {
  if (!(cell.days >= 0 && cell.days < 200_000)) return undefined;
  const minutes = roundMinutes(cell.days * MINUTES_A_DAY, cell, assume);
  const [days, clock] = [Math.floor(minutes / MINUTES_A_DAY), minutes % MINUTES_A_DAY];
  // 25:15 is stored as a moment of 1900, but means 01:15 on the next day.
  if (days < 7) return days === 0 ? { clock } : { clock, daysLater: days };
  if (days < 20_000) return undefined;
  return cell.shows === "date" && clock === 0 ? { day: cell.epoch + days } : { day: cell.epoch + days, clock };
}

/** A date, a time of day or both, in any of the ways that people write them; undefined if it is none. */
export function readDateTime(cell: FilledCell, findOrder: FindOrder, assume: Assume): DateTimeParts | undefined {
  if (isSerial(cell)) return readSerial(cell, assume);
  if (typeof cell !== "string") return undefined;
  // A Strict OOXML workbook, and CSV made from one, has a time of day as the duration since midnight.
  const sinceMidnight = isoDuration(cell);
  if (sinceMidnight !== undefined)
    return readSerial({ days: sinceMidnight / MINUTES_A_DAY, epoch: 0, shows: "time" }, assume);
  const text = tidy(cell);
  const [day, length] = readDate(text, findOrder, assume);
  if (length === 0) return readClock(text, cell, assume);
  if (day === undefined) throw new CellError(`${show(cell)} is not a date in the calendar.`);
  if (length === text.length) return { day };
  const time = readClock(text.slice(length).replace(/^(T|,? +)/i, ""), cell, assume);
  // After a date, "+1" could as well be an offset.
  return time && time.daysLater === undefined ? { day, ...time } : undefined;
}
