// The grids that every format is read into and written from.
import { shortName } from "../input/faults.ts";

/** A file as a user hands it over. The name appears in messages; the content decides the format. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** A number that a workbook shows as a date or a time. */
export interface SerialCell {
  /** Days since `epoch`, or a length of time in days. */
  days: number;
  /** The workbook's day 0, in days since 1970. */
  epoch: number;
  shows: "date" | "time" | "dateTime";
}

/** A cell with no value to read, such as #N/A. `problem` is a whole sentence. */
export interface BrokenCell {
  problem: string;
}

/** Text is trimmed and never empty: an empty cell is undefined. */
export type Cell = string | number | boolean | SerialCell | BrokenCell | undefined;

export interface SheetRow {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  cells: Cell[];
}

/** A grid from any format, without its empty rows. */
export interface Sheet {
  file: string;
  /** Only in a workbook. */
  name?: string;
  /** Only in delimited text. */
  delimiter?: string;
  /** The format has records, not columns. Its header is of our making, and no message names it. */
  records?: boolean;
  rows: SheetRow[];
}

/** Where in a user's files something stands. `column` is the header as the user wrote it. */
export interface Place {
  file?: string;
  sheet?: string;
  row?: number;
  column?: string;
}

/** A place in `sheet`. Row 0 stands for no row, in a sheet that was made from options. */
export function placeIn({ file, name, records }: Sheet, row?: number, column?: string): Place {
  return {
    file,
    ...(name && { sheet: name }),
    ...(row && { row }),
    ...(column && !records && { column: shortName(column) }),
  };
}

/** 30 December 1899, from which spreadsheets count, in days since 1970. */
export const SPREADSHEET_EPOCH = -25_569;

export function isSerial(cell: Cell): cell is SerialCell {
  return typeof cell === "object" && "days" in cell;
}

const NOTHING = /^([-–—]|n\/a|null|н\/д)$/i;

/** It is empty, or holds a mark that people write for nothing. */
export function isBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === "string" && NOTHING.test(cell));
}

/** As `isBlank`, where R's "NA" can be no value either. */
export function isMissing(cell: Cell): boolean {
  return isBlank(cell) || cell === "NA";
}

/** Text as a cell: composed, with plain spaces, and without the spaces, NUL padding and invisible marks around it. */
export function textCell(raw: string): string | undefined {
  const isPadding = (at: number): boolean => /[\s\0\u200B\u200E\u200F]/.test(raw[at]);
  let [start, end] = [0, raw.length];
  while (start < end && isPadding(start)) start++;
  while (start < end && isPadding(end - 1)) end--;
  return (
    raw
      .slice(start, end)
      .replace(/[\u00A0\u202F]/g, " ")
      .normalize("NFC") || undefined
  );
}

/** A cell that holds a spreadsheet's error, such as #N/A. */
export function errorCell(error: string): BrokenCell {
  return { problem: `It holds the error ${error.slice(0, 20)}. Mend the formula, or clear the cell.` };
}

/** A to Z, then AA and so on, for a column counted from 0. */
export function columnLetter(index: number): string {
  return (index < 26 ? "" : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export type OutputCell = string | number | boolean | Date | undefined;

/** A table to write. */
export interface OutputSheet {
  name: string;
  header: string[];
  rows: OutputCell[][];
}
