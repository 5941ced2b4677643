import { type Cell, isSerial } from "../sheet.ts";
import { CellError, type FilledCell, show } from "./cell-error.ts";

/** An id or a name, as the sheet shows it. */
export function readText(cell: FilledCell): string {
  if (isSerial(cell)) {
    throw new CellError(
      `The spreadsheet has turned this into the date ${show(cell)}. Format the column as text and type it again.`,
    );
  }
  if (typeof cell === "number" ? Math.abs(cell) >= 1e15 : /^\d[.,]\d+E\+\d+$/.test(String(cell))) {
    throw new CellError(
      `The spreadsheet has rounded this to ${show(cell)}. Format the column as text and type it again.`,
    );
  }
  return String(cell);
}

function parseJsonList(text: string): string[] | undefined {
  try {
    const list: unknown = JSON.parse(text);
    return Array.isArray(list) ? list.map(String) : undefined;
  } catch {
    return undefined;
  }
}

const SEPARATOR = /[,;|\n]/;

/** Ids between commas, semicolons or bars; or a JSON list, for ids that hold those and for no ids at all. */
export function readList(cell: FilledCell): string[] {
  if (typeof cell === "number" && !Number.isInteger(cell)) {
    throw new CellError(
      `The spreadsheet has turned this list into the number ${cell}. Put semicolons between the items.`,
    );
  }
  const text = readText(cell);
  const items = text.startsWith("[") ? parseJsonList(text) : undefined;
  return items ?? text.split(SEPARATOR).flatMap((item) => item.trim() || []);
}

/** The inverse of `readList`. */
export function writeList(items: readonly string[]): string {
  const plain = items.length > 0 && items.every((item) => !SEPARATOR.test(item) && /^[^\s[-](.*\S)?$/.test(item));
  return plain ? items.join("; ") : JSON.stringify(items);
}

/** TRUE and FALSE in Excel's languages, and yes and no in the same. */
const YES = new Set(
  `true t yes y 1 x + ✓ ✔ да д истина так істина wahr ja j vrai oui verdadero sí si vero sì verdadeiro sim waar prawda tak
  sant sand sann tosi kyllä doğru evet igaz igen pravda ano αληθες αληθές ναι 是 真 はい 예`.split(/\s+/),
);
const NO = new Set(
  `false f no n 0 нет н ложь ні хибність falsch nein faux non falso não nao onwaar nee fałsz nie falskt falsk nej usann nei
  epätosi ei yanlış yanliş hayır hayir hamis nem nepravda ne ψευδες ψευδές όχι οχι 否 假 いいえ 아니요`.split(/\s+/),
);

/** Undefined if it is neither. Statistical exports write 1.00 and 0.00. */
export function yesOrNo(cell: Cell): boolean | undefined {
  const word =
    typeof cell === "object"
      ? ""
      : String(cell)
          .toLowerCase()
          .replace(/(?<=^[01])[.,]0+$/, "");
  return YES.has(word) || NO.has(word) ? YES.has(word) : undefined;
}

export function readBoolean(cell: FilledCell): boolean {
  const value = yesOrNo(cell);
  if (value === undefined) throw new CellError(`${show(cell)} should be yes or no.`);
  return value;
}

/** The word for a list that is empty on purpose. */
export function readNone(cell: FilledCell): never[] {
  if (typeof cell === "string" && /^(none|\[\]|нет)$/i.test(cell)) return [];
  throw new CellError(`${show(cell)} should be "none". Any entries go in a table of their own.`);
}
