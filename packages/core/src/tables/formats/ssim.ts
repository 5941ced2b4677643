import { quote } from "../../input/faults.ts";
import { isSurface } from "../cells/aircraft-types.ts";
import { fullYear, isoDay, MINUTES_A_DAY, monthNamed, parseIsoDay, toDay, weekdayOf } from "../cells/calendar.ts";
import { CellError } from "../cells/cell-error.ts";
import type { ReadOptions } from "../options.ts";
import { type Report, refuse } from "../report.ts";
import type { Sheet, SheetRow } from "../sheet.ts";

const RECORD_LENGTH = 200;
const MAX_FLIGHTS = 50_000;
/** The data element that marks a leg as another carrier's flight under a second number. */
const CODE_SHARE_DUPLICATE = "050";

/** A flight leg record (type 3). Days and times are in the carrier record's time mode. */
interface LegRecord {
  line: number;
  flight: string;
  from: string;
  to: string;
  type: string;
  firstDay: number;
  lastDay: number;
  /** The digits 1 (Monday) to 7. */
  weekdays: string;
  fortnightly: boolean;
  /** The departure's time of day, and the offset that it is given in. */
  clock: number;
  offset: string;
  minutes: number;
}

const FACTS = ["to", "type", "clock", "offset", "minutes"] as const;

/** Positions count from 1 and include both ends, as in the manual. */
const field = (record: string, first: number, last: number): string => record.slice(first - 1, last).trim();

function readDay(text: string, openEnd: number): number {
  if (text === "00XXX00") return openEnd;
  const [, date, month = "", year = ""] = /^(\d\d)([A-Za-z]{3})(\d\d)$/.exec(text) ?? [];
  const day = toDay(fullYear(year), monthNamed(month), Number(date));
  if (day === undefined)
    throw new CellError(`${quote(text)} in the period of operation should be a date such as 01MAR27.`);
  return day;
}

function readMinutes(text: string, what: string, form = /^(([01]\d|2[0-3])[0-5]\d|2400)$/): number {
  if (!form.test(text)) throw new CellError(`${quote(text)} is not a valid ${what}.`);
  const minutes = 60 * Number(text.slice(-4, -2)) + Number(text.slice(-2));
  return text.startsWith("-") ? -minutes : minutes;
}

function readLeg(record: string, line: number, local: boolean): LegRecord {
  if (field(record, 73, 75).length < 3)
    throw new CellError("The record has no aircraft type in positions 73 to 75. Is it cut short?");
  const weekdays = field(record, 29, 35);
  if (!/^[1-7 ]+$/.test(weekdays)) throw new CellError(`${quote(weekdays)} should be days of the week, 1 to 7.`);
  const [departureOffset, arrivalOffset] = local ? [field(record, 48, 52), field(record, 66, 70)] : ["+0000", "+0000"];
  const toMinutes = (offset: string): number => readMinutes(offset, "UTC variation", /^[+-](0\d|1[0-4])[0-5]\d$/);
  const clock = readMinutes(field(record, 44, 47), "time of departure");
  const landing = readMinutes(field(record, 58, 61), "time of arrival") - toMinutes(arrivalOffset);
  // No leg lasts a day, so the times settle the day of arrival, also where the date variation is left blank.
  const minutes = (landing - (clock - toMinutes(departureOffset)) + 3 * MINUTES_A_DAY) % MINUTES_A_DAY;
  return {
    line,
    flight: field(record, 3, 5) + field(record, 6, 9).replace(/^0+(?=\d)/, "") + field(record, 2, 2),
    from: field(record, 37, 39),
    to: field(record, 55, 57),
    type: field(record, 73, 75),
    firstDay: readDay(field(record, 15, 21), -Infinity),
    lastDay: readDay(field(record, 22, 28), Infinity),
    weekdays,
    fortnightly: field(record, 36, 36) === "2",
    clock,
    offset: local ? `${departureOffset.slice(0, 3)}:${departureOffset.slice(3)}` : "Z",
    minutes,
  };
}

function readLegs(file: string, text: string, report: Report): LegRecord[] {
  const lines = text.replaceAll("\u00A0", " ").split(/\r\n?|\n/);
  // Files from tape have no line ends.
  const records = lines[0].length >= 2 * RECORD_LENGTH ? (text.match(/.{1,200}/g) ?? []) : lines;
  const legs: LegRecord[] = [];
  let timeMode: string | undefined;
  let latest: LegRecord | undefined;
  let ended = false;
  for (const [index, record] of records.entries()) {
    if (/^[0\s\p{Cc}]*$/u.test(record)) continue;
    const place = { file, row: index + 1 };
    ended = record[0] === "5";
    try {
      if (!/^[1-5]/.test(record))
        throw new CellError("This is not an SSIM record, which starts with its type, 1 to 5.");
      if (record[0] === "2") timeMode = record[1];
      if (record[0] === "3") {
        if (timeMode !== "U" && timeMode !== "L")
          refuse(place, "No carrier record above says whether times are UTC (2U) or local (2L).");
        latest = readLeg(record, place.row, timeMode === "L");
        if (!isSurface(field(record, 14, 14), latest.type)) legs.push(latest);
        else report.assume(place, "surfaceLegs", "Legs by road, rail or water were left out.");
      }
      if (record[0] === "4" && field(record, 31, 33) === CODE_SHARE_DUPLICATE && legs.at(-1) === latest) {
        legs.pop();
        report.assume(place, "codeShares", "Legs that another carrier flies (data element 050) were left out.");
      }
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      report.fault(place, error.sentence);
    }
  }
  if (!ended) report.assume({ file }, "noTrailer", "It has no trailer record, so it may be cut short.");
  return legs;
}

function flies(leg: LegRecord, day: number): boolean {
  if (!leg.weekdays.includes(String(weekdayOf(day)))) return false;
  return !leg.fortnightly || Math.floor((day - leg.firstDay) / 7) % 2 === 0;
}

/**
 * An IATA SSIM chapter 7 schedule as a table of flights: a row for each day on which a leg leaves, numbered by its line.
 * @throws InputError if the days chosen hold too many flights
 */
export function readSsim(file: string, text: string, options: ReadOptions, report: Report): Sheet {
  const rows: SheetRow[] = [{ number: 0, cells: ["id", "from", "to", "departure", "minutes", "types"] }];
  const advice = "Choose days with `firstDay` and `lastDay`.";
  const departures = new Map<string, LegRecord>();
  for (const leg of readLegs(file, text, report)) {
    const first = Math.max(leg.firstDay, options.firstDay ? parseIsoDay(options.firstDay) : -Infinity);
    const last = Math.min(leg.lastDay, options.lastDay ? parseIsoDay(options.lastDay) : Infinity);
    const place = { file, row: leg.line };
    if (!Number.isFinite(last - first)) refuse(place, `Its period has an open end. ${advice}`, "lastDay");
    if (leg.lastDay < leg.firstDay) report.fault(place, "Its period of operation ends before it starts.");
    if (leg.fortnightly && leg.firstDay === -Infinity)
      report.fault(place, "A fortnightly leg needs the date on which its period starts.");
    const time = [Math.floor(leg.clock / 60), leg.clock % 60].map((part) => String(part).padStart(2, "0")).join(":");
    for (let day = first; day <= last; day++) {
      if (!flies(leg, day)) continue;
      const key = `${leg.flight} ${leg.from} ${day}`;
      const earlier = departures.get(key);
      if (earlier !== undefined) {
        const repeats = `It repeats row ${earlier.line}: both have ${leg.flight} leave ${leg.from} on ${isoDay(day)}`;
        if (FACTS.some((fact) => leg[fact] !== earlier[fact])) {
          report.fault(
            place,
            `${repeats}, but they differ in time, destination or type. Remove one, or mend its period.`,
          );
          break;
        }
        report.assume(place, "repeatedLeg", `${repeats}. It counts once, as do legs like it.`);
        continue;
      }
      departures.set(key, leg);
      if (rows.length > MAX_FLIGHTS)
        refuse({ file }, `It holds more than ${MAX_FLIGHTS} flights. ${advice}`, "lastDay");
      const departure = `${isoDay(day)}T${time}:00${leg.offset}`;
      rows.push({ number: leg.line, cells: [leg.flight, leg.from, leg.to, departure, leg.minutes, leg.type] });
    }
  }
  report.throwFaults();
  if (rows.length === 1) refuse({ file }, `No leg flies on these days. ${advice}`, "firstDay");
  return { file, records: true, rows };
}
