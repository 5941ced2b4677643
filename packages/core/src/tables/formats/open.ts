import { didYouMean, quote } from "../../input/faults.ts";
import { mention } from "../option-names.ts";
import type { ReadOptions } from "../options.ts";
import { type Report, refuse } from "../report.ts";
import type { InputFile, Sheet } from "../sheet.ts";
import { decodeText } from "./decode.ts";
import { parseJson } from "./json.ts";

/** What files hold: one JSON value, or tables. */
type Contents = { json: unknown; file: string } | { sheets: Sheet[] };

/** The first four bytes of files that are not text. */
const SIGNATURES = { zip: "504b0304", compound: "d0cf11e0", pdf: "25504446" };
/** An object, a list or a comment; a header such as [Flight] is none. */
const JSON_START = /^(\{|\[\s*[[\]{"\d]|\/[/*])/;
/** A header, carrier or flight leg record. */
const SSIM_START =
  /^(1AIRLINE\sSTANDARD|2[UL][A-Z\d]{2}[A-Z ][ \d]{5}|3.[A-Z\d]{2}.[ \d]{4}\d{4}[A-Z]\d\d[A-Z]{3}\d\d)/;
/** The fence that comes along when text is copied from a chat. It is blanked, so that lines keep their numbers. */
const CODE_FENCE = /^```\w*(?=\r?\n)|(?<=\n)```\s*$/g;

/** Each format's reader is loaded when it is needed, so that JSON costs no spreadsheet library. */
async function openFile(file: InputFile, options: ReadOptions, report: Report): Promise<Contents> {
  const place = { file: file.name };
  const signature = Buffer.from(file.bytes.subarray(0, 4)).toString("hex");
  if (signature === SIGNATURES.zip)
    return { sheets: await (await import("./read-workbook.ts")).readWorkbook(file, report) };
  if (signature === SIGNATURES.compound) {
    refuse(place, "This is an old .xls workbook, or one with a password. Save it as .xlsx with no password.");
  }
  if (signature === SIGNATURES.pdf) refuse(place, "This is a PDF. Export the table as .xlsx or CSV.");

  const decoded = await decodeText(file, options.encoding, report);
  const text = decoded.includes("```") ? decoded.replace(CODE_FENCE, "") : decoded;
  const start = text.trimStart().slice(0, 200);
  if (start === "") refuse(place, "The file is empty.");
  if (start.startsWith("<"))
    refuse(place, "This is HTML or XML. Open it in a spreadsheet and save it as .xlsx or CSV.");
  if (JSON_START.test(start) || /\.json$/i.test(file.name)) return { json: parseJson(file.name, text), ...place };
  if (SSIM_START.test(start))
    return { sheets: [(await import("./ssim.ts")).readSsim(file.name, text, options, report)] };
  return { sheets: [(await import("./csv.ts")).readCsv(file.name, text)] };
}

/**
 * Opens files by their content: JSON, a workbook, SSIM or delimited text.
 * @throws InputError if one cannot be read, or if JSON comes with other files
 */
export async function openFiles(files: readonly InputFile[], options: ReadOptions, report: Report): Promise<Contents> {
  if (files.length === 0) refuse({}, "No file was given.");
  const sheets: Sheet[] = [];
  for (const file of files) {
    const contents = await openFile(file, options, report);
    if ("json" in contents) {
      return files.length === 1
        ? contents
        : refuse({ file: file.name }, "A JSON file is a whole scenario. Give one at a time, with no tables beside it.");
    }
    if (contents.sheets.every(({ rows }) => rows.length === 0))
      refuse({ file: file.name }, "The file has only empty cells.");
    sheets.push(...contents.sheets);
  }
  return { sheets: withoutSkipped(sheets, options.skip ?? []) };
}

function withoutSkipped(sheets: Sheet[], skip: readonly string[]): Sheet[] {
  const names = sheets.flatMap(({ name }) => name ?? []);
  const unknown = skip.find((name) => !names.includes(name));
  if (unknown !== undefined)
    refuse(
      {},
      `${mention("skip")} names the sheet ${quote(unknown)}, which no workbook has.${didYouMean(unknown, names)}`,
      "skip",
    );
  const kept = sheets.filter(({ name }) => name === undefined || !skip.includes(name));
  return kept.length > 0 ? kept : refuse({}, `${mention("skip")} leaves no sheet to read.`, "skip");
}
