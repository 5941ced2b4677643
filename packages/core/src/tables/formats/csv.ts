import Papa from "papaparse";
import { refuse } from "../report.ts";
import { type Cell, errorCell, type OutputSheet, type Sheet, textCell } from "../sheet.ts";

const DELIMITERS = ["\t", ";", ",", "|"];

/**
 * The delimiter that cuts the most rows to one width. A title or a decimal comma does not sway it, since the header
 * counts too; of equals, the rarer in prose wins.
 */
function findDelimiter(text: string): string {
  const fits = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: 60, skipEmptyLines: "greedy" });
    const rowsByWidth = new Map<number, number>();
    for (const { length } of data) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    return Math.max(0, ...Array.from(rowsByWidth, ([width, rows]) => rows * Math.log(width)));
  });
  return fits.some(Boolean) ? DELIMITERS[fits.indexOf(Math.max(...fits))] : ",";
}

/** The text inside the two guards against spreadsheets: ="007", and an apostrophe before what looks like a formula. */
function unguard(field: string): string {
  return /^="([^"]*)"$/.exec(field)?.[1] ?? field.replace(/^'(?='*[=+\-@\t\r])/, "");
}

/** Errors as spreadsheets save them in any language, and the #### of a column that was too narrow. */
const ERROR = /^#(N\/A|Н\/Д|NV|N\/D|#{3,}|¡?[\p{Lu}/]{3,}0?[!?])$/u;

function toCell(field: string): Cell {
  const text = textCell(unguard(field));
  return text !== undefined && ERROR.test(text) ? errorCell(text) : text;
}

/** A space between a delimiter and an opening quote would make the quote part of the text. */
function closeGapsBeforeQuotes(text: string, delimiter: string): string {
  const quotedField = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")`, "gm");
  return text.includes(`${delimiter} "`) ? text.replace(quotedField, "$1$2") : text;
}

/** @throws InputError if a quote is left open */
export function readCsv(file: string, source: string): Sheet {
  const lines = source.replace(/\r\n?/g, "\n");
  // Excel does not show the line that names the separator, so rows are counted from below it.
  const declared = /^"?sep=([,;|\t])"?\n/i.exec(lines);
  const text = lines.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const { data, errors } = Papa.parse<string[]>(closeGapsBeforeQuotes(text, delimiter), { delimiter, newline: "\n" });
  if (errors.length > 0) {
    const place = { file, row: (errors[0].row ?? 0) + 1 };
    refuse(place, 'A quote is not closed. Put the whole cell in quotes, and write a quote inside it as "".');
  }
  const rows = data
    .map((fields, index) => ({ number: index + 1, cells: fields.map((field) => toCell(field)) }))
    .filter(({ cells }) => cells.some((cell) => cell !== undefined));
  return { file, delimiter, rows };
}

/** UTF-8 with the mark that Excel needs to know it. Text that a spreadsheet would run gets an apostrophe in front. */
export function writeCsv({ header, rows }: OutputSheet): Uint8Array {
  const data = rows.map((cells) =>
    cells.map((cell) => (cell instanceof Date ? cell.toISOString().replace(".000Z", "Z") : cell)),
  );
  const text = Papa.unparse([header, ...data], {
    escapeFormulae: /^'*[=+\-@\t\r]/,
    quotes: (value: unknown) => typeof value === "string" && /[;\t]/.test(value),
  });
  return Buffer.from(`\uFEFF${text}\r\n`);
}
