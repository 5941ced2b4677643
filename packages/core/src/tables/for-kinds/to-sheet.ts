import { own } from "../../input/fields.ts";
import { fromMinute, toMinute } from "../../input/time.ts";
import { writeList } from "../cells/text.ts";
import type { OutputCell, OutputSheet } from "../sheet.ts";
import type { Column, Table, Values } from "../table.ts";

/** A value as the cell that reads back as it. Only a time in UTC becomes a spreadsheet's own, which has no offset. */
export function toOutputCell(value: unknown, { type }: Pick<Column, "type">): OutputCell {
  if (Array.isArray(value)) return writeList(value);
  const isUtc =
    type === "time" &&
    typeof value === "string" &&
    value.startsWith("20") &&
    fromMinute(toMinute(value), true) === value;
  return isUtc ? new Date(value) : ((value ?? undefined) as OutputCell);
}

/** Rows as a sheet of `table`, with every column, so that people see what else they may fill in. */
export function tableSheet<Entry extends object>(table: Table<Entry>, entries: readonly Entry[] = []): OutputSheet {
  const rows = entries as readonly Values[];
  const columns = Object.entries<Column>(table.columns)
    .filter(([, { helper }]) => !helper)
    .flatMap(([field, column]) => {
      if (!column.keyed) return { title: field, cell: (row: Values) => toOutputCell(row[field], column) };
      const keys = new Set(rows.flatMap((row) => Object.keys(row[field] ?? {})));
      return [...keys].map((key) => ({
        title: `${field}.${key}`,
        cell: (row: Values) => toOutputCell(own(row[field] as Values | undefined, key), column),
      }));
    });
  return {
    name: table.name,
    header: columns.map(({ title }) => title),
    rows: rows.map((row) => columns.map(({ cell }) => cell(row))),
  };
}

/** The columns of a result's sheet, by header. */
export type ResultColumns<Item> = Record<string, (item: Item) => OutputCell>;

/** A time in a result's sheet. */
export function timeCell(value: string | number | undefined): OutputCell {
  return typeof value === "string" ? new Date(value) : value;
}

/** A sheet of a result. A header over dates says that they are in UTC, for people and for reading it back. */
export function resultSheet<Item>(name: string, items: readonly Item[], columns: ResultColumns<Item>): OutputSheet {
  const cells = Object.values(columns);
  const rows = items.map((item) => cells.map((cell) => cell(item)));
  const header = Object.keys(columns).map((title, index) =>
    rows.some((row) => row[index] instanceof Date) ? `${title} (UTC)` : title,
  );
  return { name, header, rows };
}
