import { InputError } from "../../input/faults.ts";
import { kindOf, type Plan, type Scenario } from "../../kinds/index.ts";
import { parsePlan } from "../../parse.ts";
import type { ReadOptions } from "../options.ts";
import { choosePlanSheets } from "../recognise/choose-tables.ts";
import { ColumnMap } from "../recognise/column-map.ts";
import type { Report } from "../report.ts";
import { TablesReader } from "../rows/tables-reader.ts";
import type { Sheet } from "../sheet.ts";

/**
 * Builds a plan from the one of these sheets that holds it.
 * @throws InputError with each fault at its file, row and column
 */
export async function planFromSheets(
  sheets: readonly Sheet[],
  scenario: Scenario,
  options: ReadOptions,
  report: Report,
): Promise<Plan> {
  const described = (await kindOf(scenario).tables()).plan;
  const { parts = [] } = described;
  const chosen = choosePlanSheets(sheets, described.table, parts, report);

  const reader = new TablesReader(options, ColumnMap.NONE, report);
  await reader.timeDefaults.loadAirportZones(chosen);
  reader.read(chosen);
  reader.timeDefaults.checkUndated(report);
  report.throwFaults();

  const plan = described.read(reader, scenario);
  report.throwFaults();
  reader.reportTables([described.table, ...parts]);
  try {
    return parsePlan(plan, scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return reader.throwAtCells(plan, error.faults);
  }
}
