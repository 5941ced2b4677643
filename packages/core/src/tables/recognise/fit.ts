import { type Cell, isSerial, type Sheet } from "../sheet.ts";
import type { Table } from "../table.ts";
import type { Candidate } from "./candidate.ts";
import type { ColumnMap } from "./column-map.ts";
import { fold, foldAll, type Header, type HeaderMatch, Naming } from "./headers.ts";

/** A sheet with the table that it is taken for. */
export interface RecognisedSheet {
  sheet: Sheet;
  table: Table;
  /** The index of the header in `sheet.rows`. */
  headerAt: number;
  headers: (Header | undefined)[];
  /** The table's column that each header names. */
  matches: (HeaderMatch | undefined)[];
}

/** How well a sheet passes as a table. */
export interface Fit extends RecognisedSheet {
  /** How many of the table's columns it has. */
  matched: number;
  /** The required columns that it lacks. */
  missing: string[];
  /** The sheet or file is called after the table. */
  named: boolean;
  /** 0 if it has none of the table's columns. */
  score: number;
}

/** The first value under a header. */
export function sampleUnder({ rows }: Sheet, headerAt: number, index: number): Cell {
  for (let at = headerAt + 1; at < Math.min(rows.length, headerAt + 200); at++) {
    const cell = rows[at].cells[index];
    if (cell !== undefined && !/^[-–—]$/.test(String(cell))) return cell;
  }
  return undefined;
}

/** Whether a column with this sample may hold numbers or durations. */
export function looksNumeric(sample: Cell): boolean {
  if (isSerial(sample)) return sample.shows === "time";
  return sample === undefined || (typeof sample !== "object" && /^\d[\d\s.,:]*$/.test(String(sample)));
}

function isNamedAfter({ file, name }: Sheet, table: Table): boolean {
  const title = fold(name ?? file.split(/[\\/]/).at(-1) ?? "");
  return [fold(table.name), ...foldAll(table.names)].some((word) => title.includes(word));
}

function fitRow({ sheet, headerRows }: Candidate, headerAt: number, table: Table, map: ColumnMap): Fit {
  const headers = headerRows[headerAt];
  const sample = (index: number): Cell => sampleUnder(sheet, headerAt, index);
  const byName = headers.map((header) => header && map.match(header, table));
  const taken = new Set(byName.map((match) => match?.field));
  // A column's content may give it another field of the same name, but not one that has a column already.
  const matches = byName.map((match, index) => {
    const byContent = match && headers[index] && map.match(headers[index], table, sample(index));
    return taken.has(byContent?.field) ? match : byContent;
  });
  const found = matches.filter((match) => match !== undefined);
  const fields = new Set(found.map(({ field }) => field));
  const missing = Object.keys(table.columns).filter((field) => table.columns[field].required && !fields.has(field));
  const { matrix } = table;
  if (matrix !== undefined && !fields.has(matrix.field) && !found.some(({ key }) => key !== undefined)) {
    const spare = [...headers.entries()].filter(
      ([index, header]) => header && !matches[index] && !map.leavesOut(header),
    );
    const numeric = spare.filter(([index]) => looksNumeric(sample(index))).length;
    if (numeric === 0 || spare.length - numeric > matrix.otherColumns) missing.push(matrix.field);
  }
  const exact = new Set(found.filter(({ naming }) => naming > Naming.common).map(({ field }) => field)).size;
  const named = isNamedAfter(sheet, table);
  // Headers outweigh completeness, which outweighs the file's name and exact spelling together.
  const score = fields.size + (missing.length === 0 ? 0.6 + exact / 100 : 0) + (named ? 0.3 : 0);
  return {
    sheet,
    table,
    headerAt,
    headers,
    matches,
    matched: fields.size,
    missing,
    named,
    score: fields.size && score,
  };
}

/** The best of a sheet's first rows as the header of `table`; of equals, the first. */
export function fitTable(candidate: Candidate, table: Table, map: ColumnMap): Fit {
  return candidate.headerRows
    .map((_, headerAt) => fitRow(candidate, headerAt, table, map))
    .reduce((best, fit) => (fit.score > best.score ? fit : best));
}

/** For each sheet, its fit to each table, best first. */
export type Fits = Fit[][];

export function fitSheets(candidates: readonly Candidate[], tables: readonly Table[], map: ColumnMap): Fits {
  return candidates.map((candidate) =>
    tables.map((table) => fitTable(candidate, table, map)).sort((a, b) => b.score - a.score),
  );
}
