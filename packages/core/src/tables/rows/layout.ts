// Which of a sheet's rows and columns hold its table.

import { groupBy, sum } from "../../common/lists.ts";
import { quote, shortName } from "../../input/faults.ts";
import { MINUTES_A_DAY } from "../cells/calendar.ts";
import { mention } from "../option-names.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import { type HeaderMatch, Naming } from "../recognise/headers.ts";
import type { Report } from "../report.ts";
import { type Cell, columnLetter, isBlank, isSerial, placeIn, type SheetRow } from "../sheet.ts";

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

/** A number or a duration, roughly: enough to check a sum. */
function amountOf(cell: Cell): number {
  if (isSerial(cell)) return cell.days * MINUTES_A_DAY;
  if (typeof cell !== "string") return typeof cell === "number" ? cell : Number.NaN;
  const [, hours, minutes] = /^(\d+):(\d\d)/.exec(cell) ?? [];
  return hours === undefined
    ? Number(cell.replace(/[\s.,'](?=\d{3}\b)/g, "").replace(",", "."))
    : 60 * Number(hours) + Number(minutes);
}

/** Whether one of a row's figures is the sum of those above it, or counts the names above it. */
function addsUp({ cells }: SheetRow, above: readonly SheetRow[]): boolean {
  return cells.some((cell, index) => {
    const column = above.map((row) => row.cells[index]).filter((each) => !isBlank(each));
    const total = column.every(hasLetters) ? column.length : sum(column, (each) => amountOf(each) || 0);
    return total > 0 && Math.abs(amountOf(cell) - total) < 0.01;
  });
}

/** SUM is also an airport, and Total a team. A row that could be data is a total only if it adds up, and names nothing else. */
function isTotal(row: SheetRow, above: readonly SheetRow[], { table, matches }: RecognisedSheet): boolean {
  const { cells } = row;
  const required = matches.flatMap((match, index) =>
    match && table.columns[match.field].required === true
      ? { cell: cells[index], type: table.columns[match.field].type }
      : [],
  );
  if (required.some(({ cell }) => isBlank(cell))) return true;
  if (required.some(({ type }) => type === "time" || type === "date"))
    return required.filter(({ cell }) => hasLetters(cell)).length < 2 && addsUp(row, above);
  return cells.filter((cell, index) => matches[index] && hasLetters(cell)).length < 2 && addsUp(row, above);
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
  const label = last?.cells.find(hasLetters);
  if (last && rows.length > 1 && TOTAL.test(String(label))) {
    const place = placeIn(sheet, last.number);
    if (isTotal(last, rows.slice(0, -1), recognised)) {
      report.assume(place, "totalRow", "This row is a total, and was left out.");
      rows.pop();
    } else if (label === last.cells.find((cell) => cell !== undefined))
      report.assume(
        place,
        "namedTotal",
        `${quote(label)} was read as a name, since the row is no total of those above.`,
      );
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
  if (recognised.table.columns[first.field].anyOf) return [first];
  const outranked = best === Naming.preferred ? filled.find((each) => each.naming < best && differs(each)) : undefined;
  if (outranked !== undefined)
    report.assume(
      place,
      "preferredColumn",
      `This column is ${first.field}, and ${quote(outranked.header)} was left out.`,
    );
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

/** Where the schedule has a departure column of its own beside "Dep time", a lone "Arr time" is the actual one too. */
function checkScheduledPairs(
  { sheet, table, headerAt }: RecognisedSheet,
  matched: BoundColumn[],
  chosen: BoundColumn[],
  report: Report,
): void {
  for (const { field, naming, header } of chosen) {
    const { after, preferred } = table.columns[field];
    const start = chosen.find((each) => each.field === after && each.naming === Naming.preferred);
    const actual = start && matched.find((each) => each.field === after && each.naming < Naming.preferred);
    if (preferred === undefined || naming >= Naming.preferred || actual === undefined) continue;
    const [use, drop] = [field, ""].map((target) => mention("map", `${shortName(header)}=${target}`));
    const sentence = `This may be the actual ${field}, as ${quote(actual.header)} is the actual ${after}. If it is the scheduled one, give ${use}; if not, ${drop}.`;
    report.fault(placeIn(sheet, sheet.rows[headerAt].number, header), sentence, "map");
  }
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
  const chosen = [...groupBy(matched, ({ field, key }) => `${field}.${key}`).values()].flatMap((candidates) =>
    candidates.length === 1 ? candidates : chooseAmong(recognised, candidates, rows, report),
  );
  checkScheduledPairs(recognised, matched, chosen, report);
  const { columns: described } = recognised.table;
  // A duration is not needed beside an end that every row has.
  const isNeedless = ({ field }: BoundColumn): boolean =>
    described[field].type === "duration" &&
    chosen.some((end) => described[end.field].or === field && rows.every(({ cells }) => !isBlank(cells[end.index])));
  const bound = chosen.filter((column) => !isNeedless(column));
  const taken = new Set(bound.map(({ index }) => index));
  return { bound, spare: columns.filter(({ index }) => !taken.has(index)) };
}
