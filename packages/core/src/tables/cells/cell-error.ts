import { quote } from "../../input/faults.ts";
import { type Cell, isSerial } from "../sheet.ts";

/** A cell that is neither empty nor broken. */
export type FilledCell = Exclude<Cell, undefined | { problem: string }>;

/** Why a cell cannot be read, and the option that would settle it. The reader adds the place. */
export class CellError {
  constructor(
    readonly sentence: string,
    readonly option?: string,
  ) {}
}

/** Reports something assumed about the cell in hand. */
export type Assume = (code: string, sentence: string, subject?: string) => void;

/** A cell as a message shows it. */
export function show(cell: FilledCell): string {
  if (!isSerial(cell)) return quote(cell);
  const stamp = new Date(Math.round((cell.epoch + cell.days) * 86_400) * 1000).toJSON() ?? "";
  return quote(cell.shows === "time" ? stamp.slice(11, 16) : stamp.slice(0, 16).replace("T", " "));
}
