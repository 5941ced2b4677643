// Which of a sheet's rows and columns hold its table.

import { groupBy } from "../../common/lists.ts";
import { quote, shortName } from "../../input/faults.ts";
import { mention } from "../option-names.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import { type HeaderMatch, Naming } from "../recognise/headers.ts";
import type { Report } from "../report.ts";
import { type Cell, columnLetter, isBlank, placeIn, type SheetRow } from "../sheet.ts";

export interface SheetColumn {
  index: number;
  header: string;
}

/** A sheet's column with the field that it is read into. */
export type BoundColumn = SheetColumn & HeaderMatch;

const TOTAL = /^(totals?|grand total|sum|summe|gesamt|итого?|всего|общий итог):?$/i;

/** Only units that change nothing. A row that says "h" or "UTC" must not vanish, and fails as data. */
const UNIT = /^[([]?([-–—]|mins?|minutes|мин|hh?:mm|чч?:мм|pax|чел|шт)\.?[)\]]?$/i;

/** Text in columns that no header covers means that a delimiter inside a cell has shifted the rest. */
function checkWidths({ sheet, headerAt }: RecognisedSheet, rows: readonly SheetRow[], report: Report): void {
  const width = sheet.rows[headerAt].cells.length;
  const even = rows.every(({ cells }) => cells.length === rows[0].cells.length);
  for (const { number, cells } of rows) {
    if (cells.length === width) continue;
    const place = placeIn(sheet, number);
    const counts = `The row has ${cells.length} cells, and the header has ${width}.`;
    if (cells.slice(width).some((cell) => cell !== undefined)) {
      report.fault(place, `${counts} Put quotes around a cell that holds ${quote(sheet.delimiter)}.`);
    } else if (!even || cells.length < width)
      report.assume(place, "unevenRows", `${counts} Its cells were read from the left.`);
  }
}

const hasLetters = (cell: Cell): boolean => typeof cell === "string" && /\p{L}/u.test(cell);

/** SUM is also an airport, and may be a tail. But a total has no second name beside a date or a time. */
function isTotal({ cells }: SheetRow, { table, matches }: RecognisedSheet): boolean {
  if (!TOTAL.test(String(cells.find(hasLetters)))) return false;
  const required = matches.flatMap((match, index) =>
    match && table.columns[match.field].required ? { cell: cells[index], type: table.columns[match.field].type } : [],
  );
  const timed = required.some(({ cell, type }) => (type === "time" || type === "date") && !isBlank(cell));
  return !timed || required.filter(({ cell }) => hasLetters(cell)).length < 2;
}

/** The rows under the header, less units, repeats of the header and a closing total. */
export function dataRows(recognised: RecognisedSheet, report: Report): SheetRow[] {
  const { sheet, headerAt } = recognised;
  const header = sheet.rows[headerAt];
  if (headerAt > 0)
    report.assume(placeIn(sheet, header.number), "titleRows", "This is the header; the rows above it were left out.");
  const rows = sheet.rows
    .slice(headerAt + 1)
    .filter(({ cells }) => cells.length < 2 || !header.cells.every((cell, index) => cell === cells[index]));
  if (rows.length > 1 && rows[0].cells.every((cell) => cell === undefined || UNIT.test(String(cell)))) {
    report.assume(placeIn(sheet, rows[0].number), "unitsRow", "This row gives units, and was left out.");
    rows.shift();
  }
  const last = rows.at(-1);
  if (last && rows.length > 1 && isTotal(last, recognised)) {
    report.assume(placeIn(sheet, last.number), "totalRow", "This row is a total, and was left out.");
    rows.pop();
  }
  if (sheet.delimiter !== undefined) checkWidths(recognised, rows, report);
  return rows;
}

/** Of several columns for one field, those to read. */
function chooseAmong(
  recognised: RecognisedSheet,
  candidates: BoundColumn[],
  rows: readonly SheetRow[],
  report: Report,
): BoundColumn[] {
  const filled = candidates.filter(({ index }) => rows.some(({ cells }) => cells[index] !== undefined));
  const best = Math.max(...filled.map(({ naming }) => naming));
  const [first = candidates[0], ...others] = filled.filter(({ naming }) => naming === best);
  const place = placeIn(recognised.sheet, recognised.sheet.rows[recognised.headerAt].number, first.header);
  if (others.length > 0 && best === Naming.mapped && recognised.table.columns[first.field].type === "integer") {
    report.assume(place, "summed", `It was added up with ${others.map(({ header }) => quote(header)).join(" and ")}.`);
    return [first, ...others];
  }
  const differs = ({ index }: BoundColumn): boolean =>
    rows.some(({ cells }) => JSON.stringify(cells[index]) !== JSON.stringify(cells[first.index]));
  const other = others.find(differs);
  if (other !== undefined) {
    const advice =
      other.header === first.header
        ? "Rename one."
        : `Choose with ${mention("map", `${shortName(first.header)}=${first.field}`)}.`;
    report.fault(place, `Both this column and ${quote(other.header)} may be ${first.field}. ${advice}`, "map");
  }
  return [first];
}

/** Sorts a sheet's columns into those that are read and the spare ones. An empty column with no header is neither. */
export function bindColumns(
  recognised: RecognisedSheet,
  rows: readonly SheetRow[],
  report: Report,
): { bound: BoundColumn[]; spare: SheetColumn[] } {
  const { headers, matches } = recognised;
  const filled = new Set<number>();
  for (const { cells } of rows) {
    for (const [index, cell] of cells.entries()) if (cell !== undefined) filled.add(index);
  }
  const columns = [...new Set([...headers.keys(), ...filled])]
    .filter((index) => headers[index] !== undefined || filled.has(index))
    .map((index) => ({ index, header: headers[index]?.text ?? columnLetter(index) }));
  const matched = columns.flatMap((column): BoundColumn[] => {
    const match = matches[column.index];
    return match ? [{ ...column, ...match }] : [];
  });
  const bound = [...groupBy(matched, ({ field, key }) => `${field}.${key}`).values()].flatMap((candidates) =>
    candidates.length === 1 ? candidates : chooseAmong(recognised, candidates, rows, report),
  );
  const taken = new Set(bound.map(({ index }) => index));
  return { bound, spare: columns.filter(({ index }) => !taken.has(index)) };
}
