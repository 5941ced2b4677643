import writeExcelFile, { type Cell } from "write-excel-file/node";
import type { OutputCell, OutputSheet } from "../sheet.ts";

const DATE_TIME_FORMAT = "yyyy-mm-dd hh:mm";

/** Characters that XML cannot hold, and text that looks like their escape, in the form that Excel uses for both. */
function escapeText(text: string): string {
  return text.replace(
    /_(?=x[\dA-Fa-f]{4}_)|[^\P{Cc}\t\n]|[\uFDD0-\uFDEF\uFFFD-\uFFFF]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** Text is stored as text and formatted as text, so it stays so even when someone edits the cell. */
function toCell(value: OutputCell): Cell {
  if (typeof value === "string") return { value: escapeText(value), type: String, format: "@" };
  return value instanceof Date ? { value, type: Date, format: DATE_TIME_FORMAT } : (value ?? null);
}

function columnWidth({ header, rows }: OutputSheet, column: number): number {
  const lengths = rows
    .slice(0, 200)
    .map(({ [column]: cell }) => (cell instanceof Date ? DATE_TIME_FORMAT : String(cell ?? "")).length);
  return Math.min(90, Math.max(header[column].length, ...lengths) + 3);
}

/** Names as Excel allows them: at most 31 characters, none of []:*?/\, and no two alike in any case. */
function sheetNames(sheets: readonly OutputSheet[]): string[] {
  const taken = new Set(["history"]);
  return sheets.map(({ name }) => {
    const plain = name.replace(/[[\]:*?/\\\p{Cc}\uFFFD-\uFFFF]/gu, "_");
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? "" : ` (${copy})`;
      const candidate = plain.slice(0, 31 - suffix.length).replace(/^'|['\uD800-\uDBFF]$/g, "_") + suffix;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}

/** An .xlsx file with a bold header that stays in view on each sheet. */
export function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  const names = sheetNames(sheets);
  return writeExcelFile(
    sheets.map((sheet, index) => ({
      sheet: names[index],
      data: [
        sheet.header.map(
          (title): Cell => ({ value: escapeText(title), type: String, format: "@", fontWeight: "bold" }),
        ),
        ...sheet.rows.map((cells) => cells.map(toCell)),
      ],
      columns: sheet.header.map((_, column) => ({ width: columnWidth(sheet, column) })),
      stickyRowsCount: 1,
    })),
  ).toBuffer();
}
