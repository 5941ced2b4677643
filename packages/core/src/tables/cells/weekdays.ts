import { range } from "../../common/lists.ts";
import { CellError, type FilledCell, show } from "./cell-error.ts";

const ALL = range(7).map((index) => index + 1);
const NAMES = [
  "monday tuesday wednesday thursday friday saturday sunday".split(" "),
  "пн вт ср чт пт сб вс".split(" "),
];
const WORDS: [RegExp, number[]][] = [
  [/^(daily|dly|every ?day|all|nightly|ежедн.*)$/, ALL],
  [/^weekdays$/, [1, 2, 3, 4, 5]],
  [/^weekends?$/, [6, 7]],
];
const GAP = /[._\-·*0 ]/;

/** Seven marks, Monday first: "YYYYYNN", "1111100", "MTWTF.." or "1.3.5..". */
function byPosition(text: string): number[] | undefined {
  if (text.length !== 7) return undefined;
  const forms = ["1234567", "1111111", "yyyyyyy", "xxxxxxx", "mtwtfss"];
  const isGap = (mark: string): boolean => GAP.test(mark) || mark === "n";
  const fits = forms.some((form) => [...text].every((mark, index) => mark === form[index] || isGap(mark)));
  return fits ? ALL.filter((day) => !isGap(text[day - 1])) : undefined;
}

function dayNamed(word: string): number {
  if (/^[1-7]$/.test(word)) return Number(word);
  return word.length < 2 ? 0 : Math.max(...NAMES.map((names) => names.findIndex((name) => name.startsWith(word)))) + 1;
}

/** "135", "1,3,5", "Mon-Fri" or "Mo We Fr". */
function byName(text: string): number[] | undefined {
  const parts = text
    .replace(/ ?(–|-|\bto\b) ?/g, "-")
    .split(/[\s,;/._&+]+/)
    .filter(Boolean);
  const days = parts.flatMap((part) => {
    if (/^[1-7]+$/.test(part)) return [...part].map(Number);
    const ends = part.split("-").map(dayNamed);
    const [first, last = first] = ends;
    if (ends.length > 2 || ends.includes(0)) return 0;
    return range(((last - first + 7) % 7) + 1).map((step) => ((first + step - 1) % 7) + 1);
  });
  // A day that comes twice is a row of ticks that has lost its leading zeros.
  return days.length > 0 && !days.includes(0) && new Set(days).size === days.length ? days : undefined;
}

/** Days of the week, from 1 for Monday. "X67" is every day but those. */
export function readWeekdays(cell: FilledCell): number[] {
  const text = typeof cell === "object" ? "" : String(cell).toLowerCase();
  const except = /^(?:x|ex|(?:daily )?except) ?(.+)$/.exec(text);
  const excepted = except && byName(except[1]);
  const days = excepted
    ? ALL.filter((day) => !excepted.includes(day))
    : (WORDS.find(([word]) => word.test(text))?.[1] ?? byPosition(text) ?? byName(text));
  if (days === undefined) throw new CellError(`${show(cell)} should be days of the week, as in 12345.. or Mon-Fri.`);
  return days;
}
