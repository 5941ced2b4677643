// A scenario's single values, from its settings table and the `set` option.

import { didYouMean, quote } from "../../input/faults.ts";
import { type KindName, kindNames } from "../../kinds/index.ts";
import { settingsTable } from "../common-tables.ts";
import { mention } from "../option-names.ts";
import { splitPairs } from "../options.ts";
import type { Fits, RecognisedSheet } from "../recognise/fit.ts";
import { fold } from "../recognise/fold.ts";
import { Header } from "../recognise/headers.ts";
import { type Report, refuse } from "../report.ts";
import { dataRows } from "../rows/layout.ts";
import { type Cell, placeIn, type Sheet, textCell } from "../sheet.ts";
import type { Column, Table } from "../table.ts";

/** A setting as the user wrote it. */
interface Setting {
  name: string;
  value: Cell;
  /** Row 0 of a sheet of its own, if it comes from the `set` option. */
  sheet: Sheet;
  row: number;
}

/** The rows of the sheets that are best taken for settings, then the `set` option. */
export function listSettings(fits: Fits, set: readonly string[] | undefined, report: Report): Setting[] {
  const written = fits.flatMap(([fit]) => {
    if (fit.table !== settingsTable || fit.missing.length > 0) return [];
    const { sheet, matches } = fit;
    const [nameAt, valueAt] = ["setting", "value"].map((field) => matches.findIndex((match) => match?.field === field));
    return dataRows(fit, report).map(({ number, cells }) => ({
      name: typeof cells[nameAt] === "object" ? "" : String(cells[nameAt] ?? ""),
      value: cells[valueAt],
      sheet,
      row: number,
    }));
  });
  const sheet = { file: mention("set"), delimiter: ",", rows: [] };
  return [...written, ...splitPairs(set).map(([name, value]) => ({ name, value: textCell(value), sheet, row: 0 }))];
}

/**
 * The kind that the settings name, if they do.
 * @throws InputError if there is no such kind
 */
export function statedKind(settings: readonly Setting[]): KindName | undefined {
  const stated = settings.findLast(({ name, value }) => fold(name) === "kind" && value);
  if (stated === undefined) return undefined;
  return (
    kindNames.find((kind) => kind === fold(String(stated.value))) ??
    refuse(
      placeIn(stated.sheet, stated.row),
      `${quote(stated.value)} is not a kind. Use one of ${kindNames.join(", ")}.`,
    )
  );
}

/**
 * Each setting, by its path, as a sheet of one cell, so that it is read like any other.
 * The `set` option has the last word, and with no value it takes a setting away.
 */
export function settingSheets(
  settings: readonly Setting[],
  columns: Record<string, Column>,
  report: Report,
): Map<string, RecognisedSheet> {
  const table: Table = { name: "setting", columns };
  const sheets = new Map<string, RecognisedSheet>();
  for (const { name, value, sheet, row } of settings) {
    const header = new Header(name);
    const match = header.match(table);
    const fromOption = row === 0;
    if (match === undefined) {
      const known = Object.keys(columns);
      const hint = didYouMean(name, known) || ` The settings are ${known.join(", ")}.`;
      report.fault(placeIn(sheet, row), `${quote(name)} is not a setting.${hint}`);
    } else if (value === undefined) {
      if (fromOption) sheets.delete(match.field);
    } else if (!fromOption && sheets.has(match.field)) {
      report.fault(placeIn(sheet, row), `${quote(name)} is set twice. Remove one.`);
    } else {
      const rows = [name, value].map((cell) => ({ number: row, cells: [cell] }));
      sheets.set(match.field, { sheet: { ...sheet, rows }, table, headerAt: 0, headers: [header], matches: [match] });
    }
  }
  return sheets;
}
