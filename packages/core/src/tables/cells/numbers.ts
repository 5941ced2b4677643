import { mention } from "../option-names.ts";
import type { Cell } from "../sheet.ts";
import { type Assume, CellError, type FilledCell, show } from "./cell-error.ts";

export type DecimalMark = "." | ",";

/** A number with this decimal mark, and the other mark, spaces or apostrophes between its thousands. */
const FORMS: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

function parseWith(text: string, mark: DecimalMark): number | undefined {
  if (!FORMS[mark].test(text)) return undefined;
  return Number(text.replace(mark === "." ? /[, '’]/g : /[. '’]/g, "").replace(",", "."));
}

/** Full-width digits, no-break spaces and the typographer's minus become plain. */
export const plain = (text: string): string => text.normalize("NFKC").replace("−", "-");

export function isNumber(text: string): boolean {
  return Object.values(FORMS).some((form) => form.test(plain(text)));
}

/** The decimal mark that some of these cells can only have, unless others can only have the other. */
export function findDecimalMark(cells: Iterable<Cell>): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== "string" || !/[.,]/.test(cell)) continue;
    const fitting = ([".", ","] as const).filter((mark) => FORMS[mark].test(plain(cell)));
    if (fitting.length === 1) marks.add(fitting[0]);
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** How the numbers of one column are written. */
export interface NumberStyle {
  /** Given by the user, or shown by other numbers. */
  mark(): DecimalMark | undefined;
  /** The sheet's, if it is delimited text. */
  delimiter: string | undefined;
}

/** The decimal mark of a number that reads either way, such as "1,250". `whole`: its column holds no fractions. */
function chooseDecimalMark(text: string, whole: boolean, style: NumberStyle, assume: Assume): DecimalMark {
  const known = style.mark();
  if (known !== undefined) return known;
  const [written, other] = text.includes(".") ? ([".", ","] as const) : ([",", "."] as const);
  const choose = (mark: DecimalMark): DecimalMark => {
    assume(
      "decimalMark",
      `${show(text)} was read as ${parseWith(text, mark)}. If that is wrong, give ${mention("decimal")}.`,
    );
    return mark;
  };
  if (whole && !text.endsWith("000")) return choose(other);
  // Commas separate cells where the point is the decimal mark, and semicolons where the comma is.
  if (style.delimiter === ",") return whole || written === "," ? choose(".") : ".";
  if (!whole && written === "," && style.delimiter === ";") return choose(",");
  throw new CellError(
    `${show(text)} may be ${parseWith(text, written)} or ${parseWith(text, other)}. Give ${mention("decimal", "point")} or ${mention("decimal", "comma")}.`,
    "decimal",
  );
}

/** `whole`: its column holds no fractions. */
export function parseNumber(cell: FilledCell, whole: boolean, style: NumberStyle, assume: Assume): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  const text = plain(cell);
  const [withPoint, withComma] = [parseWith(text, "."), parseWith(text, ",")];
  if (withPoint === undefined || withComma === undefined || withPoint === withComma) return withPoint ?? withComma;
  return chooseDecimalMark(text, whole, style, assume) === "." ? withPoint : withComma;
}

/** A number or a percentage. */
export function readNumber(cell: FilledCell, style: NumberStyle, assume: Assume): number {
  const percent = typeof cell === "string" && cell.endsWith("%");
  const value = parseNumber(percent ? cell.slice(0, -1).trim() : cell, false, style, assume);
  if (value === undefined || !Number.isFinite(value)) throw new CellError(`${show(cell)} should be a number.`);
  return percent ? value / 100 : value;
}

/** A formula may leave 59.99999999999999 where the sheet shows 60. Adding 0 turns -0 into 0. */
export function nearlyWhole(value: number | undefined): number | undefined {
  return value !== undefined && Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) + 0 : undefined;
}

export function readInteger(cell: FilledCell, style: NumberStyle, assume: Assume): number {
  const value = nearlyWhole(parseNumber(cell, true, style, assume));
  if (value === undefined) throw new CellError(`${show(cell)} should be a whole number.`);
  return value;
}

/** Whole minutes. Less than a second is a spreadsheet's own rounding; more is reported. */
export function roundMinutes(minutes: number, cell: FilledCell, assume: Assume): number {
  const rounded = Math.round(minutes);
  if (Math.abs(minutes - rounded) > 0.5 / 60) assume("rounded", `${show(cell)} was rounded to a whole minute.`);
  return rounded;
}
