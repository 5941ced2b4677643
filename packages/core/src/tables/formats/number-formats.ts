import type { Cell, SerialCell } from "../sheet.ts";
import type { ReadPart } from "./archive.ts";

/** Turns a stored number into the cell that its format shows. */
export type NumberFormat = (value: number) => Cell;

/** The built-in formats of dates and times, by id (ECMA-376, 18.8.30). Only what each shows matters here. */
function builtInFormat(id: number): string {
  if (id === 22) return "d h";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id === 32 || id === 33) return "h";
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
}

function shownBy(code: string): SerialCell["shows"] | undefined {
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|general|am\/pm/gi, "").toLowerCase();
  const time = /[hs]|\[m/.test(letters);
  if (/[dy]/.test(letters)) return time ? "dateTime" : "date";
  return time ? "time" : letters.includes("m") ? "date" : undefined;
}

function toFormat(code: string, epoch: number): NumberFormat {
  const shows = shownBy(code);
  if (shows !== undefined) return (days) => ({ days, epoch, shows });
  // The format 00\:00 shows the number 115 as 01:15.
  if (/^[#0]+(\\:|":"|:)00$/.test(code))
    return (value) =>
      Number.isInteger(value) && value >= 0 ? String(value).padStart(4, "0").replace(/\d\d$/, ":$&") : value;
  // The format 0000 is how a sheet keeps the leading zeros of flight 0042.
  if (!/^00+$/.test(code)) return (value) => value;
  return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, "0") : value);
}

/** The number format of each cell style, by its index. */
export async function readNumberFormats(read: ReadPart, path: string, epoch: number): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  await read(path, {
    open(name, attribute) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) section = name;
      const id = Number(attribute("numFmtId") ?? 0);
      if (name === "numFmt" && section === "numFmts") codes.set(id, (attribute("formatCode") ?? "").slice(0, 255));
      if (name === "xf" && section === "cellXfs") ids.push(id);
    },
  });
  return ids.map((id) => toFormat(codes.get(id) ?? builtInFormat(id), epoch));
}
