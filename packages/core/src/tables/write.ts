// The way out: a kind lays a scenario or a result out as sheets, and formats/ makes bytes of them.

import { didYouMean, quote } from "../input/faults.ts";
import { type KindName, kindOf, type Result, type Scenario } from "../kinds/index.ts";
import { commonSettings, settingsTable } from "./common-tables.ts";
import { toOutputCell } from "./for-kinds/to-sheet.ts";
import { writeCsv } from "./formats/csv.ts";
import { writeWorkbook } from "./formats/write-workbook.ts";
import { fold } from "./recognise/fold.ts";
import { listSome, refuse } from "./report.ts";
import type { OutputCell, OutputSheet } from "./sheet.ts";
import type { Values } from "./table.ts";

/** A workbook that reads back as this scenario. */
export async function scenarioWorkbook(scenario: Scenario): Promise<Uint8Array> {
  const described = (await kindOf(scenario).tables()).scenario;
  const sheets = described.write(scenario);
  const rows = Object.entries({ ...commonSettings, ...described.settings })
    .filter(([, { helper }]) => !helper)
    .map(([path, column]): OutputCell[] => {
      const value = path.split(".").reduce<unknown>((outer, field) => (outer as Values | undefined)?.[field], scenario);
      // A list or a record, where a setting may also be one, has a sheet of its own.
      if (typeof value !== "object") return [path, toOutputCell(value, column)];
      return [path, column.type === "none" && (value as unknown[]).length === 0 ? "none" : undefined];
    });
  sheets.push({ name: settingsTable.name, header: ["setting", "value"], rows });
  // A spreadsheet's dates have no offset, so their zone follows the kind and the name.
  if (sheets.some((sheet) => sheet.rows.some((cells) => cells.some((cell) => cell instanceof Date))))
    rows.splice(2, 0, ["timezone", "UTC"]);
  return writeWorkbook(sheets);
}

/** A small, filled workbook to start from. */
export async function templateWorkbook(kind: KindName): Promise<Uint8Array> {
  return scenarioWorkbook((await kindOf({ kind }).tables()).scenario.template as Scenario);
}

const SUMMARY_FIELDS = [
  "algorithm",
  "status",
  "partial",
  "stopReason",
  "objective",
  "bound",
  "gap",
  "seconds",
] as const;

/** `partial` marks the best plan so far of a job that still runs. */
function summarySheet({ name, kind }: Scenario, result: Partial<Result & { partial: boolean }>): OutputSheet {
  const { metrics, reasons = [], warnings = [] } = result;
  const figures = {
    name,
    kind,
    ...Object.fromEntries(SUMMARY_FIELDS.map((field) => [field, result[field]])),
    ...metrics,
  };
  const rows = [
    ...Object.entries(figures).filter(([, value]) => value !== undefined && typeof value !== "object"),
    ...reasons.map(({ detail }) => ["reason", detail]),
    ...warnings.map(({ detail }) => ["warning", detail]),
  ];
  return { name: "Summary", header: ["item", "value"], rows: rows as OutputCell[][] };
}

/** The plan that a result went on from, with its own scenario. */
export interface LastPlan {
  scenario: Scenario;
  plan: object;
}

async function resultSheets(scenario: Scenario, result: Partial<Result>, last?: LastPlan): Promise<OutputSheet[]> {
  const [plan, ...views] = (await kindOf(scenario).tables()).plan.write(scenario, result, last);
  return [plan, summarySheet(scenario, result), ...views];
}

function sheetNamed(sheets: readonly OutputSheet[], name: string): OutputSheet {
  const names = sheets.map((sheet) => sheet.name);
  const found =
    sheets.find((sheet) => sheet.name === name) ??
    sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  return (
    found ??
    refuse(
      {},
      `The result has no sheet ${quote(name)}.${didYouMean(name, names) || ` It has ${listSome(names)}.`}`,
      "sheet",
    )
  );
}

/** @throws InputError if the results of `scenario` have no sheet of this name */
export async function checkSheetName(scenario: Scenario, name: string): Promise<void> {
  sheetNamed(await resultSheets(scenario, {}), name);
}

/** Sheets one under another, with the columns of all. */
function stacked(sheets: readonly OutputSheet[]): OutputSheet {
  const header = [...new Set(sheets.flatMap((sheet) => sheet.header))];
  const rows = sheets.flatMap((sheet) => {
    const places = header.map((title) => sheet.header.indexOf(title));
    return sheet.rows.map((cells) => places.map((index) => cells[index]));
  });
  return { name: sheets[0].name, header, rows };
}

export type ResultFormat = "xlsx" | "csv";

/**
 * A result as a workbook of all its sheets, or as CSV of the whole plan; with `sheet`, of that one alone.
 * A result with no plan is its summary, since an empty plan would pass for a plan.
 * @throws InputError if there is no such sheet
 */
export async function exportResult(
  scenario: Scenario,
  result: Result,
  format: ResultFormat,
  sheet?: string,
  last?: LastPlan,
): Promise<Uint8Array> {
  const all = result.objective === null ? [summarySheet(scenario, result)] : await resultSheets(scenario, result, last);
  const sheets = sheet === undefined || result.objective === null ? all : [sheetNamed(all, sheet)];
  if (format === "xlsx") return writeWorkbook(sheets);
  const { parts = [] } = (await kindOf(scenario).tables()).plan;
  const isPart = ({ name, rows }: OutputSheet): boolean =>
    rows.length > 0 && parts.some((part) => fold(part.name) === fold(name));
  return writeCsv(stacked([sheets[0], ...sheets.slice(1).filter(isPart)]));
}
