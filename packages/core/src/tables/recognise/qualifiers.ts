// What a header says of how its values are written, as in "STD (UTC)" or "Block time, h".
import type { DateOrder } from "../cells/date-times.ts";
import type { CellType } from "../table.ts";
import { fold, foldAll } from "./fold.ts";

export interface Qualifier {
  zone?: string;
  /** Times are in their airports' zones: the header says so, or that is usual under it. */
  local?: "stated" | "usual";
  /** What a bare number counts. Under `hhmm`, 115 is 1:15. */
  unit?: "seconds" | "minutes" | "hours" | "days" | "hhmm";
  dateOrder?: DateOrder;
}

const QUALIFIERS: [words: string[], types: CellType[], qualifier: Qualifier][] = [
  [foldAll("UTC, GMT, Z, Zulu"), ["time", "date"], { zone: "UTC" }],
  [foldAll("MSK, МСК"), ["time", "date"], { zone: "Europe/Moscow" }],
  [foldAll("local, local time, LT, loc, LCL, местное, местное время, мест"), ["time", "date"], { local: "stated" }],
  [foldAll("min, mins, minutes, in minutes, мин, минут, минуты"), ["time", "duration"], { unit: "minutes" }],
  [foldAll("hhmm, hmm, hhhmm, ччмм, чмм"), ["time", "duration"], { unit: "hhmm" }],
  [foldAll("hh:mm:ss"), ["time", "duration"], {}],
  [foldAll("h, hr, hrs, hours, ч, час, часы, часов"), ["duration"], { unit: "hours" }],
  [foldAll("s, sec, secs, seconds, сек"), ["duration"], { unit: "seconds" }],
  [foldAll("days, дни, дней, сут"), ["duration"], { unit: "days" }],
  [foldAll("dd/mm/yyyy, dd/mm/yy, d/m/y, дд.мм.гггг"), ["time", "date"], { dateOrder: "dmy" }],
  [foldAll("mm/dd/yyyy, mm/dd/yy, m/d/y"), ["time", "date"], { dateOrder: "mdy" }],
  [foldAll("yyyy-mm-dd"), ["time", "date"], {}],
  [foldAll("IATA, ICAO, code, код"), ["text", "list"], {}],
  [foldAll("yes/no, y/n, да/нет"), ["boolean"], {}],
];

/** Qualifiers that are known even at the start of a header, or run together with it. */
export const WORDS_WITHOUT_BREAK = ["local", "utc", "gmt", "hhhmm", "hhmm"];

/** What `text`, such as "UTC" or "local, hhmm", says of a column of this type; undefined if it is no qualifier. */
export function qualifierNamed(text: string, type: CellType): Qualifier | undefined {
  const single = (word: string): Qualifier | undefined => {
    if (type === "time" && /^((UTC|GMT) ?[+-][\d:]+|[A-Z][a-z]+\/[A-Z][\w/-]+)$/.test(word)) return { zone: word };
    const folded = fold(word);
    return QUALIFIERS.find(([words, types]) => types.includes(type) && words.includes(folded))?.[2];
  };
  const whole = single(text);
  if (whole !== undefined) return whole;
  const parts = text
    .split(/[\s,;()[\]]+/)
    .filter((word) => word !== "" && fold(word) !== "time")
    .map(single);
  return parts.length > 0 && parts.every(Boolean) ? Object.assign({}, ...parts) : undefined;
}

/** Whole headers that fix how values are written. Most are of the US Bureau of Transportation Statistics, or of OAG. */
const CONVENTIONS = new Map<string, Qualifier>([
  ...foldAll("CRSDepTime, CRSArrTime").map((name): [string, Qualifier] => [name, { local: "usual", unit: "hhmm" }]),
  [fold("CRSElapsedTime"), { unit: "minutes" }],
  [fold("FL_DATE"), { dateOrder: "mdy" }],
  [fold("Hours"), { unit: "hours" }],
  [fold("elptim"), { unit: "hhmm" }],
]);

/** What is known of the values under a well-known header. */
export function conventionOf(folded: string): Qualifier | undefined {
  return CONVENTIONS.get(folded);
}
