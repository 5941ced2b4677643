import { looksLikeType } from "../cells/aircraft-types.ts";
import { type Cell, isBlank, isSerial, type Sheet } from "../sheet.ts";
import type { Table } from "../table.ts";
import type { Candidate } from "./candidate.ts";
import type { ColumnMap } from "./column-map.ts";
import { fold, foldAll } from "./fold.ts";
import { type Header, type HeaderMatch, Naming } from "./headers.ts";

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
  /** The places of the headers that are among the table's `signs`. */
  signs: number[];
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

/** A header's match, unless it is such as "Aircraft" over types, beside a column of registrations. */
function unlessType(
  { sheet, table, headerAt, headers, matches }: RecognisedSheet,
  index: number,
): HeaderMatch | undefined {
  const match = matches[index];
  const orType = match && match.naming !== Naming.mapped ? table.columns[match.field].orType : undefined;
  if (orType === undefined || !foldAll(orType.names).includes(headers[index]?.folded ?? "")) return match;
  const other = matches.findIndex((each, at) => at !== index && each?.field === match?.field);
  if (other < 0) return match;
  const pairs = sheet.rows
    .slice(headerAt + 1, headerAt + 500)
    .flatMap(({ cells }) =>
      isBlank(cells[index]) || isBlank(cells[other]) ? [] : [[String(cells[index]), String(cells[other])]],
    );
  const [values, others] = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])));
  // Several registrations share each type, and none has two.
  const coarser = values.size < others.size && new Set(pairs.map(String)).size === others.size;
  if (pairs.length === 0 || !(coarser || [...values].every(looksLikeType))) return match;
  return !Object.hasOwn(table.columns, orType.field) || matches.some((each) => each?.field === orType.field)
    ? undefined
    : { field: orType.field, naming: Naming.common };
}

function fitRow({ sheet, headerRows }: Candidate, headerAt: number, table: Table, map: ColumnMap): Fit {
  const headers = headerRows[headerAt];
  const sample = (index: number): Cell => sampleUnder(sheet, headerAt, index);
  const byName = headers.map((header) => header && map.match(header, table));
  const taken = new Set(byName.map((match) => match?.field));
  // A column's content may give it another field of the same name, but not one that has a column already.
  const suited = byName.map((match, index) => {
    const byContent = match && headers[index] && map.match(headers[index], table, sample(index));
    return taken.has(byContent?.field) ? match : byContent;
  });
  const matches = suited.map((_, index) => unlessType({ sheet, table, headerAt, headers, matches: suited }, index));
  const found = matches.filter((match) => match !== undefined);
  const fields = new Set(found.map(({ field }) => field));
  const missing = Object.entries(table.columns).flatMap(([field, { required, or = field }]) =>
    required && !fields.has(field) && !fields.has(or) ? field : [],
  );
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
  const signWords = foldAll(table.signs);
  const signs = headers.flatMap((header, index) =>
    header && matches[index] && (signWords.includes(header.folded) || map.pointsTo(header, table, signWords))
      ? index
      : [],
  );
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
    signs,
    score: fields.size && score,
  };
}

/** The best of a sheet's first rows as the header of `table`; of equals, the first. */
export function fitTable(candidate: Candidate, table: Table, map: ColumnMap): Fit {
  const width = ({ headers }: Fit): number => headers.filter(Boolean).length;
  // Where no header is known, the widest row is more likely the header than a title above it.
  const isBetter = (fit: Fit, best: Fit): boolean =>
    fit.score > best.score || (best.score === 0 && width(fit) > 2 * width(best));
  return candidate.headerRows
    .map((_, headerAt) => fitRow(candidate, headerAt, table, map))
    .reduce((best, fit) => (isBetter(fit, best) ? fit : best));
}

/** For each sheet, its fit to each table, best first. */
export type Fits = Fit[][];

/** Whether nothing points to a table that needs its name or one of its `signs`. */
export function lacksSign({ table, named, signs }: Fit): boolean {
  return table.signs !== undefined && !named && signs.length === 0;
}

function rank(fits: Fit[]): Fit[] {
  const byScore = (a: Fit, b: Fit): number => b.score - a.score;
  const [best] = fits.filter((fit) => !lacksSign(fit)).sort(byScore);
  const isPointedTo = ({ table, missing, named, signs }: Fit): boolean =>
    table.signs !== undefined &&
    missing.length === 0 &&
    ((named && !best.named) || signs.some((index) => !best.matches[index]));
  return fits
    .map((fit) => {
      if (lacksSign(fit)) return { ...fit, score: -1 };
      return isPointedTo(fit) && !isPointedTo(best) ? { ...fit, score: best.score + fit.score / 100 } : fit;
    })
    .sort(byScore);
}

export function fitSheets(candidates: readonly Candidate[], tables: readonly Table[], map: ColumnMap): Fits {
  return candidates.map((candidate) => rank(tables.map((table) => fitTable(candidate, table, map))));
}
