import { type Report, refuse } from "../report.ts";
import { type Cell, errorCell, placeIn, type Sheet, type SheetRow, SPREADSHEET_EPOCH, textCell } from "../sheet.ts";
import type { ReadPart, XmlListener } from "./archive.ts";
import type { NumberFormat } from "./number-formats.ts";

/** What the sheets of one workbook share. */
export interface WorkbookParts {
  read: ReadPart;
  strings: Cell[];
  formats: NumberFormat[];
  /** Cells that may still be read. Empty ones to the left of a value count, since they take memory too. */
  allowance: number;
}

/** Gathers the text of `<v>` and `<t>` elements, less the phonetic guides. */
export class TextGatherer implements XmlListener {
  private gathered = "";
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === "rPh") this.inGuide = true;
    this.inText = (name === "t" || name === "v") && !this.inGuide;
  }

  text(text: string): void {
    if (this.inText) this.gathered += text;
  }

  close(name: string): void {
    if (name === "rPh") this.inGuide = false;
    this.inText = false;
  }

  /** The text since the last call, with escapes such as _x000D_ undone. */
  take(): string {
    const text = this.gathered.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`)));
    this.gathered = "";
    return text;
  }
}

function parseReference(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(reference) ?? [];
  if (letters === undefined) throw new Error("a cell has no valid address");
  return {
    row: Number(digits),
    column: [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
  };
}

interface StoredCell {
  type: string;
  style: number;
  formula: boolean;
}

/** A Strict OOXML workbook stores dates as ISO text, and puts a bare time or a length of time in the days before 1901. */
function isoCell(text: string): Cell {
  if (!/^(1899|1900)-/.test(text)) return textCell(text.replace(/^T/, ""));
  const days = Date.parse(text.includes("T") ? `${text.replace(/Z$/, "")}Z` : text) / 86_400_000 - SPREADSHEET_EPOCH;
  // Programs differ by a day in where 1900 starts, so only a time within the first day is certain.
  return days < 2 ? { days: days % 1, epoch: SPREADSHEET_EPOCH, shows: "time" } : textCell(text);
}

function toCell({ type, style, formula }: StoredCell, text: string, { strings, formats }: WorkbookParts): Cell {
  if (type === "str" || type === "inlineStr") return textCell(text);
  if (text.trim() === "") {
    return formula
      ? { problem: "Its formula has no saved value. Open the workbook in a spreadsheet and save it." }
      : undefined;
  }
  if (type === "s") {
    if (!(Number(text) < strings.length)) throw new Error("a cell points to text that is not there");
    return strings[Number(text)];
  }
  if (type === "b") return text === "1" || text === "true";
  if (type === "e") return errorCell(text);
  if (type === "d") return isoCell(text.trim());
  if (type !== "n" || Number.isNaN(Number(text))) return textCell(text);
  return formats[style]?.(Number(text)) ?? Number(text);
}

/** A cell merged down over several rows speaks for each of them. One merged across is a title. */
function fillMerged(rows: SheetRow[], ranges: string[], spend: (cells: number) => void): void {
  const indexOf = new Map(rows.map(({ number }, index) => [number, index]));
  for (const range of ranges) {
    const [first, last = first] = range.split(":").map(parseReference);
    const top = indexOf.get(first.row);
    const value = top === undefined ? undefined : rows[top].cells[first.column];
    if (top === undefined || value === undefined) continue;
    for (let index = top + 1; index < rows.length && rows[index].number <= last.row; index++) {
      spend(Math.max(1, first.column + 1 - rows[index].cells.length));
      rows[index].cells[first.column] = value;
    }
  }
}

/** Fills `sheet` from its part. */
export async function readWorksheet(sheet: Sheet, path: string, parts: WorkbookParts, report: Report): Promise<void> {
  const spend = (cells: number): void => {
    parts.allowance -= cells;
    if (parts.allowance < 0) refuse(placeIn(sheet), "The workbook has too many cells. Copy the tables into a new one.");
  };
  const gatherer = new TextGatherer();
  const merged: string[] = [];
  let row: SheetRow = { number: 0, cells: [] };
  let hidden = false;
  let column = -1;
  let stored: StoredCell = { type: "n", style: 0, formula: false };
  const found = await parts.read(path, {
    open(name, attribute) {
      gatherer.open(name);
      if (name === "c") {
        const reference = attribute("r");
        column = reference === undefined ? column + 1 : parseReference(reference).column;
        stored = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), formula: false };
      } else if (name === "row") {
        row = { number: Number(attribute("r")) || row.number + 1, cells: [] };
        hidden = ["1", "true"].includes(attribute("hidden") ?? "");
        column = -1;
      } else if (name === "f") stored.formula = true;
      else if (name === "mergeCell") merged.push(attribute("ref") ?? "");
    },
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === "c") {
        const cell = toCell(stored, gatherer.take(), parts);
        if (cell === undefined) return;
        spend(Math.max(1, column + 1 - row.cells.length));
        row.cells[column] = cell;
      } else if (name === "row" && row.cells.length > 0) {
        sheet.rows.push(row);
        if (hidden) report.assume(placeIn(sheet, row.number), "hiddenRows", "Hidden and filtered rows are read too.");
      }
    },
  });
  if (!found) throw new Error("a sheet is missing");
  fillMerged(sheet.rows, merged, spend);
}
