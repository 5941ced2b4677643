import { own } from "../../common/lists.ts";
import { fromMinute, type Time, toMinute } from "../../common/time.ts";
import { writeList } from "../cells/text.ts";
import type { OutputCell, OutputSheet } from "../sheet.ts";
import type { Column, Table, Values } from "../table.ts";

/** A value as the cell that reads back as it. Only a time in UTC becomes a spreadsheet's own, which has no offset. */
export function toOutputCell(value: unknown, { type }: Pick<Column, "type">): OutputCell {
  if (Array.isArray(value)) return writeList(value.map(String));
  const isUtc =
    type === "time" &&
    typeof value === "string" &&
    value.startsWith("20") &&
    fromMinute(toMinute(value), true) === value;
  return isUtc ? new Date(value) : ((value ?? undefined) as OutputCell);
}

/** Rows as a sheet of `table`, with every column, so that people see what else they may fill in. */
export function tableSheet<Row extends object>(table: Table<Row>, items: readonly Row[] = []): OutputSheet {
  const rows = items as readonly Values[];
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

/** A time in a result's sheet. */
export function timeCell(value: Time | undefined): OutputCell {
  return typeof value === "string" ? new Date(value) : value;
}

/** A yes or no in a result's sheet. No is left empty, so that the rows with yes stand out. */
export function tickCell(value: boolean | undefined): OutputCell {
  return value ? "yes" : undefined;
}

/**
 * A sheet of a result, with a column for each of `fields`.
 * A header over dates says that they are in UTC, for people and for reading it back.
 */
export function resultSheet<Row extends { [Key in Field]?: OutputCell | null }, Field extends keyof Row & string>(
  name: string,
  rows: readonly Row[],
  fields: readonly Field[],
): OutputSheet {
  const cells = rows.map((row) => fields.map((field): OutputCell => row[field] ?? undefined));
  const header = fields.map((field, index) =>
    cells.some((row) => row[index] instanceof Date) ? `${field} (UTC)` : field,
  );
  return { name, header, rows: cells };
}
