import { fromMinute, type Time } from "../../common/time.ts";
import { time } from "../../input/time.ts";
import { mention } from "../option-names.ts";
import { type Cell, isSerial, SPREADSHEET_EPOCH } from "../sheet.ts";
import type { Column } from "../table.ts";
import { isoDay, MINUTES_A_DAY, monthNamed, toDay } from "./calendar.ts";
import { type Assume, CellError, type FilledCell, show } from "./cell-error.ts";
import { type DateTimeParts, type FindOrder, readDateTime } from "./date-times.ts";
import { type NumberStyle, readInteger } from "./numbers.ts";
import type { Zone } from "./zones.ts";

/** A time that has been read. */
export interface ParsedTime {
  value: Time;
  /** Minutes since 1970, or since the scenario's own zero. */
  instant: number;
  /** The local day as written; 0 is the first day of times that have no date. Absent for whole minutes. */
  day?: number;
}

/** What bare numbers among a sheet's times stand for. `minutesOrClocks` are read as minutes, and `unsure` ones refused. */
export type BareNumbers = "minutes" | "minutesOrClocks" | "unsure" | "clocks" | "serials";

/** What a time is read against. */
export interface TimeContext {
  column: Column;
  bareNumbers: BareNumbers;
  /** The header says that 830 is 08:30. */
  saysClock: boolean;
  numbers: NumberStyle;
  findOrder: FindOrder;
  /** From the row's date column. */
  day: number | undefined;
  /** From the `date` option. */
  defaultDay: number | undefined;
  /** Where no time has a date: which day the row is on, from 0. */
  undatedDay?: number;
  /** The time that the column's `after` or `near` names. */
  anchor: ParsedTime | undefined;
  /** @throws CellError if none is known */
  zone(): Zone;
  /** The time's zone may differ from that of other times. */
  hasOwnZone(): boolean;
  repeatedTime: "earlier" | "later" | undefined;
  assume: Assume;
}

/** A flight that seems to leave earlier than this before its schedule leaves on the next day. */
const NEAR_MINUTES = 6 * 60;

function bareNumber(cell: Cell): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  return /^\d{1,7}([.,]\d+)?$/.test(cell) ? Number(cell.replace(",", ".")) : undefined;
}

const isRecentSerial = (value: number | undefined): value is number =>
  value !== undefined && value > 20_000 && value < 80_000;

/** 830 may be minutes or 08:30, and 46447.35 a spreadsheet's date: the sheet's other times tell. */
export function findBareNumbers(cells: readonly Cell[]): BareNumbers {
  if (cells.map(bareNumber).some((value) => isRecentSerial(value) && !Number.isInteger(value))) return "serials";
  const isClock = (cell: Cell): boolean =>
    isSerial(cell) || /:|^PT|\d ?[ap]m$|^0\d{3}$|^\d\d?\.(?!00)\d\d$/i.test(String(cell));
  if (cells.some(isClock)) return "clocks";
  const numbers = cells.flatMap((cell) => bareNumber(cell) ?? []);
  const passAsClocks =
    numbers.some((value) => value >= 100) && numbers.every((value) => value <= 2400 && value % 100 < 60);
  return passAsClocks ? "minutesOrClocks" : "minutes";
}

function asSerial(days: number, assume: Assume): FilledCell {
  const cell = { days, epoch: SPREADSHEET_EPOCH, shows: days < 1 ? "time" : "dateTime" } as const;
  assume("serialNumbers", `${days} was read as a spreadsheet's number for ${show(cell)}.`);
  return cell;
}

/** A date, as a day since 1970. */
export function readDay(cell: FilledCell, findOrder: FindOrder, assume: Assume): number {
  const number = bareNumber(cell);
  const dated = isRecentSerial(number) ? asSerial(number, assume) : typeof cell === "number" ? String(cell) : cell;
  const { day, clock } = readDateTime(dated, findOrder, assume) ?? {};
  if (day === undefined) throw new CellError(`${show(cell)} should be a date, as in 2027-03-01.`);
  if (clock) assume("timeOfDay", `Only the date of ${show(cell)} is used.`);
  return day;
}

const YEAR_THEN_MONTH = /^(?<year>\d{4})[-/.](?<month>\d\d?)$/;
const MONTH_THEN_YEAR = /^(?<month>\d\d?|\p{L}+)[-/. ]+(?<year>\d{4})$/u;

/** A month as YYYY-MM. A spreadsheet turns one into its first day. */
export function readMonth(cell: FilledCell, findOrder: FindOrder, assume: Assume): string {
  const text = typeof cell === "string" ? cell : "";
  const { year, month } = (YEAR_THEN_MONTH.exec(text) ?? MONTH_THEN_YEAR.exec(text))?.groups ?? {};
  const day =
    year === undefined
      ? readDateTime(cell, findOrder, assume)?.day
      : toDay(Number(year), Number(month) || monthNamed(month), 1);
  if (day === undefined) throw new CellError(`${show(cell)} should be a month, as in 2027-03.`);
  return isoDay(day).slice(0, 7);
}

/** What a date or a time of day has, and a number such as -5 or 1,440 has not. */
const DATE_OR_CLOCK = /\d[:/hT-]\d|\d\.\d+\.|\p{L}/u;

/** The cell as something for `readDateTime`, or undefined if it is a number of minutes. */
function unlessMinutes(cell: FilledCell, context: TimeContext): FilledCell | undefined {
  const { bareNumbers, day, defaultDay, anchor, assume } = context;
  const number = bareNumber(cell);
  const onClock =
    bareNumbers === "clocks" || bareNumbers === "serials" || (day ?? defaultDay ?? anchor?.day) !== undefined;
  if (number === undefined) return onClock || isSerial(cell) || DATE_OR_CLOCK.test(String(cell)) ? cell : undefined;
  if (!onClock && bareNumbers === "unsure" && number >= 100) {
    const asClock = String(number).padStart(4, "0").replace(/\d\d$/, ":$&");
    throw new CellError(
      `${show(cell)} may be the time of day ${asClock}, or ${number} minutes. Write ${asClock}, or give ${mention("times", "hhmm")} or ${mention("times", "minutes")}.`,
      "times",
    );
  }
  if (!onClock) return undefined;
  if (typeof cell === "string" && /^\d\d?\.\d\d$/.test(cell)) {
    assume("clockTimes", `${show(cell)} was read as the time of day ${cell.replace(".", ":")}.`);
    return cell;
  }
  if (isRecentSerial(number) || (number > 0 && number < 1)) return asSerial(number, assume);
  if (!Number.isInteger(number) || number > 2400) return number;
  const clock = String(number).padStart(4, "0").replace(/\d\d$/, ":$&");
  if (!context.saysClock) assume("clockTimes", `${show(cell)} was read as the time of day ${clock}.`);
  return clock;
}

/** The one instant of a local time, which the clocks may skip or repeat. */
function onlyInstant(instants: number[], cell: FilledCell, context: TimeContext): number {
  if (instants.length === 1) return instants[0];
  const { name } = context.zone();
  if (instants.length === 0)
    throw new CellError(
      `${show(cell)} does not occur in ${name}: the clocks go forward then. Correct it, or add its offset.`,
    );
  if (context.repeatedTime !== undefined) return instants[context.repeatedTime === "earlier" ? 0 : 1];
  throw new CellError(
    `${show(cell)} occurs twice in ${name}, as the clocks go back. Add its offset, or give ${mention("repeatedTime", "earlier")} or ${mention("repeatedTime", "later")}.`,
    "repeatedTime",
  );
}

/** Gives a time the day and the zone that it lacks. */
function resolveTime(
  { day: ownDay, clock = 0, offset, daysLater }: DateTimeParts,
  cell: FilledCell,
  context: TimeContext,
): ParsedTime {
  const { column, anchor, assume } = context;
  const givenDay = ownDay ?? context.day;
  const anchored = givenDay === undefined && anchor?.day !== undefined;
  const dated = anchored ? typeof anchor.value === "string" : (givenDay ?? context.defaultDay) !== undefined;
  if (!dated && offset === undefined && context.hasOwnZone()) {
    throw new CellError(
      `${show(cell)} needs a date for its time zone. Add a date column, or give ${mention("date")}.`,
      "date",
    );
  }
  const instantsOn = (day: number, minute = clock): number[] => {
    const local = day * MINUTES_A_DAY + minute;
    return dated && offset === undefined ? context.zone().instantsAt(local) : [local - (offset ?? 0)];
  };
  const firstDay = givenDay ?? anchor?.day ?? context.defaultDay ?? context.undatedDay ?? 0;
  // An arrival's own date may hold the days of its "+1" already.
  const counted = anchor?.day !== undefined && firstDay !== anchor.day;
  let day = firstDay + (counted ? 0 : (daysLater ?? 0));
  if (anchored && daysLater === undefined) {
    const earliest = column.near === undefined ? anchor.instant + 1 : anchor.instant - NEAR_MINUTES;
    // Across the date line a flight lands a day before it leaves, or two days after. Clocks skip two hours at most.
    const isLateEnough = (each: number): boolean =>
      (instantsOn(each).at(-1) ?? instantsOn(each, clock + 120)[0] - 120) >= earliest;
    day = [-1, 0, 1].map((days) => firstDay + days).find(isLateEnough) ?? firstDay + 2;
    if (day !== firstDay) {
      const which = day < firstDay ? "the day before" : day === firstDay + 1 ? "the day after" : "two days after";
      assume("otherDay", `${show(cell)} was put ${which} the row's ${anchorField(column)}, and so were times like it.`);
    }
  }
  const instant = onlyInstant(instantsOn(day), cell, context);
  if (anchored && daysLater === undefined && instant - anchor.instant > (column.within ?? Infinity)) {
    const advice =
      'If each time is in the zone of its airport, give `timezone=local`; if it is the next day, write "+1" after it.';
    throw new CellError(`${show(cell)} is not after the row's ${anchorField(column)}. ${advice}`);
  }
  return { value: fromMinute(instant, dated), instant, day };
}

const anchorField = ({ after, near }: Column): string => `"${after ?? near}"`;

/** A time in the contract's form: whole minutes, or a date-time with an offset. */
export function readTime(cell: FilledCell, context: TimeContext): ParsedTime {
  const { assume } = context;
  const written = unlessMinutes(cell, context);
  if (written === undefined) {
    const value = readInteger(cell, context.numbers, assume);
    if (context.bareNumbers === "minutesOrClocks" && context.column.on !== undefined) {
      assume(
        "bareMinutes",
        `${value} was read as whole minutes. If 830 stands for 08:30, give ${mention("times", "hhmm")}.`,
      );
    }
    return { value, instant: value };
  }
  const parts = readDateTime(written, context.findOrder, assume);
  if (parts === undefined)
    throw new CellError(`${show(cell)} should be a time, as in 2027-03-01 08:30, 08:30 or whole minutes.`);
  if (parts.clock === undefined) assume("midnight", `${show(cell)} has no time of day, and was read as 00:00.`);
  const parsed = resolveTime(parts, written, context);
  // What already has the contract's form keeps its own offset.
  return parts.offset !== undefined && time.safeParse(cell).data === cell ? { ...parsed, value: String(cell) } : parsed;
}
