import type { Cell, Sheet } from "../sheet.ts";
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
