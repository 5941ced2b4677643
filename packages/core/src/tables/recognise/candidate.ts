import { hasDate } from "../cells/date-times.ts";
import type { Cell, Sheet, SheetRow } from "../sheet.ts";
import { Header } from "./headers.ts";

/** How far down a header may stand, under titles and export details. */
const HEADER_ROWS = 25;

/** A sheet with each of its first rows read as headers. */
export interface Candidate {
  sheet: Sheet;
  headerRows: (Header | undefined)[][];
}

export function toCandidate(sheet: Sheet): Candidate {
  const toHeader = (cell: Cell): Header | undefined =>
    cell === undefined || typeof cell === "object" ? undefined : new Header(String(cell));
  return { sheet, headerRows: sheet.rows.slice(0, HEADER_ROWS).map(({ cells }) => Array.from(cells, toHeader)) };
}

export const HEADER_NEEDED = "A header row is needed: add one above the data, with a name for each column.";

/** Whether a sheet has data, such as a date or a number, where its header should be. */
export function opensWithData({ rows }: Sheet): boolean {
  const isValue = (cell: Cell): boolean =>
    cell !== undefined && (typeof cell !== "string" || hasDate(cell) || /^-?\d[\d:.,]*$/.test(cell));
  const filled = ({ cells }: SheetRow): number => cells.filter((cell) => cell !== undefined).length;
  const top = rows.slice(0, HEADER_ROWS);
  const widest = Math.max(...top.map(filled));
  // Titles are narrower than the table, and no row below may pass for a header either.
  const wide = top.filter((row) => filled(row) > widest / 2);
  return widest > 1 && wide.every(({ cells }) => cells.some(isValue));
}
