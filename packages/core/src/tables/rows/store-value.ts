import { quote } from "../../input/faults.ts";
import { type Assume, CellError, type FilledCell, show } from "../cells/cell-error.ts";
import { readText } from "../cells/text.ts";
import type { Column, Values } from "../table.ts";
import type { BoundColumn } from "./layout.ts";

/** The entries of a record that is written in one cell, as in "A320=55; A321=50" or in JSON. */
function splitRecord(cell: FilledCell): [string, string][] {
  return readText(cell)
    .replace(/^\{|\}$/g, "")
    .split(/[;,|\n]/)
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [, key, value] = /^"?([^=:"]+)"? ?[=:] ?"?([^"]+)"?$/.exec(part.trim()) ?? [];
      if (key === undefined)
        throw new CellError(`${show(cell)} should be names with values, as in "A320=55; A321=50".`);
      return [key.trim(), value.trim()];
    });
}

/** Reads a cell into its field of `values`, or under its key there. */
export function storeValue(
  values: Values,
  { field, key }: BoundColumn,
  column: Column,
  cell: FilledCell,
  read: (cell: FilledCell) => unknown,
  assume: Assume,
): void {
  if (!column.keyed) {
    const [before, value] = [values[field], read(cell)];
    // Only counts that the user has mapped to one field come here twice.
    values[field] = before === undefined ? value : Number(before) + Number(value);
    return;
  }
  // Keys are users' text, which may be "__proto__".
  values[field] ??= Object.create(null);
  const record = values[field] as Values;
  const entries: [string, FilledCell][] = key === undefined ? splitRecord(cell) : [[key, cell]];
  for (const [name, written] of entries) {
    const value = read(written);
    if (name in record && record[name] !== value)
      assume("repeatedKey", `The row has another value for ${quote(name)} too. ${show(written)} counts.`);
    record[name] = value;
  }
}
