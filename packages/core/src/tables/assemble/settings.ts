import { didYouMean, quote } from "../../input/faults.ts";
import { splitPairs } from "../recognise/column-map.ts";
import type { Fit } from "../recognise/fit.ts";
import { Header } from "../recognise/headers.ts";
import type { Report } from "../report.ts";
import { dataRows } from "../rows/layout.ts";
import { type Cell, placeIn, type Sheet, textCell } from "../sheet.ts";
import type { Column, Table } from "../table.ts";

/** A scenario's single values, one to a row. */
export const settingsTable: Table = {
  name: "settings",
  names: "options, parameters, настройки, параметры",
  columns: {
    setting: { type: "text", required: true, names: "key, option, parameter, field, параметр, настройка" },
    value: { type: "any", required: true, names: "значение" },
  },
};

/** Settings of every kind. `timezone` and `date` stand in for the options of those names. */
export const commonSettings: Record<string, Column> = {
  kind: { type: "text" },
  name: { type: "text", names: "название" },
  timezone: { type: "text", names: "часовой пояс", helper: true },
  date: { type: "date", names: "дата", helper: true },
};

export interface Setting {
  name: string;
  value: Cell;
  /** Row 0 of a sheet of its own, if it comes from the `set` option. */
  sheet: Sheet;
  row: number;
}

/** The rows of the settings tables, then the `set` option. */
export function listSettings(fits: readonly Fit[], set: readonly string[] | undefined, report: Report): Setting[] {
  const written = fits.flatMap((fit) => {
    const { sheet, matches } = fit;
    const [nameAt, valueAt] = ["setting", "value"].map((field) => matches.findIndex((match) => match?.field === field));
    return dataRows(fit, report).map(({ number, cells }) => ({
      name: typeof cells[nameAt] === "object" ? "" : String(cells[nameAt] ?? ""),
      value: cells[valueAt],
      sheet,
      row: number,
    }));
  });
  const sheet = { file: "--set", delimiter: ",", rows: [] };
  return [...written, ...splitPairs(set).map(([name, value]) => ({ name, value: textCell(value), sheet, row: 0 }))];
}

/** Each setting as a table of one cell, so that it is read like any other. The `set` option has the last word. */
export function fitSettings(
  settings: readonly Setting[],
  columns: Record<string, Column>,
  report: Report,
): Map<string, Fit> {
  const table: Table = { name: "setting", columns };
  const fits = new Map<string, Fit>();
  for (const { name, value, sheet, row } of settings) {
    const header = new Header(name);
    const match = header.match(table);
    const place = placeIn(sheet, row);
    if (match === undefined) {
      const known = Object.keys(columns);
      report.fault(
        place,
        `${quote(name)} is not a setting.${didYouMean(name, known) || ` The settings are ${known.join(", ")}.`}`,
      );
    } else if (row > 0 && value !== undefined && fits.has(match.field))
      report.fault(place, `${quote(name)} is set twice. Remove one.`);
    else if (value !== undefined) {
      const rows = [name, value].map((cell) => ({ number: row, cells: [cell] }));
      const fit = {
        table,
        headerAt: 0,
        headers: [header],
        matches: [match],
        matched: 1,
        missing: [],
        named: true,
        score: 1,
      };
      fits.set(match.field, { ...fit, sheet: { ...sheet, rows } });
    } else if (row === 0) fits.delete(match.field);
  }
  return fits;
}
